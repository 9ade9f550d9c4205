/** What `@Length`, `@Size` and `@Range` share. */
import { sizeOf } from '../../src/model/types/size.js';
import type { BuiltIn, ConstraintOptions } from '../define-constraint.js';

/** Both ends are inclusive. */
export interface Bounds extends ConstraintOptions {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
}

interface Between<Bound> extends ConstraintOptions {
  readonly min?: Bound | undefined;
  readonly max?: Bound | undefined;
}

/** Makes one object of `(min, max, options)` or `(bounds, options)`. */
export function boundsOf<Bound extends number | bigint>(
  first: Between<Bound> | Bound,
  second: Bound | ConstraintOptions | undefined,
  options: ConstraintOptions | undefined,
): Between<Bound> {
  if (typeof first === 'object') return { ...first, ...(second as ConstraintOptions | undefined) };
  return { min: first, ...(typeof second === 'object' ? second : { max: second, ...options }) };
}

export function sizeBetween(name: 'Length' | 'Size', bounds: Bounds): BuiltIn<string | object> {
  const { min = 0, max = Infinity } = bounds;
  const hasMax = max !== Infinity;
  // A code point takes one or two code units.
  const surelyEnough = min * 2 - 1;
  return {
    name,
    attributes: { ...(bounds.min !== undefined && { min }), ...(hasMax && { max }) },
    messageKey: !hasMax ? `${name}.min` : bounds.min === undefined ? `${name}.max` : name,
    takes: ['min', 'max'],
    fault: boundsFault(bounds),
    validate: (value) => {
      // Most text is so far within bounds that its code points need not be counted.
      if (typeof value === 'string' && value.length <= max && value.length >= surelyEnough) return true;
      const size = sizeOf(value);
      return size >= min && size <= max;
    },
    isPure: true,
    meanings: [{ is: 'size', min, max }],
  };
}

function boundsFault({ min, max }: Bounds): string | undefined {
  const isCount = (bound = 0): boolean => bound >= 0 && (Number.isInteger(bound) || bound === Infinity);
  if (min === undefined && max === undefined) return "needs a 'min' or a 'max'.";
  if (!isCount(min) || !isCount(max) || min === Infinity) return 'takes whole numbers from 0 up.';
  return orderFault(min, max);
}

export function orderFault(min: number | bigint = 0, max: number | bigint = Infinity): string | undefined {
  return min > max ? `has min ${min} above max ${max}. Swap them.` : undefined;
}
