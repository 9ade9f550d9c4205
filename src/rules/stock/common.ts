/** class-validator's commonest rules, which type a payload, enter schemas and are inlined. */
import type { Class } from '../../support/class.js';
import { isMissing, isObject, kindOf, type Kind } from '../../model/types/kinds.js';
import { commonUuid, isCommonEmail, isCommonIsoDate, isCommonUrl } from '../formats.js';
import { type Meaning, membersOfEnum, OTHER } from '../meanings.js';

export interface StockDescriptor {
  /** How its message begins, after `$property`. That tells it from a user's rule of the same name. */
  readonly message: string;
  /** It is given the decorator's arguments, as they are. */
  readonly meanings: (first: unknown, second: unknown) => readonly Meaning[];
}

export interface CommonDescriptor extends StockDescriptor {
  readonly accepts?: readonly Kind[] | ((meanings: readonly Meaning[]) => readonly Kind[] | undefined);
  /** Of several rules that refuse a missing or mistyped value, the lowest rank speaks. */
  readonly rank?: number;
  /** It only compares its value, so nothing can prove it class-validator's. It is always called. */
  readonly isUnprovable?: true;
}

const PRESENCE = 0;
const TYPE = 1;

const LONGER = 'must be longer than or equal to $constraint1 characters';
const ONE_OF = 'must be one of the following values: $constraint';

export const DECIMAL_TEXT = [/[1-9]\d*/, /[1-9]\d*\.\d\d/];

type Meanings = StockDescriptor['meanings'];

const rule =
  (...accepts: Kind[]) =>
  (message: string, meanings: Meanings): CommonDescriptor => ({ message, meanings, accepts });
const [text, number, array] = [rule('string'), rule('number'), rule('array')];

function ofType(message: string, type: Meaning<'type'>['type'], accepts: Kind[] = [type]): CommonDescriptor {
  return { message, accepts, rank: TYPE, meanings: () => [{ is: 'type', type }] };
}

function choice(message: string, valuesOf: (first: unknown) => unknown): CommonDescriptor {
  return {
    message,
    rank: TYPE,
    meanings(first) {
      const values = valuesOf(first);
      return [Array.isArray(values) ? { is: 'oneOf', values } : OTHER];
    },
    accepts([meaning]) {
      const [kind, ...others] = new Set(meaning?.is === 'oneOf' ? meaning.values.map(kindOf) : []);
      return kind && others.length === 0 ? [kind] : undefined;
    },
  };
}

function bound(is: 'lowerBound' | 'upperBound', value: unknown, inclusive = true): Meaning[] {
  return [typeof value === 'number' && !Number.isNaN(value) ? { is, value, inclusive } : OTHER];
}

function size(min: unknown = 0, max: unknown = Infinity, skipsSelectors = false): Meaning[] {
  if (typeof min !== 'number' || typeof max !== 'number' || !(min < Infinity && max >= 0)) return [OTHER];
  return [{ is: 'size', min: Math.max(0, Math.ceil(min)), max: Math.floor(max), skipsSelectors }];
}

function isTuned(options: unknown): boolean {
  return options !== undefined && !(isObject(options) && Object.keys(options).length === 0);
}

/** A format that has options may take more, or less. */
function format(meaning: Meaning<'format'>, ...examples: RegExp[]): Meanings {
  return (options) => [isTuned(options) ? { is: 'other', examples } : meaning];
}

function uuid(version: unknown): Meaning[] {
  if (isMissing(version) || version === 'all')
    return [{ is: 'format', name: 'uuid', quickTest: commonUuid() }];
  const digit = typeof version === 'string' || typeof version === 'number' ? Number(version) : NaN;
  // Older versions of class-validator take any variant for these, and do not know the others.
  return digit === 4 || digit === 5
    ? [{ is: 'format', name: 'uuid', version: digit, quickTest: commonUuid(String(digit)) }]
    : [{ is: 'format', name: 'uuid' }, OTHER];
}

