/** Other spellings of a key that a payload may use. Only conventions have them, and only around digits. */
import type { PayloadModel, PayloadProperty } from '../model/payload-model.js';
import type { Namer } from './naming.js';

/** The other spellings of each key that has any. */
export type Aliases = ReadonlyMap<string, readonly string[]>;

const BEFORE_NUMBER = /(?<=\p{L})(?=\d)/u;
/** Each number doubles the spellings. A key with more has them all set off, or none. */
const MOST_NUMBERS = 4;

/**
 * A name does not tell whether a number is a word of its own, so each may be.
 *
 *     'ssn_last4'     'ssn_last_4'
 *     's3_bucket2'    's3_bucket_2', 's_3_bucket2', 's_3_bucket_2'
 */
export function spellingsOf(key: string, { mark }: Namer): string[] {
  if (mark === undefined) return [];
  const [start = '', ...numbers] = key.split(BEFORE_NUMBER);
  if (numbers.length > MOST_NUMBERS) return [[start, ...numbers].join(mark)];
  let spellings = [start];
  for (const rest of numbers) spellings = spellings.flatMap((each) => [each + rest, each + mark + rest]);
  return spellings.slice(1);
}

/**
 * A spelling that is a property's own key, or that two keys share, is no alias.
 *
 * @param model With the keys of this naming.
 * @param tag The key of the tag, if the class is read as a member of a union.
 */
export function aliasesIn({ properties }: PayloadModel, namer: Namer, tag: string | undefined): Aliases {
  const tags = tag === undefined ? [] : [tag];
  const spelt = new Set([
    ...properties.filter(({ serialization }) => !serialization.isNamed).map(({ key }) => key),
    ...tags,
  ]);
  const candidates = [...spelt].map((key) => [key, spellingsOf(key, namer)] as const);
  const claims = [...properties.map(({ key }) => key), ...tags, ...candidates.flatMap(([, each]) => each)];
  const isFree = (alias: string): boolean => claims.indexOf(alias) === claims.lastIndexOf(alias);
  const free = candidates.map(([key, spellings]) => [key, spellings.filter(isFree)] as const);
  return new Map(free.filter(([, aliases]) => aliases.length > 0));
}

/** The key that `@Valid(…, { key })` names, if it has other spellings. */
export function elementKeyOf({ declarations }: PayloadProperty, namer: Namer): string | undefined {
  const name = declarations.findLast(({ cascade }) => cascade?.key)?.cascade?.key;
  const key = name !== undefined && namer.mark !== undefined ? namer.keyOf(name) : '';
  return BEFORE_NUMBER.test(key) ? key : undefined;
}
