/** What we know of class-validator's commonest rules. */
import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { attempt } from '../attempt.js';
import { authorOf } from '../stores/stock-identity.js';
import { isObject, kindOf, type Kind } from '../types/kinds.js';
import { commonUuid, isCommonEmail, isCommonIsoDate, isCommonUrl, type QuickTest } from './formats.js';
import type { BuiltInRule } from './rule.js';

/** The rule's message after `$property `, then the kinds that it takes, and its rank. */
type Entry = [message: string, accepts?: readonly Kind[], rank?: number];

const PRESENCE = 0;
const TYPE = 1;

const TEXT: readonly Kind[] = ['string'];
const NUMBER: readonly Kind[] = ['number'];
const ARRAY: readonly Kind[] = ['array'];

const LONGER = 'must be longer than or equal to $constraint1 characters';
const ISO = 'must be a valid ISO 8601 date string';
const ONE_OF = 'must be one of the following values: $constraint';

const ENTRIES: Record<string, Entry> = {
  isDefined: ['should not be null or undefined', undefined, PRESENCE],
  isNotEmpty: ['should not be empty', undefined, PRESENCE],
  isString: ['must be a string', TEXT, TYPE],
  isBoolean: ['must be a boolean value', ['boolean'], TYPE],
  isArray: ['must be an array', ARRAY, TYPE],
  isObject: ['must be an object', ['object', 'date', 'set', 'map', 'record'], TYPE],
  isDate: ['must be a Date instance', ['date'], TYPE],
  isInt: ['must be an integer number', NUMBER, TYPE],
  isNumber: ['must be a number conforming to the specified constraints', NUMBER, TYPE],
  isIn: [`${ONE_OF}1`, undefined, TYPE],
  isEnum: [`${ONE_OF}2`, undefined, TYPE],
  min: ['must not be less than $constraint1', NUMBER],
  max: ['must not be greater than $constraint1', NUMBER],
  isPositive: ['must be a positive number', NUMBER],
  isNegative: ['must be a negative number', NUMBER],
  isLength: [LONGER, TEXT],
  minLength: [LONGER, TEXT],
  maxLength: [LONGER.replace('longer', 'shorter'), TEXT],
  matches: ['must match $constraint1 regular expression', TEXT],
  isEmail: ['must be an email', TEXT],
  isUrl: ['must be a URL address', TEXT],
  isUuid: ['must be a UUID', TEXT],
  isDateString: [ISO, TEXT],
  isIso8601: [ISO, TEXT],
  isNumberString: ['must be a number string', TEXT],
  isBooleanString: ['must be a boolean string', TEXT],
  isDecimal: ['is not a valid decimal number.', TEXT],
  arrayNotEmpty: ['should not be empty', ARRAY],
  arrayMinSize: ['must contain at least $constraint1 elements', ARRAY],
  arrayMaxSize: ['must contain no more than $constraint1 elements', ARRAY],
};

/** These only compare their value, so nothing can prove them class-validator's. They are always called. */
const UNPROVABLE = /^is(?:Defined|NotEmpty|Int|Positive|Negative|DateString|BooleanString)$/;

/** Nothing if we do not know the name, or if a user's own validator has taken it. */
export function builtInRule(
  name: string,
  constraints: unknown[] | undefined,
  wrapper: ValidatorConstraintInterface,
): BuiltInRule | undefined {
  if (!Object.hasOwn(ENTRIES, name)) return undefined;
  const [message, kinds, rank] = ENTRIES[name] as Entry;
  // A namesake's message function may throw without a real value.
  const actual = attempt(() => wrapper.defaultMessage?.({ constraints } as ValidationArguments));
  if (actual?.replace('each value in ', '') !== `$property ${message}`) return undefined;
  const author = authorOf(wrapper, !UNPROVABLE.test(name));
  if (author === 'user') return undefined;

  const isProven = author === 'stock';
  const [first, second] = constraints ?? [];
  const choices = name === 'isIn' ? first : name === 'isEnum' ? second : undefined;
  const [kind, ...others] = new Set(Array.isArray(choices) ? choices.map(kindOf) : []);
  const accepts = kind && others.length === 0 ? [kind] : kinds;
  return { accepts, rank, isProven, quickTest: isProven ? quickTestOf(name, first) : undefined };
}

/** A rule that has options may mean something else. */
function quickTestOf(name: string, options: unknown): QuickTest | undefined {
  if (name === 'isUuid' && (options === '4' || options === 4)) return commonUuid('4');
  if (options !== undefined && !(isObject(options) && Object.keys(options).length === 0)) return undefined;
  if (name === 'isUuid') return options ? undefined : commonUuid();
  return { isEmail: isCommonEmail, isUrl: isCommonUrl, isIso8601: isCommonIsoDate }[name];
}
