/** The JSON Schema keywords for each meaning. They never refuse a valid value. */
import { attempt } from '../support/attempt.js';
import { compareDecimals, toDecimal } from '../rules/decimal.js';
import { type Bound, type Format, type Meaning, type MeaningTable, translated } from '../rules/meanings.js';
import { type JsonSchema, type Rule, SAFE_INTEGER } from '../rules/rule.js';
import type { Kind } from '../model/types/kinds.js';
import { combined } from './keywords.js';

export interface Keywords {
  readonly keywords: JsonSchema;
  /** They also refuse all that the rule does. */
  readonly areExact: boolean;
}

const exactly = (keywords: JsonSchema): Keywords => ({ keywords, areExact: true });
const roughly = (keywords: JsonSchema = {}): Keywords => ({ keywords, areExact: false });
const none = (): Keywords => roughly();

const FORMATS: Record<Format, Keywords> = {
  email: exactly({ format: 'email' }),
  uri: exactly({ format: 'uri' }),
  uuid: exactly({ format: 'uuid' }),
  day: exactly({ format: 'date' }),
  // ISO 8601 also has years, weeks, and times without an offset.
  isoDate: roughly({ anyOf: [{ format: 'date-time' }, { format: 'date' }, { pattern: '^[+-]?[0-9]{4}' }] }),
};

/** What the keywords of a size are called after `min` and `max`. A file's bytes have none. */
const UNITS: Record<Kind, string | undefined> = {
  string: 'Length',
  array: 'Items',
  set: 'Items',
  map: 'Properties',
  record: 'Properties',
  number: undefined,
  bigint: undefined,
  boolean: undefined,
  date: undefined,
  object: undefined,
};

const KEYWORDS: MeaningTable<Keywords, Kind | undefined> = {
  present: () => exactly({}),
  absent: () => exactly({ not: {} }),
  type: ({ type }) => exactly(type === 'date' ? {} : { type }),
  instanceOf: none,
  nestable: none,
  oneOf: among,
  notEmptyText: () => exactly({ not: { const: '' } }),
  lowerBound: (bound, kind) =>
    bounded(bound.inclusive ? 'minimum' : 'exclusiveMinimum', -Infinity, bound, kind),
  upperBound: (bound, kind) =>
    bounded(bound.inclusive ? 'maximum' : 'exclusiveMaximum', Infinity, bound, kind),
  integer: ({ isSafe }, kind) =>
    exactly(kind === 'bigint' ? {} : isSafe ? SAFE_INTEGER : { type: 'integer' }),
  // Validators divide doubles, and so find that 0.3 is no multiple of 0.1.
  multipleOf: ({ step }, kind) =>
    kind === 'number' && Number.isSafeInteger(Number(step) * 1024)
      ? exactly({ multipleOf: Number(step) })
      : none(),
  digits: none,
  size: sized,
  notBlank: () => exactly({ pattern: '\\S' }),
  pattern: matching,
  format: ({ name, version }) =>
    version === undefined
      ? FORMATS[name]
      : exactly({ format: name, pattern: `^.{14}${version}.{4}[89abAB]` }),
  time: none,
  unique: ({ isByKey }) => (isByKey ? none() : exactly({ uniqueItems: true })),
  includes: none,
  // Validators take it for a remark.
  mediaType: ({ types: [type, other] }) => roughly(other === undefined ? { contentMediaType: type } : {}),
  other: none,
};

/** A null among the values is for the property's presence to say. */
function among({ values }: Meaning<'oneOf'>, kind: Kind | undefined): Keywords {
  const present = [...new Set(values)].filter((value) => value !== null && value !== undefined);
  const isJson = (value: unknown): boolean =>
    typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  if (!present.every(isJson)) return none();
  if (present.length === 0) return exactly({ not: {} });
  return exactly(kind === 'boolean' && present.length === 1 ? { const: present[0] } : { enum: present });
}

/** @param open The bound that every number is within. */
function bounded(keyword: string, open: number, { value }: Bound, kind: Kind | undefined): Keywords {
  if (kind !== 'number') return none();
  if (value === open) return exactly({});
  const [given, nearest] = [toDecimal(value), toDecimal(Number(value))];
  const isDouble =
    given &&
    nearest &&
    (typeof value === 'bigint' ? BigInt(Number(value)) === value : compareDecimals(given, nearest) === 0);
  return isDouble ? exactly({ [keyword]: Number(value) }) : none();
}

function sized({ min, max }: Meaning<'size'>, kind: Kind | undefined): Keywords {
  const unit = kind && UNITS[kind];
  return unit
    ? exactly({ ...(min > 0 && { [`min${unit}`]: min }), ...(max < Infinity && { [`max${unit}`]: max }) })
    : none();
}

/** JSON Schema has no flags, and reads every pattern in Unicode mode, where `\p{L}` and `\u{41}` mean other things. */
function matching({ pattern: { source, flags } }: Meaning<'pattern'>): Keywords {
  const isMisread = flags === '' && /\\(?:[pP]|u\{)/.test(source.replaceAll('\\\\', ''));
  const pattern =
    /^u?$/.test(flags) && !isMisread ? attempt(() => new RegExp(source, 'u').source) : undefined;
  return pattern === undefined ? none() : exactly({ pattern });
}

/** @param kind The kind that the value is read as. */
export function keywordsOf({ meanings, jsonSchema, stock }: Rule, kind: Kind | undefined): Keywords {
  if (!meanings) {
    const own = jsonSchema?.(kind);
    return own ? exactly(own) : none();
  }
  // class-validator's rules say what they take, whatever the property's type is.
  const [only, other] = stock?.builtIn?.accepts ?? [];
  const all = meanings.map((meaning) => translated(KEYWORDS, meaning, only && !other ? only : kind));
  return {
    keywords: all.map(({ keywords }) => keywords).reduce(combined, {}),
    areExact: all.every(({ areExact }) => areExact),
  };
}
