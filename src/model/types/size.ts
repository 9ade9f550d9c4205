import { kindOf } from './kinds.js';

/** The code points in a text, or the elements in a collection. */
export function sizeOf(value: string | object): number {
  if (typeof value === 'string') return codePointsIn(value);
  const kind = kindOf(value);
  if (kind === 'array') return (value as unknown[]).length;
  return kind === 'set' || kind === 'map' ? (value as Set<unknown>).size : Object.keys(value).length;
}

function codePointsIn(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) {
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  }
  return count;
}
