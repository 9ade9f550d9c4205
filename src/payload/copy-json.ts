import { collectionOf, entriesOf, isCollection, kindOf, type Kind } from '../model/kinds.js';
import type { Reading } from './reading.js';

/** A value of any type, copied so that nothing done to the instance can change the input. */
export function copyJson(input: unknown, reading: Reading, depth: number): unknown {
  const kind = kindOf(input);
  if (!isCollection(kind)) return input;
  const inner = reading.deeper(depth);
  if (Array.isArray(input)) return input.map((element) => copyJson(element, reading, inner));
  const entries: [unknown, unknown][] = [];
  for (const [key, value] of entriesOf(input)) entries.push([key, copyJson(value, reading, inner)]);
  return collectionOf(kind as Kind, entries);
}
