/** Plans are kept for each class and each variant of the options, but not without bound. */
import type { Class } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';

/** Options that share a key share their plans. */
export interface Variant {
  readonly key: string;
}

const PLANS_PER_CLASS = 64;

export function cachedPerVariant<Options extends Variant, Plan>(
  make: (type: Class, options: Options) => Plan,
): (type: Class, options: Options) => Plan {
  const entryOf = cachedPerClass((): { options?: Options; plan?: Plan; all: Map<string, Plan> } => ({
    options: undefined,
    plan: undefined,
    all: new Map(),
  }));
  const change = (type: Class, options: Options): Plan => {
    const entry = entryOf(type);
    entry.plan = remember(entry.all, PLANS_PER_CLASS, options.key, () => make(type, options));
    entry.options = options;
    return entry.plan;
  };
  return (type, options) => {
    const entry = entryOf(type);
    return entry.options === options ? (entry.plan as Plan) : change(type, options);
  };
}

/** Looks a key up, or makes its value and drops the oldest entry to stay within `size`. */
export function remember<Key, Value>(
  cache: Map<Key, Value>,
  size: number,
  key: Key,
  make: () => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const made = make();
  if (cache.size >= size) cache.delete(cache.keys().next().value as Key);
  cache.set(key, made);
  return made;
}

/** A function that the compiler makes of a plan on first use; `false` if it makes none. */
export type Compiled<Fn> = Fn | false | undefined;

/** Compiling costs more than one interpreted call, and many plans get no second. Tests set this to 0. */
export const warmUp = { uses: 1 };

export interface Counted {
  uses: number;
}

export function isWarm(plan: Counted): boolean {
  return plan.uses >= warmUp.uses;
}

/** The plan, as if it had been used enough to be compiled. */
export function warmed<Plan extends Counted>(plan: Plan): Plan {
  plan.uses = Math.max(plan.uses, warmUp.uses);
  return plan;
}

/** Counts a use, and tells whether there have been enough before it. */
export function isWorthCompiling(plan: Counted): boolean {
  if (isWarm(plan)) return true;
  plan.uses++;
  return false;
}
