import { classOf } from '../../src/model/class.js';
import type { Site } from '../../src/model/rules/rule.js';
import { declarationsOf } from '../../src/model/stores/class-declarations.js';
import type { Constraint } from '../constraint-type.js';
import { constraint, type BuiltIn, type ConstraintOptions } from '../define-constraint.js';
import { dayAt, isDay } from './days.js';

/** A `Date`, a `@CalendarDate`, or an instance of a defined type that stands for an instant. */
export type Temporal = Date | string | (object & { valueOf(): number });

type Comparison = <Time extends number | string>(time: Time, now: Time) => boolean;

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/;

function relativeToNow(name: string, holds: Comparison): BuiltIn<Temporal> {
  return {
    name,
    accepts: ['date', 'string'],
    takesDays: true,
    validate(value, _attributes, _context, site) {
      if (typeof value !== 'string') return holds(+value, +site.now());
      if (isDay(value)) return holds(value, dayAt(site.now(), site.timeZone));
      return isCalendarDate(site) || (INSTANT.test(value) && holds(Date.parse(value), +site.now()));
    },
  };
}

/** Whether `@CalendarDate` has its say about text that is no day. */
function isCalendarDate({ object, property }: Site): boolean {
  return (
    declarationsOf(classOf(object))
      .get(property)
      ?.some(({ rule }) => rule?.name === 'CalendarDate') ?? false
  );
}

/**
 * The date must be before the call's `clock`.
 *
 * @example
 * ```ts
 * class Booking {
 *   @Past() paidAt?: Date;
 * }
 * ```
 */
export function Past(options?: ConstraintOptions): Constraint<Temporal> {
  return constraint(
    relativeToNow('Past', (date, now) => date < now),
    options,
  );
}

/**
 * The date must not be after the call's `clock`.
 *
 * @example
 * ```ts
 * class Booking {
 *   @PastOrPresent() madeAt?: Date;
 * }
 * ```
 */
export function PastOrPresent(options?: ConstraintOptions): Constraint<Temporal> {
  return constraint(
    relativeToNow('PastOrPresent', (date, now) => date <= now),
    options,
  );
}

/**
 * The date must be after the call's `clock`.
 *
 * @example
 * ```ts
 * class Booking {
 *   @Future() departure?: Date;
 * }
 * ```
 */
export function Future(options?: ConstraintOptions): Constraint<Temporal> {
  return constraint(
    relativeToNow('Future', (date, now) => date > now),
    options,
  );
}

/**
 * The date must not be before the call's `clock`.
 *
 * @example
 * ```ts
 * class Booking {
 *   @FutureOrPresent() arrival?: Date;
 * }
 * ```
 */
export function FutureOrPresent(options?: ConstraintOptions): Constraint<Temporal> {
  return constraint(
    relativeToNow('FutureOrPresent', (date, now) => date >= now),
    options,
  );
}
