/** Gives a copy its merged state: the fields directly, and what is hidden through its setters. */
import { attempt } from '../../support/attempt.js';
import { modelOf } from '../../model/class-model.js';
import { classOf } from '../../support/class.js';
import { hiddenStateOf } from '../../constructors/hidden-state.js';
import { backingOf, memberOf } from '../../constructors/places.js';
import { definitionError } from '../../support/definition-error.js';
import { isSame } from '../equality.js';
import { valueAt } from './arguments.js';
import { dependenceOf, filled, merged, mergedFields, type Merge } from './merge.js';

export const COPY_FIX = 'Use applyPatch to change it in place';
export const HIDDEN_FIX = `${COPY_FIX}, or give each #field a getter and a setter.`;

/** Hidden values go through their setters first, so that no trace of those stays in the fields. */
export function fill(copy: object, args: readonly string[], merge: Merge): void {
  const { original } = merge;
  const { type, properties } = modelOf(classOf(original));
  const { getters, unseen } = hiddenStateOf(type);
  if (
    unseen.some(({ place, from }) => from.length > 0 && dependenceOf(merge, place, merge.lost()) === 'shown')
  )
    throw definitionError(
      type,
      '',
      `it cannot be copied, as it keeps an argument in a #field. ${HIDDEN_FIX}`,
    );

  // These keep their values where the source does not show.
  const own = Object.entries(Object.getOwnPropertyDescriptors(original)).filter(
    ([name, member]) => 'set' in member && name in copy,
  );
  const others = properties.filter(
    ({ name, accessor, computed }) => accessor && !computed && backingOf(type, name).places.length === 0,
  );
  const accessors = [
    ...getters,
    ...[...own.map(([name]) => name), ...others.map(({ name }) => name)].map((name) => [name, name] as const),
  ];
  const expected = new Map(
    accessors.map(([place, name]) => [
      name,
      merged(merge, args.includes(name) ? name : place, (each) => valueAt(each, name)),
    ]),
  );
  for (const name of args) expected.set(name, valueAt(merge.fresh, name));
  const fields = mergedFields(merge, '', (instance) => instance);

  const differing = (): string[] =>
    [...expected.keys()].filter((name) => !isSame(valueAt(copy, name), expected.get(name), 'content'));
  for (const name of differing())
    if (!args.includes(name)) attempt(() => Reflect.set(copy, name, expected.get(name)));
  const [lost] = filled(copy, original, fields) ? differing() : [''];
  if (lost === undefined) return;
  const problem = memberOf(type, lost, 'set')
    ? `its setter does not take its own value as it is, so it cannot be copied. ${COPY_FIX}.`
    : `its value cannot be given to a copy. ${HIDDEN_FIX}`;
  throw definitionError(type, lost, problem);
}
