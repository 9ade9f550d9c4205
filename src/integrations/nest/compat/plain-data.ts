import type { Properties } from '../../../support/class.js';
import { isObject } from '../../../model/types/kinds.js';

/** Tells the values that Nest's pipe leaves alone from those that it repairs or refuses, which differ by its version. */

const DEEPEST = 64;

export function isLiteral(value: unknown): value is Properties {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Whether these keys hold only what JSON could, and none of them is one that Nest deletes. */
export function holdsPlainData(input: Properties, keys: readonly string[], depth = 0): boolean {
  for (const key of keys) {
    if (key === '__proto__' || key === 'constructor' || key === 'prototype') return false;
    const value = input[key];
    if (typeof value !== 'string' && !isPlainData(value, depth + 1)) return false;
  }
  return true;
}

function isPlainData(value: unknown, depth: number): boolean {
  if (!isObject(value)) return typeof value !== 'function';
  if (depth > DEEPEST) return false;
  if (Array.isArray(value)) return everyElementIs(isPlainData, value, depth);
  return isLiteral(value) && holdsPlainData(value, Object.keys(value), depth);
}

/** Whether users' constructors and transforms have made neither bytes nor an array with gaps. */
export function isOrdinaryResult(value: unknown, depth = 0): boolean {
  if (!isObject(value) || value instanceof Date) return true;
  if (depth > DEEPEST || ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return false;
  if (Array.isArray(value)) return everyElementIs(isOrdinaryResult, value, depth);
  if (value instanceof Set || value instanceof Map) return false;
  for (const key in value) {
    const held = (value as Properties)[key];
    if (typeof held === 'object' && !isOrdinaryResult(held, depth + 1)) return false;
  }
  return true;
}

function everyElementIs(
  test: (value: unknown, depth: number) => boolean,
  list: unknown[],
  depth: number,
): boolean {
  for (let index = 0; index < list.length; index++) {
    if (list[index] === undefined || !test(list[index], depth + 1)) return false;
  }
  return true;
}
