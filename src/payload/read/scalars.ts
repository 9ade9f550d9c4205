/** Reads the values that hold no others. */
import { failure } from '../../rules/rule.js';
import { kindOf } from '../../model/types/kinds.js';
import { typeFailure, type Shape } from '../../model/types/shape.js';
import type { ValueRead } from '../../plan/read-plan.js';
import { InvalidValue } from '../../report/invalid.js';
import { dateFromIso } from './iso-date.js';

/** Reading a bigint takes more than linear time. */
export const MOST_DIGITS = 4096;

const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NUMBER_WITH_COMMA = /^[+-]?[\d.]*,[\d.,]*$/;
const SHORT_INTEGER = /^\d{1,15}$/;
const DIGITS = /^-?\d+$/;

const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['on', true],
  ['false', false],
  ['0', false],
  ['off', false],
]);

const NOT_ISO = failure('Type', { expected: 'date' }, 'Type.iso');
const HAS_COMMA = failure('Type', { expected: 'number' }, 'Type.comma');
const INEXACT = failure('Type', { expected: 'number' }, 'Type.inexact');
const TOO_LONG = failure('Limit', { limit: 'digits', max: MOST_DIGITS }, 'Limit.digits');

export function mismatch(shape: Shape, input: unknown): InvalidValue {
  return new InvalidValue(input, typeFailure(shape), true);
}

export function readNumber(shape: Shape, input: unknown, coerces: boolean): number | InvalidValue {
  if (typeof input === 'number') {
    // JSON has no infinity: this was a number that overflowed.
    return Number.isFinite(input)
      ? input
      : Number.isNaN(input)
        ? mismatch(shape, input)
        : new InvalidValue(input, INEXACT);
  }
  if (!coerces || typeof input !== 'string') return mismatch(shape, input);
  if (SHORT_INTEGER.test(input)) return Number(input);
  if (!NUMBER.test(input))
    return NUMBER_WITH_COMMA.test(input) ? new InvalidValue(input, HAS_COMMA) : mismatch(shape, input);
  const number = Number(input);
  const isRounded = /^[+-]?\d+$/.test(input) && !Number.isSafeInteger(number);
  return isRounded || !Number.isFinite(number) ? new InvalidValue(input, INEXACT) : number;
}

export function readBoolean(shape: Shape, input: unknown, coerces: boolean): boolean | InvalidValue {
  if (typeof input === 'boolean') return input;
  return (
    (coerces && typeof input === 'string'
      ? (BOOLEANS.get(input) ?? BOOLEANS.get(input.toLowerCase()))
      : undefined) ?? mismatch(shape, input)
  );
}

/**
 * Whether a form has sent a hidden field and its ticked checkbox under one key: `['0', '1']` or
 * `['', 'on']`, or in ASP.NET's order, `['true', 'false']`.
 */
export function isTickedBox({ lone }: ValueRead, input: unknown): boolean {
  // `coerces` would not do, as `@Type(() => Boolean)` sets that for JSON too.
  if (lone !== 'wrap' || !Array.isArray(input) || input.length !== 2) return false;
  const values = input.map((each: unknown) =>
    typeof each === 'string' ? each !== '' && BOOLEANS.get(each.toLowerCase()) : undefined,
  );
  return values.includes(true) && values.includes(false);
}

export function readBigint(shape: Shape, input: unknown): bigint | InvalidValue {
  if (typeof input === 'bigint') return input;
  if (typeof input === 'number' && Math.abs(input) > Number.MAX_SAFE_INTEGER)
    return new InvalidValue(input, INEXACT);
  if (Number.isInteger(input)) return BigInt(input as number);
  if (typeof input !== 'string' || !DIGITS.test(input)) return mismatch(shape, input);
  return input.replace('-', '').length > MOST_DIGITS ? new InvalidValue(input, TOO_LONG) : BigInt(input);
}

export function readDate(shape: Shape, input: unknown): Date | InvalidValue {
  if (typeof input === 'string') return dateFromIso(input) ?? new InvalidValue(input, NOT_ISO);
  return kindOf(input) === 'date' ? new Date(input as Date) : mismatch(shape, input);
}
