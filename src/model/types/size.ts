import { kindOf } from './kinds.js';

/** The code points in a text, the elements in a collection, or the bytes in a file. */
export function sizeOf(value: string | object): number {
  if (typeof value === 'string') return codePointsIn(value);
  const kind = kindOf(value);
  if (kind === 'array') return (value as unknown[]).length;
  const hasSize = kind === 'set' || kind === 'map' || (kind === 'object' && value instanceof Blob);
  return hasSize ? (value as Blob).size : Object.keys(value).length;
}

function codePointsIn(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) {
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  }
  return count;
}
