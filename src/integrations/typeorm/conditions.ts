/** Says each meaning in SQL, where that is possible. A null passes, as it does the rule. */
import { type Bound, type Meaning, type MeaningTable, translated } from '../../rules/meanings.js';
import type { Rule } from '../../rules/rule.js';
import { isMissing } from '../../model/types/kinds.js';
import { characters, type Dialect, oneOf, quotedText } from './sql.js';

/** A column as its conditions need it. */
export interface SqlColumn {
  readonly name: string;
  readonly dialect: Dialect;
  readonly kind: 'text' | 'boolean' | 'integer' | 'number' | 'encoded';
  /** The database reckons with its numbers without rounding. */
  readonly isExact?: boolean;
  /** Whether a valid value may be stored as a neighbour of it. */
  readonly rounds: boolean;
  /** Whether the column can hold this number as it is. */
  holds(decimal: string): boolean;
}

/** What `String.prototype.trim` removes. */
// prettier-ignore
const BLANKS = [9, 10, 11, 12, 13, 32, 160, 5760, ...Array.from({ length: 11 }, (_, index) => 8192 + index), 8232, 8233, 8239, 8287, 12288, 65279];
/** class-validator does not count these. */
const VARIATION_SELECTORS = [65038, 65039];

type Condition<Of> = (meaning: Of, column: SqlColumn) => string | undefined;

const none = (): undefined => undefined;

const onText =
  <Of>(condition: Condition<Of>): Condition<Of> =>
  (meaning, column) =>
    column.kind === 'text' ? condition(meaning, column) : undefined;
const onNumber =
  <Of>(condition: Condition<Of>): Condition<Of> =>
  (meaning, column) =>
    column.kind === 'integer' || column.kind === 'number' ? condition(meaning, column) : undefined;

const CONDITIONS: MeaningTable<string | undefined, SqlColumn> = {
  present: none,
  absent: (_, { name }) => `${name} IS NULL`,
  type: none,
  instanceOf: none,
  nestable: none,
  oneOf: among,
  notEmptyText: onText((_, { name }) => `${name} <> ''`),
  lowerBound: onNumber((bound, column) => compared('>', bound, column)),
  upperBound: onNumber((bound, column) => compared('<', bound, column)),
  integer: onNumber((_, column) => isWhole(column)),
  multipleOf: onNumber(isMultiple),
  digits: none,
  size: onText(sized),
  notBlank: onText(
    (_, { name, dialect }) =>
      `${dialect === 'sqlite' ? 'trim' : 'btrim'}(${name} , ${characters(BLANKS, dialect)}) <> ''`,
  ),
  pattern: none,
  format: none,
  time: none,
  unique: none,
  includes: none,
  mediaType: none,
  other: none,
};

/** Nothing unless all of the rule can be said. */
export function conditionOf({ meanings, stock }: Rule, column: SqlColumn): string | undefined {
  const terms = stock?.each ? undefined : meanings?.map((meaning) => translated(CONDITIONS, meaning, column));
  return terms?.every((term) => term !== undefined) ? terms.join(' AND ') : undefined;
}

function among({ values }: Meaning<'oneOf'>, column: SqlColumn): string | undefined {
  const literals = values.filter((value) => !isMissing(value)).map((value) => literalOf(value, column));
  return literals.every((each) => each !== undefined) ? oneOf(column.name, literals) : undefined;
}

function literalOf(value: unknown, column: SqlColumn): string | undefined {
  const { kind, dialect } = column;
  if (kind === 'encoded') return undefined;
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

function compared(operator: '>' | '<', { value, inclusive }: Bound, column: SqlColumn): string | undefined {
  // A value just beyond an exclusive bound could be rounded onto it.
  const literal = inclusive || !column.rounds ? numberLiteral(value, column) : undefined;
  return literal && `${column.name} ${operator}${inclusive ? '=' : ''} ${literal}`;
}

function isWhole({ name, dialect }: SqlColumn): string {
  return dialect === 'sqlite'
    ? `(typeof(${name}) = 'integer' OR ${name} = round(${name}))`
    : `${name} = trunc(${name})`;
}

function isMultiple({ step }: Meaning<'multipleOf'>, column: SqlColumn): string | undefined {
  const { name, dialect, isExact } = column;
  const literal = isExact ? numberLiteral(step, column) : undefined;
  if (literal === undefined) return undefined;
  if (dialect === 'postgres') return `${name} % ${literal} = 0`;
  // SQLite cuts both sides of `%` down to integers.
  return literal.includes('.') ? undefined : `${isWhole(column)} AND ${name} % ${literal} = 0`;
}

function sized(
  { min, max, skipsSelectors }: Meaning<'size'>,
  { name, dialect }: SqlColumn,
): string | undefined {
  const without = (text: string, code: number): string =>
    `replace(${text} , ${characters([code], dialect)} , '')`;
  const counted = skipsSelectors ? VARIATION_SELECTORS.reduce(without, name) : name;
  // SQLite stops counting at a NUL.
  const orHasNul = dialect === 'sqlite' ? ` OR instr(${name} , char(0)) > 0` : '';
  const isLongEnough = min === 1 ? `${name} <> ''` : `(length(${name}) >= ${min}${orHasNul})`;
  const terms = [
    ...(min > 0 ? [isLongEnough] : []),
    ...(max < Infinity ? [`length(${counted}) <= ${max}`] : []),
  ];
  return terms.join(' AND ') || undefined;
}
