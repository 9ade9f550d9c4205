/** Works out, from a builder's state, what each property is to be given. */
import type { Given } from '../../instance/copying.js';
import type { Properties } from '../../support/class.js';
import { isArgument, otherSources } from '../../constructors/landings.js';
import { isObject } from '../../model/types/kinds.js';
import type { BuildPlan } from '../../plan/build-plan.js';
import { ABSENT } from '../../report/invalid.js';
import type { BuilderState } from '../builder-state.js';
import { Lazy } from '../lazy.js';

export interface Gathered {
  /** In the order of the plan's slots, then the others. */
  readonly given: Map<string, Given>;
  /** The entry arguments that belong to no property, each at its position. */
  readonly rest: readonly unknown[];
}

export function gather(state: BuilderState, { instanceModel, slots }: BuildPlan): Gathered {
  const { model, parameters, positions, guessed, named } = instanceModel;
  const original = state.original as Properties | undefined;
  const required = state.modes?.required ?? [];
  const entries = state.entries();
  const isSet = (name: string): boolean => entries.some((entry) => entry.name === name);
  const given = new Map<string, Given>();
  const give = (name: string, value: unknown, isCarried = false): void => {
    given.set(name, { value, additions: undefined, isCarried });
  };
  for (const name of [...slots.keys(), ...required, ...entries.map((entry) => entry.name)])
    give(name, ABSENT);

  const rest = state.args.map((value, position) => {
    const name = parameters[positions.indexOf(position)];
    if (name !== undefined) give(name, value);
    // Where a guess fails, the setter's value is assigned and this argument stays.
    return name === undefined || (guessed.includes(name) && isSet(name)) ? value : undefined;
  });
  if (named) {
    const argument: unknown = rest[0] instanceof Lazy ? rest[0].get() : rest[0];
    const values = Object.entries(isObject(argument) ? argument : {});
    const isProperty = (name: string): boolean =>
      slots.get(name)?.property
        ? otherSources(instanceModel, name).length === 0
        : required.includes(name) || isSet(name);
    rest[0] = Object.fromEntries(values.filter(([name]) => !isProperty(name)));
    for (const [name, value] of values) if (isProperty(name)) give(name, value);
  }
  if (original) {
    const held = model.properties.filter(
      ({ name, computed, inverse }) => !computed || inverse !== undefined || isArgument(instanceModel, name),
    );
    const added = entries.filter(({ isAddition }) => isAddition);
    for (const name of [...parameters, ...[...held, ...added].map((each) => each.name)])
      if (name in original) give(name, original[name], true);
  }

  for (const { name, value, isAddition } of entries) {
    const earlier = given.get(name) as Given;
    if (!isAddition) give(name, value);
    else if (earlier.additions) for (const element of value as unknown[]) earlier.additions.push(element);
    else given.set(name, { ...earlier, additions: [...(value as unknown[])] });
  }
  return { given, rest };
}
