import { classOf } from '../../src/support/class.js';
import { meaningIn } from '../../src/rules/meanings.js';
import type { Site } from '../../src/rules/rule.js';
import { declarationsOf } from '../../src/stores/class-declarations.js';
import type { Constraint } from '../constraint-type.js';
import { constraint, type BuiltIn, type ConstraintOptions } from '../define-constraint.js';
import { dayAt, isDay } from './days.js';

/** A `Date`, a `@CalendarDate`, or an instance of a defined type that stands for an instant. */
export type Temporal = Date | string | (object & { valueOf(): number });

/** With the zone that Temporal and Luxon may add in brackets. */
const INSTANT = /^(\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d))(?:\[[^\]]+\])*$/;

function relativeToNow(
  name: BuiltIn<Temporal>['name'],
  side: 'before' | 'after',
  inclusive = false,
): BuiltIn<Temporal> {
  const holds = <Time extends number | string>(time: Time, now: Time): boolean =>
    (side === 'before' ? time < now : time > now) || (inclusive && time === now);
  return {
    name,
    accepts: ['date', 'string'],
    meanings: [{ is: 'time', side, inclusive }],
    validate(value, _attributes, _context, site) {
      if (typeof value !== 'string') return holds(+value, +site.now());
      if (isDay(value)) return holds(value, dayAt(site.now(), site.timeZone));
      return isForCalendarDate(site) || holds(Date.parse(INSTANT.exec(value)?.[1] ?? ''), +site.now());
    },
  };
}

/** Whether `@CalendarDate` has its say about text that is no day. */
function isForCalendarDate({ object, property }: Site): boolean {
  const declarations = declarationsOf(classOf(object)).get(property) ?? [];
  return declarations.some(({ rule }) => meaningIn(rule, 'format')?.name === 'day');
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
  return constraint(relativeToNow('Past', 'before'), options);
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
  return constraint(relativeToNow('PastOrPresent', 'before', true), options);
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
  return constraint(relativeToNow('Future', 'after'), options);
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
  return constraint(relativeToNow('FutureOrPresent', 'after', true), options);
}
