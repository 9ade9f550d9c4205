import type { Kind } from '../../src/model/types/kinds.js';
import type { Constraint } from '../constraint-type.js';
import { constraint, type BuiltIn, type ConstraintOptions } from '../define-constraint.js';
import { boundsOf, orderFault } from './bounds.js';

export type Numeric = number | bigint;

/** Both ends are inclusive. As in Hibernate Validator, `min` is 0 unless it is given. */
export interface RangeBounds extends ConstraintOptions {
  readonly min?: number | bigint | undefined;
  readonly max?: number | bigint | undefined;
}

const COMPARISONS = {
  '>=': {
    is: 'lowerBound',
    inclusive: true,
    against: (bound: Numeric) => (value: Numeric) => value >= bound,
  },
  '<=': {
    is: 'upperBound',
    inclusive: true,
    against: (bound: Numeric) => (value: Numeric) => value <= bound,
  },
  '>': { is: 'lowerBound', inclusive: false, against: (bound: Numeric) => (value: Numeric) => value > bound },
  '<': { is: 'upperBound', inclusive: false, against: (bound: Numeric) => (value: Numeric) => value < bound },
} as const;

type Name = BuiltIn<Numeric>['name'];

/** All the comparisons must hold. JavaScript compares a number with a bigint exactly. */
function comparing(name: Name, terms: [keyof typeof COMPARISONS, Numeric][]): BuiltIn<Numeric> {
  const bounds = terms.map(([, bound]) => bound);
  // The first kind is what a payload is read as, if nothing else gives the type.
  const accepts: Kind[] = bounds.some((bound) => typeof bound === 'bigint')
    ? ['bigint', 'number']
    : ['number', 'bigint'];
  const isNumeric = (bound: unknown): boolean =>
    typeof bound === 'bigint' || (typeof bound === 'number' && !Number.isNaN(bound));
  return {
    name,
    accepts,
    fault:
      !bounds.every(isNumeric) && 'takes a number or a bigint. For text, use @DecimalMin or @DecimalMax.',
    validate: terms
      .map(([operator, bound]) => COMPARISONS[operator].against(bound))
      .reduce((first, second) => (value) => first(value) && second(value)),
    isPure: true,
    meanings: terms.map(([operator, value]) => {
      const { is, inclusive } = COMPARISONS[operator];
      return { is, value, inclusive };
    }),
  };
}

function compared(name: Name, operator: keyof typeof COMPARISONS, bound: Numeric): BuiltIn<Numeric> {
  return comparing(name, [[operator, bound]]);
}

/**
 * The number must be `value` or more.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Min(18) age?: number;
 * }
 * ```
 */
export function Min(value: number | bigint, options?: ConstraintOptions): Constraint<Numeric> {
  return constraint({ ...compared('Min', '>=', value), attributes: { value } }, options);
}

/**
 * The number must be `value` or less.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Max(130) age?: number;
 * }
 * ```
 */
export function Max(value: number | bigint, options?: ConstraintOptions): Constraint<Numeric> {
  return constraint({ ...compared('Max', '<=', value), attributes: { value } }, options);
}

/**
 * The number must be between `min` and `max`.
 *
 * @example
 * ```ts
 * class Review {
 *   @Range({ min: 1, max: 5 }) stars?: number;
 *   @Range(0, 100) percent?: number;
 * }
 * ```
 */
export function Range(
  min: number | bigint,
  max?: number | bigint,
  options?: ConstraintOptions,
): Constraint<Numeric>;
export function Range(bounds: RangeBounds, options?: ConstraintOptions): Constraint<Numeric>;
export function Range(
  first: RangeBounds | Numeric,
  second?: Numeric | ConstraintOptions,
  options?: ConstraintOptions,
): Constraint<Numeric> {
  const bounds = boundsOf<Numeric>(first, second, options);
  const { min = 0, max } = bounds;
  const definition =
    max === undefined
      ? compared('Range', '>=', min)
      : comparing('Range', [
          ['>=', min],
          ['<=', max],
        ]);
  const hasBound = bounds.min !== undefined || max !== undefined;
  return constraint(
    {
      ...definition,
      attributes: max === undefined ? { min } : { min, max },
      messageKey: max === undefined ? 'Range.min' : 'Range',
      takes: ['min', 'max'],
      fault: definition.fault || (hasBound ? orderFault(min, max) : "needs a 'min' or a 'max'."),
    },
    bounds,
  );
}

/**
 * The number must be above 0.
 *
 * @example
 * ```ts
 * class Account {
 *   @Positive() id?: number;
 * }
 * ```
 */
export function Positive(options?: ConstraintOptions): Constraint<Numeric> {
  return constraint(compared('Positive', '>', 0), options);
}

/**
 * The number must be 0 or more.
 *
 * @example
 * ```ts
 * class Account {
 *   @PositiveOrZero() balance = 0;
 * }
 * ```
 */
export function PositiveOrZero(options?: ConstraintOptions): Constraint<Numeric> {
  return constraint(compared('PositiveOrZero', '>=', 0), options);
}

/**
 * The number must be below 0.
 *
 * @example
 * ```ts
 * class Account {
 *   @Negative() overdraft?: number;
 * }
 * ```
 */
export function Negative(options?: ConstraintOptions): Constraint<Numeric> {
  return constraint(compared('Negative', '<', 0), options);
}

/**
 * The number must be 0 or less.
 *
 * @example
 * ```ts
 * class Account {
 *   @NegativeOrZero() debt = 0;
 * }
 * ```
 */
export function NegativeOrZero(options?: ConstraintOptions): Constraint<Numeric> {
  return constraint(compared('NegativeOrZero', '<=', 0), options);
}

/**
 * The value must be a bigint, or a whole number that a double holds exactly (below 2^53), so that
 * it cannot be the rounded form of another.
 *
 * @example
 * ```ts
 * class Item {
 *   @Integer() quantity = 1;
 * }
 * ```
 */
export function Integer(options?: ConstraintOptions): Constraint<Numeric> {
  return constraint<Numeric>(
    {
      name: 'Integer',
      accepts: ['number', 'bigint'],
      validate: (value) => typeof value === 'bigint' || Number.isSafeInteger(value),
      isPure: true,
      meanings: [{ is: 'integer', isSafe: true }],
    },
    options,
  );
}