function matches(source: unknown, flags: unknown): Meaning[] {
  const pattern =
    source instanceof RegExp ? source : new RegExp(source as string, flags as string | undefined);
  // It is applied by `match`, which keeps no place under `g`.
  const stateless = pattern.global ? new RegExp(pattern, pattern.flags.replace('g', '')) : pattern;
  return [pattern.sticky ? OTHER : { is: 'pattern', pattern: stateless, isWhole: false }];
}

const isoDate = text('must be a valid ISO 8601 date string', (options) => [
  { is: 'format', name: 'isoDate', quickTest: isTuned(options) ? undefined : isCommonIsoDate },
]);

const unprovable = (descriptor: CommonDescriptor): CommonDescriptor => ({
  ...descriptor,
  isUnprovable: true,
});

// prettier-ignore
export const COMMON_RULES: Readonly<Record<string, CommonDescriptor>> = {
  isDefined: unprovable({ message: 'should not be null or undefined', rank: PRESENCE, meanings: () => [{ is: 'present' }] }),
  isNotEmpty: unprovable({ message: 'should not be empty', rank: PRESENCE, meanings: () => [{ is: 'notEmptyText' }] }),

  isString: ofType('must be a string', 'string'),
  isBoolean: ofType('must be a boolean value', 'boolean'),
  isArray: ofType('must be an array', 'array'),
  isObject: ofType('must be an object', 'object', ['object', 'date', 'set', 'map', 'record']),
  isDate: ofType('must be a Date instance', 'date'),
  isInstance: { message: 'must be an instance of ', meanings: (type) => [{ is: 'instanceOf', type: type as Class }] },
  isInt: unprovable({ ...ofType('must be an integer number', 'number'), meanings: () => [{ is: 'integer', isSafe: false }] }),
  isNumber: {
    ...ofType('must be a number conforming to the specified constraints', 'number'),
    meanings: (options) => [{ is: 'type', type: 'number' }, ...(isTuned(options) ? [OTHER] : [])],
  },

  isIn: choice(`${ONE_OF}1`, (values) => values),
  isEnum: choice(`${ONE_OF}2`, (members) => Object.freeze(membersOfEnum(members as object))),
  equals: { message: 'must be equal to $constraint1', meanings: (value) => [{ is: 'oneOf', values: Object.freeze([value]) }] },

  min: number('must not be less than $constraint1', (value) => bound('lowerBound', value)),
  max: number('must not be greater than $constraint1', (value) => bound('upperBound', value)),
  isPositive: unprovable(number('must be a positive number', () => bound('lowerBound', 0, false))),
  isNegative: unprovable(number('must be a negative number', () => bound('upperBound', 0, false))),

  isLength: text(LONGER, (min, max) => size(min, max, true)),
  minLength: text(LONGER, (min) => size(min, Infinity, true)),
  maxLength: text(LONGER.replace('longer', 'shorter'), (max) => size(0, max, true)),
  matches: text('must match $constraint1 regular expression', matches),
  isEmail: text('must be an email', format({ is: 'format', name: 'email', quickTest: isCommonEmail }, /[a-z]+@example\.org/)),
  // It takes `example.org` too, which is no URI.
  isUrl: text('must be a URL address', (options) => [
    { is: 'other', examples: [/https:\/\/example\.org(?:\/[a-z]+)?/, /(?:ftp:\/\/|http:\/\/)?[a-z]+\.io/], quickTest: isTuned(options) ? undefined : isCommonUrl },
  ]),
  isUuid: text('must be a UUID', uuid),
  isDateString: unprovable(isoDate),
  isIso8601: isoDate,
  isNumberString: text('must be a number string', () => [{ is: 'other', examples: DECIMAL_TEXT }]),
  isDecimal: text('is not a valid decimal number.', () => [{ is: 'other', examples: DECIMAL_TEXT }]),
  isBooleanString: unprovable(text('must be a boolean string', () => [{ is: 'oneOf', values: ['true', 'false', '1', '0'] }])),

  arrayNotEmpty: array('should not be empty', () => size(1)),
  arrayMinSize: array('must contain at least $constraint1 elements', (min) => size(min)),
  arrayMaxSize: array('must contain no more than $constraint1 elements', (max) => size(0, max)),
};
