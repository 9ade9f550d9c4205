/**
 * What we know of class-validator's commonest rules: the type that each implies, and a fast form.
 * The verdict on anything that a fast form does not pass is still class-validator's.
 */
import { COLLECTIONS, kindOf, type Kind } from '../types/kinds.js';
import type { BuiltInRule, FastForm } from './rule.js';

/** The rule's stock message after `$property `, which tells it from a namesake, then the facts. */
type Entry = [message: string, accepts?: readonly Kind[], fast?: FastForm, rank?: number];

const PRESENCE = 0;
const TYPE = 1;

const TEXT: readonly Kind[] = ['string'];
const NUMBER: readonly Kind[] = ['number'];
const ARRAY: readonly Kind[] = ['array'];

const LONGER = 'must be longer than or equal to $constraint1 characters';
const ISO = 'must be a valid ISO 8601 date string';
const ONE_OF = 'must be one of the following values: $constraint';

/** The characters that class-validator may count as less than one. */
const COMBINING = /[\ud800-\uffff]/;

const always: FastForm = () => 'true';
const called =
  (name: string): FastForm =>
  (value) =>
    `${name}(${value})`;
const compared =
  (operator: string, bound: unknown): FastForm =>
  (value, ref) =>
    typeof bound === 'number' ? value + operator + ref(bound) : 'false';

/** What class-validator counts as one character takes three code units at most. */
const lengthBetween =
  (min: unknown, max: unknown = Infinity): FastForm =>
  (value, ref) => {
    const least = Math.ceil(min as number);
    const plainlyLong = `${value}.length>=${ref(least)}&&!${ref(COMBINING)}.test(${value})`;
    return `${value}.length<=${ref(max)}&&(${value}.length>=${ref(least * 3 - 2)}||${plainlyLong})`;
  };

function among(message: string, values: unknown): Entry {
  if (!Array.isArray(values)) return [message];
  const [kind, ...others] = new Set(values.map(kindOf));
  const fast: FastForm = (value, ref) => `${ref(values)}.indexOf(${value})>=0`;
  return [message, kind && others.length === 0 ? [kind] : undefined, fast, TYPE];
}

function matching(pattern: unknown): FastForm | undefined {
  if (!(pattern instanceof RegExp) || /[gy]/.test(pattern.flags)) return undefined;
  return (value, ref) => `${ref(pattern)}.test(${value})`;
}

const ENTRIES: Record<string, (first: unknown, second: unknown) => Entry> = {
  isDefined: () => ['should not be null or undefined', undefined, always, PRESENCE],
  isNotEmpty: () => ['should not be empty', undefined, (value) => `${value}!==''`, PRESENCE],
  isString: () => ['must be a string', TEXT, always, TYPE],
  isBoolean: () => ['must be a boolean value', ['boolean'], always, TYPE],
  isArray: () => ['must be an array', ARRAY, always, TYPE],
  isObject: () => ['must be an object', ['object', 'date', ...COLLECTIONS.slice(1)], undefined, TYPE],
  isDate: () => ['must be a Date instance', ['date'], always, TYPE],
  isInt: () => ['must be an integer number', NUMBER, called('Number.isInteger'), TYPE],
  isNumber: (options) => [
    'must be a number conforming to the specified constraints',
    NUMBER,
    'maxDecimalPlaces' in Object(options) ? undefined : called('Number.isFinite'),
    TYPE,
  ],
  isIn: (values) => among(`${ONE_OF}1`, values),
  isEnum: (_enum, values) => among(`${ONE_OF}2`, values),
  min: (min) => ['must not be less than $constraint1', NUMBER, compared('>=', min)],
  max: (max) => ['must not be greater than $constraint1', NUMBER, compared('<=', max)],
  isPositive: () => ['must be a positive number', NUMBER, compared('>', 0)],
  isNegative: () => ['must be a negative number', NUMBER, compared('<', 0)],
  isLength: (min, max) => [LONGER, TEXT, lengthBetween(min, max)],
  minLength: (min) => [LONGER, TEXT, lengthBetween(min)],
  maxLength: (max) => [LONGER.replace('longer', 'shorter'), TEXT, lengthBetween(0, max)],
  matches: (pattern) => ['must match $constraint1 regular expression', TEXT, matching(pattern)],
  isEmail: () => ['must be an email', TEXT],
  isUrl: () => ['must be a URL address', TEXT],
  isUuid: () => ['must be a UUID', TEXT],
  isDateString: () => [ISO, TEXT],
  isIso8601: () => [ISO, TEXT],
  isNumberString: () => ['must be a number string', TEXT],
  isBooleanString: () => ['must be a boolean string', TEXT],
  isDecimal: () => ['is not a valid decimal number.', TEXT],
  arrayNotEmpty: () => ['should not be empty', ARRAY, compared('.length>', 0)],
  arrayMinSize: (min) => ['must contain at least $constraint1 elements', ARRAY, compared('.length>=', min)],
  arrayMaxSize: (max) => [
    'must contain no more than $constraint1 elements',
    ARRAY,
    compared('.length<=', max),
  ],
};

/** Nothing if we do not know the name, or if a user's own validator has taken it. */
export function builtInRule(
  name: string,
  [first, second]: readonly unknown[],
  stockMessage: () => string | undefined,
): BuiltInRule | undefined {
  const entry = Object.hasOwn(ENTRIES, name) ? ENTRIES[name]?.(first, second) : undefined;
  if (!entry) return undefined;
  const [message, accepts, fast, rank] = entry;
  const isStock = stockMessage()?.replace('each value in ', '') === `$property ${message}`;
  return isStock ? { accepts, fast, rank } : undefined;
}
