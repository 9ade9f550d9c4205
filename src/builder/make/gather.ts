/** Works out, from a recipe, what each property is to be given. */
import type { Properties } from '../../model/class.js';
import { isObject } from '../../model/types/kinds.js';
import type { BuildPlan } from '../../plan/build-plan.js';
import { ABSENT } from '../../report/invalid.js';
import type { BuilderState } from '../builder-state.js';
import { Lazy } from '../lazy.js';
import { stateOf } from './copy.js';

export interface Slot {
  /** Not yet resolved; `ABSENT` if none was given. */
  readonly value: unknown;
  /** What `add` appends to the value, or to the property's default. */
  additions?: unknown[];
  /** `toBuilder`: the value is the original's. */
  readonly isCarried?: boolean;
}

export interface Gathered {
  /** The constructor's properties first, then the others in declaration order. */
  readonly slots: Map<string, Slot>;
  /** The entry arguments that belong to no property. */
  readonly rest: readonly unknown[];
}

export function gather(state: BuilderState, target: BuildPlan): Gathered {
  const { parameters, named } = target.instanceModel;
  const { original, required = [] } = state.modes ?? {};
  const slots = new Map<string, Slot>();
  for (const name of [...parameters, ...target.properties.keys(), ...target.learnt, ...required]) {
    slots.set(name, { value: ABSENT });
  }

  const rest = state.args.slice(parameters.length);
  state.args.forEach((value, index) => {
    const name = parameters[index];
    if (name !== undefined) slots.set(name, { value });
  });
  if (named) rest[0] = spreadNamed(rest[0], slots);
  if (original)
    for (const [name, value] of stateOf(original, target)) slots.set(name, { value, isCarried: true });

  for (const { name, value, isAddition } of state.entries()) {
    const earlier = slots.get(name);
    if (!isAddition) slots.set(name, { value });
    else if (earlier?.additions) for (const element of value as unknown[]) earlier.additions.push(element);
    else slots.set(name, { value: earlier ? earlier.value : ABSENT, additions: [...(value as unknown[])] });
  }
  return { slots, rest };
}

/** Moves the named arguments that are properties into their slots, and returns the others. */
function spreadNamed(argument: unknown, slots: Map<string, Slot>): Properties {
  const given: unknown = argument instanceof Lazy ? argument.get() : argument;
  const entries = Object.entries(isObject(given) ? given : {});
  for (const [name, value] of entries) if (slots.has(name)) slots.set(name, { value });
  return Object.fromEntries(entries.filter(([name]) => !slots.has(name)));
}
