/**
 * What a built-in rule says of a present value, for those who restate or satisfy it. A rule holds
 * exactly if all its meanings do. Generated guards, JSON Schema, SQL and fixtures each have one
 * table over these, so the compiler lists what a new meaning needs.
 */
import type { Class } from '../support/class.js';
import type { QuickTest } from './formats.js';

/** Text is a decimal, to be compared exactly. */
export interface Bound {
  readonly value: number | bigint | string;
  readonly inclusive: boolean;
}

export type Format = 'email' | 'uri' | 'uuid' | 'day' | 'isoDate';

interface Details {
  /** Any present value will do. */
  present: object;
  /** None will. */
  absent: object;
  /** It is of this type, which says no more than the kinds that the rule accepts. A number is finite. */
  type: { type: 'string' | 'number' | 'boolean' | 'date' | 'array' | 'object' };
  instanceOf: { type: Class };
  /** A cascade can enter it. */
  nestable: object;
  /** The list may be the user's own, which can change, unless it is frozen. */
  oneOf: { values: readonly unknown[] };
  notEmptyText: object;
  lowerBound: Bound;
  upperBound: Bound;
  integer: { isSafe: boolean };
  multipleOf: { step: number | bigint };
  /** The most digits before and after the point. */
  digits: { integer: number; fraction: number };
  /** Of text in code points, of a collection in elements, of a file in bytes. class-validator skips variation selectors. */
  size: { min: number; max: number; skipsSelectors?: boolean };
  notBlank: object;
  /** `pattern.test` is true of it. It `isWhole` if it is anchored at both ends. */
  pattern: { pattern: RegExp; isWhole: boolean };
  /** `quickTest` is true of its common spelling. `version` narrows a UUID. */
  format: { name: Format; quickTest?: QuickTest | undefined; version?: number };
  /** It lies on this side of now, or of a date that `limit` gives. */
  time: { side: 'before' | 'after'; inclusive: boolean; limit?: () => Date };
  unique: { isByKey: boolean };
  includes: { elements: readonly unknown[] };
  mediaType: { types: readonly string[] };
  /** More, which only the rule's test knows. Text that `examples` match may pass it, and `quickTest`'s does. */
  other: { examples?: readonly RegExp[]; quickTest?: QuickTest | undefined };
}

/** Such as `{ is: 'lowerBound', value: 0, inclusive: false }`. */
export type Meaning<Name extends keyof Details = keyof Details> = {
  [Each in Name]: { readonly is: Each } & Readonly<Details[Each]>;
}[Name];

/** What each meaning becomes in one output. */
export type MeaningTable<Result, Context = void> = {
  readonly [Name in keyof Details]: (meaning: Meaning<Name>, context: Context) => Result;
};

export const OTHER: Meaning = { is: 'other' };

export function translated<Name extends keyof Details, Result, Context>(
  table: MeaningTable<Result, Context>,
  meaning: Meaning<Name>,
  context: Context,
): Result {
  return table[meaning.is](meaning, context);
}

/** True only of text that surely satisfies all of these. */
export function quickTestIn([meaning, other]: readonly Meaning[]): QuickTest | undefined {
  return !other && (meaning?.is === 'format' || meaning?.is === 'other') ? meaning.quickTest : undefined;
}

/** Nothing for a rule of the user's, whatever its name. */
export function meaningIn<Name extends keyof Details>(
  rule: { readonly meanings?: readonly Meaning[] | undefined } | undefined,
  name: Name,
): Meaning<Name> | undefined {
  return rule?.meanings?.find((meaning) => meaning.is === name) as Meaning<Name> | undefined;
}

/** The members of an array or an enum. A numeric enum also maps each number back to its name, which is none. */
export function membersOfEnum(choices: object | undefined): unknown[] {
  if (Array.isArray(choices)) return [...(choices as unknown[])];
  const members = (choices ?? {}) as Record<string, unknown>;
  const isReverse = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof members[value] === 'number' && String(members[value]) === key;
  return Object.entries(members).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
}
