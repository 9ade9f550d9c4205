/** Points children back at their owner, as `@Valid(…, { inverse })` asks. */
import type { PropertyModel } from '../model/class-model.js';
import { descriptorOf, type Properties, putOwn } from '../support/class.js';
import type { InstanceModel } from '../constructors/instance-model.js';
import { loadedValue } from '../orm/relations.js';
import { elementsOf, isObject, kindOf } from '../model/types/kinds.js';
import { Draft, givenOf, InvalidCollection, isInvalid } from '../report/invalid.js';

export function adopting<Owner extends object>({ owning }: InstanceModel, owner: Owner): Owner {
  for (const property of owning) linkChildren(owner, property);
  return owner;
}

export function linkChildren(owner: object, { name, inverse }: PropertyModel): void {
  if (inverse === undefined) return;
  const object = givenOf(owner) as Properties;

  const value =
    owner instanceof Draft && owner.values.has(name) ? owner.values.get(name) : loadedValue(object, name);
  for (const child of childrenIn(value)) pointBack(child, inverse, object);
}

/** The instances, and drafts of instances, in a value and its collections. */
export function childrenIn(value: unknown, children: object[] = []): object[] {
  if (!isObject(value)) return children;
  if (Array.isArray(value)) for (const element of value) childrenIn(element, children);
  else if (value instanceof InvalidCollection) childrenIn(value.contents, children);
  else if (isInvalid(value) ? value instanceof Draft : kindOf(value) === 'object') children.push(value);
  else childrenIn(elementsOf(value), children);
  return children;
}

function pointBack(child: object, inverse: string, owner: object): void {
  if (child instanceof Draft) {
    child.values.set(inverse, owner);
    putOwn(child.given, inverse, owner, false);
  } else if (inverse in child && descriptorOf(child, inverse)?.set) {
    (child as Properties)[inverse] = owner;
  } else {
    // Taking the last field off and adding it again is quicker than changing it.
    if (Object.keys(child).at(-1) === inverse) delete (child as Properties)[inverse];
    // Not enumerable, so that `JSON.stringify` meets no cycle.
    putOwn(child, inverse, owner, false);
  }
}
