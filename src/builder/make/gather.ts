/** Works out, from a builder's state, what each property is to be given. */
import { copying, type Given } from '../../instance/copying.js';
import { isObject } from '../../model/types/kinds.js';
import type { BuildPlan } from '../../plan/build-plan.js';
import { ABSENT } from '../../report/invalid.js';
import type { BuilderState } from '../builder-state.js';
import { Lazy } from '../lazy.js';

export interface Gathered {
  /** In the order of the plan's slots, then the others. */
  readonly given: Map<string, Given>;
  /** The entry arguments that belong to no property. */
  readonly rest: readonly unknown[];
}

export function gather(state: BuilderState, { instanceModel, slots }: BuildPlan): Gathered {
  const { parameters, named } = instanceModel;
  const given = new Map<string, Given>();
  const give = (name: string, value: unknown, isCarried = false): void => {
    given.set(name, { value, additions: undefined, isCarried });
  };
  for (const name of [...slots.keys(), ...(state.modes?.required ?? [])]) give(name, ABSENT);

  const rest = state.args.slice(parameters.length);
  state.args.slice(0, parameters.length).forEach((value, index) => give(parameters[index] as string, value));
  if (named) {
    const argument: unknown = rest[0] instanceof Lazy ? rest[0].get() : rest[0];
    const entries = Object.entries(isObject(argument) ? argument : {});
    rest[0] = Object.fromEntries(entries.filter(([name]) => !given.has(name)));
    for (const [name, value] of entries) if (given.has(name)) give(name, value);
  }
  for (const [name, value] of state.original ? copying.copier.valuesOf(state.original, instanceModel) : [])
    give(name, value, true);

  for (const { name, value, isAddition } of state.entries()) {
    const earlier = given.get(name) ?? { value: ABSENT, additions: undefined, isCarried: false };
    if (!isAddition) give(name, value);
    else if (earlier.additions) for (const element of value as unknown[]) earlier.additions.push(element);
    else given.set(name, { ...earlier, additions: [...(value as unknown[])] });
  }
  return { given, rest };
}
