/** Exact decimals, kept as digits and a power of ten, so that no exponent is ever expanded. */

/** Stands for `sign` × 0.`digits` × 10^`point`. Zero has no digits. */
export interface Decimal {
  readonly sign: number;
  /** Without leading or trailing zeros. */
  readonly digits: string;
  readonly point: bigint;
  /** The digits after the point as written, trailing zeros included. */
  readonly scale: bigint;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?)(\d+))?$/i;

/** Longer exponents all count as one huge one, as reading a bigint takes more than linear time. */
const LONGEST_EXPONENT = 1000;

/** A number counts as the shortest text that prints it. */
export function toDecimal(value: string | number | bigint): Decimal | undefined {
  const match = DECIMAL.exec(String(value));
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponentSign, exponentDigits = '0'] = match;
  const magnitude = exponentDigits.replace(/^0+/, '');
  const size = BigInt(
    magnitude.length > LONGEST_EXPONENT ? '1'.padEnd(LONGEST_EXPONENT + 2, '0') : magnitude,
  );
  const exponent = exponentSign === '-' ? -size : size;

  const significant = (whole + fraction).replace(/^0+/, '');
  let end = significant.length;
  while (significant[end - 1] === '0') end--;
  return {
    sign: end === 0 ? 0 : sign === '-' ? -1 : 1,
    digits: significant.slice(0, end),
    point: BigInt(significant.length - fraction.length) + exponent,
    scale: BigInt(fraction.length) - exponent,
  };
}

/** Negative if `a` is less than `b`, 0 if they are equal, positive otherwise. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.sign !== b.sign || a.sign === 0) return a.sign - b.sign;
  if (a.point !== b.point) return a.point > b.point ? a.sign : -a.sign;
  if (a.digits === b.digits) return 0;
  return a.digits > b.digits ? a.sign : -a.sign;
}
