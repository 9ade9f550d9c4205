import type { Class } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { collectionOf, entriesOf, isMissing, kindOf } from '../../model/types/kinds.js';
import { LISTS } from '../../model/types/shape.js';
import type { Slot } from '../../plan/build-plan.js';
import { InvalidCollection, isInvalid } from '../../report/invalid.js';

/** A new collection with the elements appended, or for a Map the entries. */
export function appended(base: unknown, elements: unknown, { name, property }: Slot, type: Class): unknown {
  if (isInvalid(base)) return base;
  if (Array.isArray(base) && Array.isArray(elements))
    return [...(base as unknown[]), ...(elements as unknown[])];
  const kind = isMissing(base) ? (property?.shape.kind ?? 'array') : kindOf(base);
  if (!kind || !LISTS.includes(kind))
    throw definitionError(type, name, 'add() needs an array, a Set or a Map. Use its setter.');

  const added = (
    elements instanceof InvalidCollection ? [...elements.contents.values()] : elements
  ) as unknown[];
  const entries = [...entriesOf(base)];
  for (const element of added)
    entries.push(kind === 'map' ? entryIn(element, type, name) : [entries.length, element]);
  const collection = collectionOf(kind, entries);
  return isInvalid(elements) ? new InvalidCollection(collection, new Map(entries)) : collection;
}

function entryIn(element: unknown, type: Class, name: string): [unknown, unknown] {
  const pair = element instanceof InvalidCollection ? [...element.contents.values()] : element;
  if (Array.isArray(pair) && pair.length === 2) return pair as [unknown, unknown];
  throw definitionError(type, name, 'add() takes [key, value] entries for a Map.');
}
