import { type Decimal, toDecimal } from '../../src/rules/decimal.js';
import type { Constraint } from '../constraint-type.js';
import { constraint, type ConstraintOptions } from '../define-constraint.js';
import type { Numeric } from './numbers.js';

/**
 * The number must be a whole multiple of the step. A number counts as the decimal that prints it,
 * so 0.3 is a multiple of 0.1.
 *
 * @example
 * ```ts
 * class Price {
 *   @MultipleOf(0.05) francs = 1.95;
 * }
 * ```
 */
export function MultipleOf(step: number | bigint, options?: ConstraintOptions): Constraint<Numeric> {
  const isBig = typeof step === 'bigint';
  const divisor = (isBig || typeof step === 'number') && step > 0 ? toDecimal(step) : undefined;
  return constraint<Numeric>(
    {
      name: 'MultipleOf',
      accepts: isBig ? ['bigint', 'number'] : ['number', 'bigint'],
      attributes: { step },
      fault: !divisor && 'takes a number or a bigint above 0.',
      validate(value) {
        if (Number.isSafeInteger(value) && Number.isSafeInteger(step))
          return Number(value) % Number(step) === 0;
        const dividend = toDecimal(value);
        return dividend !== undefined && divides(divisor as Decimal, dividend);
      },
      isPure: true,
      meanings: [{ is: 'multipleOf', step }],
    },
    options,
  );
}

/** Both are brought to whole numbers: 0.05 and 1.5 become 5 and 150. */
function divides(divisor: Decimal, dividend: Decimal): boolean {
  if (dividend.sign === 0) return true;
  const exponentOf = ({ point, digits }: Decimal): bigint => point - BigInt(digits.length);
  const shift = exponentOf(dividend) - exponentOf(divisor);
  // Digits have no trailing zero, so a finer value is no multiple.
  return shift >= 0n && (BigInt(dividend.digits) * 10n ** shift) % BigInt(divisor.digits) === 0n;
}
