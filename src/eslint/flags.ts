/** Tells an enum of bit flags, which has room for their combinations too, from a list of choices. */
import ts from 'typescript';

const isBit = (value: number): boolean => value > 0 && Number.isInteger(Math.log2(value));

export function membersIn(symbol: ts.Symbol | undefined): ts.EnumMember[] {
  return symbol?.declarations?.filter(ts.isEnumDeclaration).flatMap(({ members }) => members) ?? [];
}

/** It says so, as in `Write = 1 << 1` or `All = Read | Write`. */
export function isFlags(symbol: ts.Symbol | undefined): boolean {
  return membersIn(symbol).some(
    ({ initializer: value }) => value && !ts.isStringLiteralLike(value) && /<<|\||\*\*/.test(value.getText()),
  );
}

/**
 * ```
 * Read = 1, Write = 2             yes
 * A = 1, B = 2, C = 4, All = 7    yes
 * A = 1, B = 2, C = 3, D = 4      no, it counts
 * A = 1, B = 2, C = 5             no, 5 is no combination
 * ```
 */
export function mayBeFlags(symbol: ts.Symbol | undefined, choices: readonly unknown[]): boolean {
  const values = choices.filter((value) => typeof value === 'number').filter((value) => value !== 0);
  const bits = values.filter(isBit);
  const all = bits.reduce((sum, bit) => sum | bit, 0);
  const counts = values.length > 2 && Math.max(...values) === values.length;
  const isSpeltOut = symbol !== undefined && membersIn(symbol).every(({ initializer }) => initializer);
  return isSpeltOut && bits.length > 1 && !counts && values.every((value) => (value & ~all) === 0);
}
