import { attempt } from '../support/attempt.js';
import { classOf, membersOf, type Properties } from '../support/class.js';
import { readingOf } from '../constructors/grammar.js';
import { isHidden } from '../constructors/places.js';
import { sourceOf } from '../constructors/tokens.js';
import { entriesOf, isCollection, isObject, kindOf } from '../model/types/kinds.js';

/**
 * Collections and dates are compared by content, instances and functions as `instancesBy` says.
 *
 * @param pairs Objects that count as the same: an original and its copy, or those that are being compared.
 */
export function isSame(
  a: unknown,
  b: unknown,
  instancesBy: 'identity' | 'content',
  pairs?: Map<unknown, unknown>,
  depth = 64,
): boolean {
  if (Object.is(a, b) || (pairs?.has(a) && pairs.get(a) === b)) return true;
  const byContent = instancesBy === 'content';
  if (typeof a === 'function' && typeof b === 'function')
    return byContent && a.name === b.name && sourceOf(a) === sourceOf(b);
  const kind = kindOf(a);
  if (!isObject(a) || !isObject(b) || kind !== kindOf(b) || depth === 0) return false;
  if (kind === 'date' || kind === undefined) return Object.is(+a, +b);
  if (!isCollection(kind) && !(byContent && classOf(a) === classOf(b))) return false;
  const [left, right] = [partsOf(a), partsOf(b)];
  const met = (pairs ?? new Map<unknown, unknown>()).set(a, b);
  const areSame =
    left.length === right.length &&
    left.every((part, at) => isSame(part, right[at], instancesBy, met, depth - 1));
  if (!areSame) met.delete(a);
  return areSame;
}

function partsOf(value: object): unknown[] {
  return kindOf(value) === 'object'
    ? [...Object.entries(value as Properties).flat(), ...shownState(value)]
    : [...entriesOf(value)].flat();
}

/** What the getters give, in an instance that has more state than its fields, as a URL does. */
export function shownState(instance: object): unknown[] {
  const type = classOf(instance);
  const hasMore =
    Object.keys(instance).length === 0 || readingOf(type).stores.some(({ place }) => isHidden(place));
  return membersOf(type).flatMap(([name, { get }]) =>
    get && hasMore ? [attempt(() => (instance as Properties)[name])] : [],
  );
}

/** An object literal with methods is a collaborator, and a subclass of Map a thing of its own. */
export function isData(value: object, kind = kindOf(value)): boolean {
  if (kind === 'record') return Object.values(value).every((held) => typeof held !== 'function');
  return isCollection(kind) && (value.constructor === Array || /^(Array|Set|Map)$/.test(classOf(value).name));
}
