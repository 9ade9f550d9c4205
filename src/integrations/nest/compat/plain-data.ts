import type { Properties } from '../../../support/class.js';
import { isObject } from '../../../model/types/kinds.js';
import { stockCheckPlanOf, type StockCheckPolicy } from '../../../plan/stock/check-plan.js';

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
  if (Array.isArray(value)) return isPlainList(value, depth);
  return isLiteral(value) && holdsPlainData(value, Object.keys(value), depth);
}

function isPlainList(list: unknown[], depth: number): boolean {
  for (let index = 0; index < list.length; index++) {
    if (list[index] === undefined || !isPlainData(list[index], depth + 1)) return false;
  }
  return true;
}

export type Collection = unknown[] | Set<unknown> | Map<unknown, unknown>;

export function isCollection(value: unknown): value is Collection {
  return Array.isArray(value) || value instanceof Set || value instanceof Map;
}

export function elementsOf(collection: Collection): unknown[] {
  return Array.isArray(collection) ? collection : [...collection.values()];
}

/** Whether users' constructors and transforms have made no array with gaps, and no bytes for `@ValidateNested`. */
export function isOrdinaryResult(instance: object, policy: StockCheckPolicy): boolean {
  const found = odditiesIn(instance, 0);
  return found === 0 || (found === BYTES && !nestsBytes(instance, policy));
}

const BYTES = 1;
const GAPS = 2;

function odditiesIn(value: object, depth: number): number {
  if (depth > DEEPEST) return GAPS;
  let found = 0;
  if (isCollection(value)) {
    for (const element of value.values()) {
      if (element === undefined) return GAPS;
      if (isObject(element)) found |= odditiesIn(element, depth + 1);
      if (found & GAPS) break;
    }
    return found;
  }
  if (isBytes(value)) return BYTES;
  for (const key in value) {
    const held = (value as Properties)[key];
    if (isObject(held)) found |= odditiesIn(held, depth + 1);
    if (found & GAPS) break;
  }
  return found;
}

/** It says yes if it cannot tell. */
function nestsBytes(value: unknown, policy: StockCheckPolicy, depth = 0): boolean {
  if (!isObject(value)) return false;
  if (isBytes(value) || depth > DEEPEST) return true;
  const within = (held: unknown): boolean => nestsBytes(held, policy, depth + 1);
  if (isCollection(value)) return elementsOf(value).some(within);
  const type: unknown = value.constructor;
  const plan = typeof type === 'function' && stockCheckPlanOf(type, policy);
  return (
    !plan ||
    plan.properties.some(({ name, all }) => all.nested.length > 0 && within((value as Properties)[name]))
  );
}

function isBytes(value: object): boolean {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}
