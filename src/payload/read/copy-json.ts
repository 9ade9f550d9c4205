import { collectionOf, entriesOf, isCollection, kindOf, type Kind } from '../../model/types/kinds.js';
import type { ReadContext } from './read-context.js';

/** A value of any type, copied so that nothing done to the instance can change the input. */
export function copyJson(input: unknown, context: ReadContext, depth: number): unknown {
  const kind = kindOf(input);
  if (!isCollection(kind)) return input;
  const inner = context.deeper(depth);
  if (Array.isArray(input)) return input.map((element) => copyJson(element, context, inner));
  const entries: [unknown, unknown][] = [];
  for (const [key, value] of entriesOf(input)) entries.push([key, copyJson(value, context, inner)]);
  return collectionOf(kind as Kind, entries);
}
