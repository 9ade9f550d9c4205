import type { Constraint } from '../constraint-type.js';
import { constraint, type BuiltIn, type ConstraintOptions } from '../define-constraint.js';

function relativeToNow(name: string, holds: (date: number, now: number) => boolean): BuiltIn<Date> {
  return {
    name,
    accepts: ['date'],
    validate: (date, _attributes, _context, site) => holds(date.getTime(), site.now().getTime()),
  };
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
export function Past(options?: ConstraintOptions): Constraint<Date> {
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
export function PastOrPresent(options?: ConstraintOptions): Constraint<Date> {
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
export function Future(options?: ConstraintOptions): Constraint<Date> {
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
export function FutureOrPresent(options?: ConstraintOptions): Constraint<Date> {
  return constraint(
    relativeToNow('FutureOrPresent', (date, now) => date >= now),
    options,
  );
}
