import { type Bound, type Meaning, meaningOf } from '../../model/rules/meaning.js';
import type { Rule } from '../../model/rules/rule.js';
import { isMissing } from '../../model/types/kinds.js';

/**
 * Says a rule in SQL, where that is possible. No condition holds `),`, a line break or a backslash:
 * TypeORM cuts SQLite's constraints at the first two, and copies the third into migrations unescaped.
 */

export type Dialect = 'sqlite' | 'postgres';

/** The engines whose DDL is tested. */
export const DIALECTS: Partial<Record<string, Dialect>> = {
  postgres: 'postgres',
  sqljs: 'sqlite',
  sqlite: 'sqlite',
  'better-sqlite3': 'sqlite',
};

/** A column as its conditions need it. */
export interface SqlColumn {
  readonly name: string;
  readonly dialect: Dialect;
  readonly kind: 'text' | 'boolean' | 'integer' | 'number';
  /** Whether a valid value may be stored as a neighbour of it. */
  readonly rounds: boolean;
  /** Whether the column can hold this number as it is. */
  holds(decimal: string): boolean;
}

/** What `String.prototype.trim` removes. */
const BLANKS = [
  9,
  10,
  11,
  12,
  13,
  32,
  160,
  5760,
  ...Array.from({ length: 11 }, (_, index) => 8192 + index),
  8232,
  8233,
  8239,
  8287,
  12288,
  65279,
];
/** class-validator does not count these. */
const VARIATION_SELECTORS = [65038, 65039];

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

/** Nothing unless all of the rule can be said. A null passes, as it does the rule. */
export function conditionOf(rule: Rule, column: SqlColumn): string | undefined {
  const isStockNotEmpty = rule.name === 'isNotEmpty' && rule.isPure && !rule.stock?.each;
  const meaning = isStockNotEmpty ? { minSize: 1 } : rule.stock?.each ? undefined : meaningOf(rule);
  if (!meaning || meaning.integer !== undefined) return undefined;
  const { choices } = meaning;
  const terms = choices
    ? [amongChoices(choices, column)]
    : column.kind === 'text'
      ? textTerms(meaning, column, rule.stock !== undefined)
      : numberTerms(meaning, column);
  return terms.length > 0 && !terms.includes(undefined) ? terms.join(' AND ') : undefined;
}

function amongChoices(choices: readonly unknown[], column: SqlColumn): string | undefined {
  const literals = choices.filter((choice) => !isMissing(choice)).map((choice) => literalOf(choice, column));
  return literals.every((each) => each !== undefined) ? oneOf(column.name, literals) : undefined;
}

function literalOf(value: unknown, column: SqlColumn): string | undefined {
  const { kind, dialect } = column;
  if (kind === 'text')
    return typeof value === 'string' && !/[\0\p{Surrogate}]/u.test(value)
      ? quotedText(value, dialect)
      : undefined;
  if (kind === 'boolean')
    return typeof value === 'boolean' ? String(dialect === 'sqlite' ? +value : value) : undefined;
  return typeof value === 'number' || typeof value === 'bigint' ? numberLiteral(value, column) : undefined;
}

/** Any database reads so short a decimal as JavaScript does. */
function numberLiteral(value: Bound['value'], column: SqlColumn): string | undefined {
  const text = String(value);
  const isShort =
    /^-?\d+(?:\.\d+)?$/.test(text) && text.replace(/\D/g, '').length <= (typeof value === 'bigint' ? 18 : 15);
  return isShort && (!column.rounds || column.holds(text)) ? text : undefined;
}

function numberTerms({ lower, upper, isInteger }: Meaning, column: SqlColumn): (string | undefined)[] {
  if (column.kind === 'boolean') return [];
  const { name, dialect, rounds } = column;
  const comparison = ({ value, inclusive }: Bound, operator: string): string | undefined => {
    // A value just beyond an exclusive bound could be rounded onto it.
    const literal = inclusive || !rounds ? numberLiteral(value, column) : undefined;
    return literal && `${name} ${operator}${inclusive ? '=' : ''} ${literal}`;
  };
  return [
    ...(lower ? [comparison(lower, '>')] : []),
    ...(upper ? [comparison(upper, '<')] : []),
    ...(isInteger
      ? [
          dialect === 'sqlite'
            ? `(typeof(${name}) = 'integer' OR ${name} = round(${name}))`
            : `${name} = trunc(${name})`,
        ]
      : []),
  ];
}

function textTerms(
  { minSize = 0, maxSize, isNotBlank }: Meaning,
  { name, dialect }: SqlColumn,
  isStock: boolean,
): string[] {
  const without = (text: string, code: number): string =>
    `replace(${text} , ${characters([code], dialect)} , '')`;
  const counted = isStock ? VARIATION_SELECTORS.reduce(without, name) : name;
  // SQLite stops counting at a NUL.
  const orHasNul = dialect === 'sqlite' ? ` OR instr(${name} , char(0)) > 0` : '';
  return [
    ...(minSize > 0
      ? [minSize === 1 ? `${name} <> ''` : `(length(${name}) >= ${Number(minSize)}${orHasNul})`]
      : []),
    ...(Number.isFinite(maxSize) ? [`length(${counted}) <= ${Number(maxSize)}`] : []),
    ...(isNotBlank
      ? [`${dialect === 'sqlite' ? 'trim' : 'btrim'}(${name} , ${characters(BLANKS, dialect)}) <> ''`]
      : []),
  ];
}

function characters(codes: readonly number[], dialect: Dialect): string {
  return dialect === 'sqlite' ? `char(${codes.join(',')})` : codes.map((code) => `chr(${code})`).join(' || ');
}
