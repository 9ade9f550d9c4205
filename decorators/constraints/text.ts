import type { Constraint, Textual } from '../constraint-type.js';
import { constraint, type ConstraintOptions } from '../define-constraint.js';
import { boundsOf, sizeBetween, type Bounds } from './bounds.js';

/**
 * The text must have between `min` and `max` code points.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Length({ min: 3, max: 80 }) lastName?: string;
 *   @Length(2, 2) country?: string;
 * }
 * ```
 */
export function Length(bounds: Bounds, options?: ConstraintOptions): Constraint<Textual>;
export function Length(min: number, max?: number, options?: ConstraintOptions): Constraint<Textual>;
export function Length(
  first: Bounds | number,
  second?: number | ConstraintOptions,
  options?: ConstraintOptions,
): Constraint<Textual> {
  // Where both name a message or groups, those in the first argument win.
  const bounds = { ...boundsOf(first, second, options), ...(first as Bounds) };
  return constraint<Textual>({ ...sizeBetween('Length', bounds), accepts: ['string'] }, bounds);
}

/**
 * The whole text must match, as in Java: there is no need for `^` and `$`.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Pattern(/\d{5}/) zip?: string;
 * }
 * ```
 */
export function Pattern(regexp: RegExp, options?: ConstraintOptions): Constraint<Textual> {
  const { source, flags = '' } = Object(regexp) as Partial<RegExp>;
  // `g` and `y` would make the expression remember its place between calls.
  const stateless = flags.replace(/[gy]/g, '');
  const anchored = flags.includes('m') ? `(?<![^])(?:${source})(?![^])` : `^(?:${source})$`;
  const whole = new RegExp(anchored, stateless);
  return constraint<Textual>(
    {
      name: 'Pattern',
      accepts: ['string'],
      attributes: { regexp: source, ...(stateless && { flags: stateless }) },
      fault: source === undefined && 'takes a regular expression, such as /[a-z]+/.',
      validate: (value) => whole.test(value as string),
      isPure: true,
      meanings: [{ is: 'pattern', pattern: whole, isWhole: true }],
    },
    options,
  );
}
