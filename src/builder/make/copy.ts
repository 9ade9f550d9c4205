/** What `toBuilder` takes over from an instance. */
import { classOf, putOwn, type Properties } from '../../model/class.js';
import { definitionError } from '../../model/definition-error.js';
import { entriesOf, isCollection, kindOf } from '../../model/types/kinds.js';
import { declaredTargetOf, type BuildPlan } from '../../plan/build-plan.js';
import type { ValidationOptions } from '../../plan/options.js';
import { BuilderState } from '../builder-state.js';
import { assignChecked } from './assign.js';

export function recipeOfCopy(original: object, defaults?: ValidationOptions): BuilderState {
  const type = classOf(original);
  const { problem } = declaredTargetOf(type).instanceModel;
  if (problem) throw definitionError(type, '', `it cannot be copied, as ${problem}`);
  const state = new BuilderState(type, [], defaults);
  state.modes = { original };
  return state;
}

/** The properties that hold the original's state and can be given to a copy. */
export function stateOf(original: object, { properties, instanceModel }: BuildPlan): Map<string, unknown> {
  const accessors = [...properties.values()].filter(
    ({ accessor, computed }) => accessor && (!computed || instanceModel.named),
  );
  const names = [
    ...instanceModel.parameters,
    ...Object.getOwnPropertyNames(original),
    ...accessors.map(({ name }) => name),
  ];
  return new Map([...new Set(names)].map((name) => [name, (original as Properties)[name]]));
}

export interface Copying {
  readonly target: BuildPlan;
  readonly original: object;
  /** An instance made from the original's arguments. There is none if no argument has changed. */
  readonly unchanged: (() => object) | undefined;
}

/**
 * Gives the copy the original's value, unless the constructor derives the property from an
 * argument that has changed. It does if it derives the original's value from the old arguments.
 */
export function carryOver(
  { target, original, unchanged }: Copying,
  copy: object,
  name: string,
  value: unknown,
): void {
  const [fresh, old] = [(copy as Properties)[name], (original as Properties)[name]];
  // A function made by an initialiser is bound to its own instance.
  if (isSame(fresh, value, 'identity') || (typeof fresh === 'function' && String(fresh) === String(old)))
    return;
  if (fresh !== undefined && unchanged && isSame((unchanged() as Properties)[name], old, 'content')) return;
  const enumerable = Object.getOwnPropertyDescriptor(original, name)?.enumerable;
  if (enumerable === undefined || Object.isFrozen(copy)) assignChecked(target, copy, name, value);
  else putOwn(copy, name, value, enumerable);
}

/** Collections and dates are compared by content, instances as `instancesBy` says. */
function isSame(a: unknown, b: unknown, instancesBy: 'identity' | 'content', depth = 4): boolean {
  const kind = kindOf(a);
  if (Object.is(a, b)) return true;
  if (kind !== kindOf(b) || depth === 0) return false;
  if (kind === 'date') return Number(a) === Number(b);
  if (
    !isCollection(kind) &&
    !(kind === 'object' && instancesBy === 'content' && classOf(a as object) === classOf(b as object))
  )
    return false;
  const [left, right] = [partsOf(a as object), partsOf(b as object)];
  // An instance that shows no state may have private state.
  const isComparable = left.length === right.length && (kind !== 'object' || left.length > 0);
  return isComparable && left.every((part, index) => isSame(part, right[index], instancesBy, depth - 1));
}

function partsOf(value: object): unknown[] {
  return [...(kindOf(value) === 'object' ? Object.entries(value) : entriesOf(value))].flatMap(
    ([key, held]): unknown[] => [key, held],
  );
}
