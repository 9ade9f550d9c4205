import { compareDecimals, toDecimal } from '../../src/rules/decimal.js';
import type { Constraint } from '../constraint-type.js';
import { type BuiltIn, constraint, type ConstraintOptions } from '../define-constraint.js';

/** A number, numeric text, or an instance of a defined type that is written as either. */
export type DecimalValue =
  string | number | bigint | (object & { readonly [Symbol.iterator]?: never; readonly getTime?: never });

type Written = string | number | bigint;

/** So few digits that no two such texts are one double. */
const SHORT = /^-?\d{1,9}(?:\.\d{1,6})?$/;

/** The options of `@DecimalMin` and `@DecimalMax`. */
export interface DecimalBoundOptions extends ConstraintOptions {
  /** Whether the bound itself is allowed. Default: `true`. */
  readonly inclusive?: boolean | undefined;
}

/** The most digits allowed before and after the decimal point. */
export interface DigitCounts extends ConstraintOptions {
  readonly integer: number;
  readonly fraction: number;
}

const DECIMAL_KINDS = ['string', 'number', 'bigint'] as const;

/** `side` is 1 if values must lie above the bound, and -1 if below. */
function decimalBound(
  name: 'DecimalMin' | 'DecimalMax',
  side: 1 | -1,
  text: string,
  inclusive = true,
): BuiltIn<DecimalValue> {
  const bound = toDecimal(text);
  const isShort = SHORT.test(text);
  const limit = Number(text);
  const holds = (value: Written, least: number): boolean => {
    if (isShort && typeof value === 'string' && SHORT.test(value))
      return Math.sign(Number(value) - limit) * side >= least;
    if (value === Infinity || value === -Infinity) return value * side > 0;
    const decimal = toDecimal(value);
    return decimal !== undefined && bound !== undefined && compareDecimals(decimal, bound) * side >= least;
  };
  return {
    name,
    accepts: DECIMAL_KINDS,
    attributes: { value: text, inclusive },
    messageKey: inclusive ? name : `${name}.exclusive`,
    takes: ['inclusive'],
    fault: !bound && "takes a decimal as text, such as '0.01'.",
    validate: (value) => holds(value as Written, inclusive ? 0 : 1),
    isPure: true,
    meanings: [{ is: side > 0 ? 'lowerBound' : 'upperBound', value: text, inclusive }],
  };
}

/**
 * The number, or numeric text, must be `value` or more, compared exactly.
 *
 * @example
 * ```ts
 * class Product {
 *   @DecimalMin('0', { inclusive: false }) @Typed(String) price = '0.01';
 * }
 * ```
 */
export function DecimalMin(value: string, options?: DecimalBoundOptions): Constraint<DecimalValue> {
  return constraint(decimalBound('DecimalMin', 1, value, options?.inclusive), options);
}

/**
 * The number, or numeric text, must be `value` or less, compared exactly.
 *
 * @example
 * ```ts
 * class Product {
 *   @DecimalMax('999.99') @Typed(String) price = '0.01';
 * }
 * ```
 */
export function DecimalMax(value: string, options?: DecimalBoundOptions): Constraint<DecimalValue> {
  return constraint(decimalBound('DecimalMax', -1, value, options?.inclusive), options);
}

/**
 * The number, or numeric text, must not have more digits than this. In text, trailing zeros count.
 *
 * @example
 * ```ts
 * class Product {
 *   @Digits({ integer: 6, fraction: 2 }) @Typed(String) price = '0.01';
 * }
 * ```
 */
export function Digits(counts: DigitCounts, options?: ConstraintOptions): Constraint<DecimalValue> {
  const { integer, fraction } = counts;
  const areCounts = [integer, fraction].every((count) => Number.isInteger(count) && count >= 0);
  const hasRoom = areCounts && integer > 0 && fraction > 0 && integer + fraction < 1000;
  const common = hasRoom ? new RegExp(`^-?[1-9]\\d{0,${integer - 1}}(?:\\.\\d{1,${fraction}})?$`) : undefined;
  return constraint<DecimalValue>(
    {
      name: 'Digits',
      accepts: DECIMAL_KINDS,
      attributes: { integer, fraction },
      takes: ['integer', 'fraction'],
      fault: !areCounts && "needs 'integer' and 'fraction', both whole numbers from 0 up.",
      validate: (value) => {
        if (typeof value === 'string' && common?.test(value)) return true;
        const decimal = toDecimal(value as Written);
        if (!decimal) return false;
        // As in Java, a plain 0 has one integer digit, while 0.0 and 0.5 have none.
        const before = decimal.sign === 0 ? 1n - decimal.scale : decimal.point;
        return before <= integer && decimal.scale <= fraction;
      },
      isPure: true,
      meanings: [{ is: 'digits', integer, fraction }],
    },
    { ...counts, ...options },
  );
}
