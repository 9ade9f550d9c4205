/** Points children back at their owner, as `@Valid(…, { inverse })` asks. */
import type { PropertyModel } from '../model/class-model.js';
import { descriptorOf, putOwn, type Properties } from '../model/class.js';
import { elementsOf, kindOf } from '../model/types/kinds.js';
import { Draft, givenOf, InvalidCollection, isInvalid } from '../report/invalid.js';

export function linkChildren(owner: object, { name, inverse }: PropertyModel): void {
  if (inverse === undefined) return;
  const object = givenOf(owner) as Properties;
  const value = owner instanceof Draft && owner.values.has(name) ? owner.values.get(name) : object[name];
  for (const child of childrenIn(value)) pointBack(child, inverse, object);
}

/** The instances, and drafts of instances, in a value and its collections. */
export function childrenIn(value: unknown): object[] {
  if (value instanceof InvalidCollection) return childrenIn(value.contents);
  if (isInvalid(value)) return value instanceof Draft ? [value] : [];
  return kindOf(value) === 'object' ? [value as object] : elementsOf(value).flatMap(childrenIn);
}

function pointBack(child: object, inverse: string, owner: object): void {
  if (child instanceof Draft) {
    child.values.set(inverse, owner);
    putOwn(child.given, inverse, owner, false);
  } else if (descriptorOf(child, inverse)?.set) {
    (child as Properties)[inverse] = owner;
  } else {
    // Not enumerable, so that `JSON.stringify` meets no cycle.
    putOwn(child, inverse, owner, false);
  }
}
