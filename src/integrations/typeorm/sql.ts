/**
 * Writes names and text in SQL. No condition may hold `),`, a line break or a backslash: TypeORM
 * cuts SQLite's constraints at the first two, and copies the third into migrations unescaped.
 */

export type Dialect = 'sqlite' | 'postgres';

/** The engines whose DDL is tested. */
export const DIALECTS: Partial<Record<string, Dialect>> = {
  postgres: 'postgres',
  sqljs: 'sqlite',
  sqlite: 'sqlite',
  'better-sqlite3': 'sqlite',
};

export function quotedName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quotedText(text: string, dialect: Dialect): string {
  const pieces = text
    .split(/([\p{C}\p{Zl}\p{Zp}\\`$"?():])/u)
    .flatMap((piece, index) =>
      index % 2 === 1
        ? characters([piece.codePointAt(0) as number], dialect)
        : piece
          ? `'${piece.replaceAll("'", "''")}'`
          : [],
    );
  return pieces.length > 1 ? `(${pieces.join(' || ')})` : (pieces[0] ?? "''");
}

export function oneOf(name: string, literals: readonly string[]): string {
  return literals.length > 0 ? `${name} IN (${literals.join(' , ')})` : `${name} IS NULL`;
}

export function characters(codes: readonly number[], dialect: Dialect): string {
  return dialect === 'sqlite' ? `char(${codes.join(',')})` : codes.map((code) => `chr(${code})`).join(' || ');
}
