import { classOf } from '../model/class.js';
import { entriesOf, isCollection, isObject, kindOf } from '../model/types/kinds.js';

/** Collections and dates are compared by content, instances as `instancesBy` says. */
export function isSame(a: unknown, b: unknown, instancesBy: 'identity' | 'content', depth = 4): boolean {
  if (Object.is(a, b)) return true;
  const kind = kindOf(a);
  if (!isObject(a) || kind !== kindOf(b) || depth === 0) return false;
  if (kind === 'date') return Number(a) === Number(b);
  const isAlike = instancesBy === 'content' && kind === 'object' && classOf(a) === classOf(b as object);
  if (!isCollection(kind) && !isAlike) return false;
  const [left, right] = [partsOf(a), partsOf(b as object)];
  // An instance that shows no state may have private state.
  const isComparable = left.length === right.length && (kind !== 'object' || left.length > 0);
  return isComparable && left.every((part, index) => isSame(part, right[index], instancesBy, depth - 1));
}

function partsOf(value: object): unknown[] {
  return [...(kindOf(value) === 'object' ? Object.entries(value) : entriesOf(value))].flat();
}

/** An object literal with methods is a collaborator, and a subclass of Map a thing of its own. */
export function isData(value: object, kind = kindOf(value)): boolean {
  if (kind === 'record') return Object.values(value).every((held) => typeof held !== 'function');
  return isCollection(kind) && (value.constructor === Array || /^(Array|Set|Map)$/.test(classOf(value).name));
}
