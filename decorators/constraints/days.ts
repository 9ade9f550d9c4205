import type { Constraint } from '../constraint-type.js';
import { constraint, type ConstraintOptions } from '../define-constraint.js';

/** Days without a time, as `YYYY-MM-DD`. Such texts sort as their days do. */

const DAY = /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;

export function isDay(text: string): boolean {
  if (!DAY.test(text)) return false;
  const day = Number(text.slice(8));
  return day <= 28 || new Date(text).getUTCDate() === day;
}

const formats = new Map<string, Intl.DateTimeFormat>();

export function dayAt(instant: Date, timeZone: string | undefined): string {
  if (timeZone === undefined) return instant.toISOString().slice(0, 10);
  // There are some hundreds of zones, and an unknown one throws.
  const key = timeZone.toLowerCase();
  const format =
    formats.get(key) ??
    new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' });
  formats.set(key, format);
  const parts = format.formatToParts(instant);
  const part = (name: string): string => parts.find(({ type }) => type === name)?.value ?? '';
  return `${part('year').padStart(4, '0')}-${part('month')}-${part('day')}`;
}

/**
 * The text must be a real day, as `YYYY-MM-DD`, and stays text. `@Past` and its kin compare it with
 * today in the call's `timeZone`.
 *
 * @example
 * ```ts
 * class Person {
 *   @CalendarDate() @Past() birthday?: string;
 * }
 * ```
 */
export function CalendarDate(options?: ConstraintOptions): Constraint<string> {
  return constraint<string>(
    {
      name: 'CalendarDate',
      accepts: ['string'],
      validate: isDay,
      isPure: true,
      meanings: [{ is: 'format', name: 'day' }],
    },
    options,
  );
}
