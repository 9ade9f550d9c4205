/**
 * For each pure rule, an expression that is true only if the rule holds for `value`, which is of a
 * kind that the rule accepts. It may be false for a good value: the interpreter then decides.
 */
import type { Rule } from '../model/rules/rule.js';
import type { Kind } from '../model/types/kinds.js';
import { sizeOf } from '../model/types/size.js';
import type { Code } from './code.js';

type Guard = (value: string, ref: Code['ref'], rule: Rule, kind: Kind | undefined) => string | undefined;

const SURROGATE = /[\ud800-\udfff]/;
/** The characters that class-validator may count as less than one. */
const COMBINING = /[\ud800-\uffff]/;

const always: Guard = () => 'true';

const compared =
  (operator: string, boundOf: (rule: Rule) => unknown, part = ''): Guard =>
  (value, ref, rule) => {
    const bound = boundOf(rule);
    return typeof bound === 'number' || typeof bound === 'bigint'
      ? `${value}${part} ${operator} ${ref(bound)}`
      : 'false';
  };

const zero = (): number => 0;
const attribute = (rule: Rule): unknown => rule.attributes.value;
const constraints = (rule: Rule): unknown[] => rule.attributes.constraints as unknown[];
const first = (rule: Rule): unknown => constraints(rule)[0];

const sizeBetween: Guard = (value, ref, { name, attributes }, kind) => {
  const { min = name === 'NotEmpty' ? 1 : 0, max = Infinity } = attributes as { min?: number; max?: number };
  const size = kind === 'string' || kind === 'array' ? `${value}.length` : `${ref(sizeOf)}(${value})`;
  const within = `${size} >= ${ref(min)} && ${size} <= ${ref(max)}`;
  // A code point takes one or two code units.
  return kind === 'string' && min > 1
    ? `${within} && (${size} >= ${ref(min * 2 - 1)} || !${ref(SURROGATE)}.test(${value}))`
    : within;
};

/** What class-validator counts as one character takes three code units at most. */
function stockLength(value: string, ref: Code['ref'], min: unknown, max: unknown = Infinity): string {
  const least = Math.ceil(min as number);
  const isPlainlyLong = `${value}.length >= ${ref(least)} && !${ref(COMBINING)}.test(${value})`;
  return `${value}.length <= ${ref(max)} && (${value}.length >= ${ref(least * 3 - 2)} || ${isPlainlyLong})`;
}

function among(value: string, ref: Code['ref'], choices: unknown): string | undefined {
  if (!Array.isArray(choices) || choices.length === 0) return undefined;
  // class-validator's list is the user's own, and may change.
  if (!Object.isFrozen(choices)) return `${ref(choices)}.indexOf(${value}) >= 0`;
  if (choices.length > 8) return `${ref(new Set(choices))}.has(${value})`;
  return `(${choices.map((choice) => `${value} === ${ref(choice)}`).join(' || ')})`;
}

const OURS: Record<string, Guard> = {
  Required: always,
  NotNull: always,
  NotEmpty: sizeBetween,
  // Text that starts with a visible ASCII character needs no trimming.
  NotBlank: (value) =>
    `${value} !== '' && ((${value}.charCodeAt(0) - 33) >>> 0 < 94 || ${value}.trim() !== '')`,
  Length: sizeBetween,
  Size: sizeBetween,
  Pattern: (value, ref, { pattern }) => `${ref(pattern)}.test(${value})`,
  Min: compared('>=', attribute),
  Max: compared('<=', attribute),
  Range: (value, ref, { attributes: { min, max = Infinity } }) =>
    `${value} >= ${ref(min)} && ${value} <= ${ref(max)}`,
  Positive: compared('>', zero),
  PositiveOrZero: compared('>=', zero),
  Negative: compared('<', zero),
  NegativeOrZero: compared('<=', zero),
  Integer: (value, _ref, _rule, kind) => (kind === 'bigint' ? 'true' : `Number.isSafeInteger(${value})`),
  AssertTrue: (value) => `${value} === true`,
  AssertFalse: (value) => `${value} === false`,
  OneOf: (value, ref, { attributes }) => among(value, ref, attributes.values),
};

const STOCK: Record<string, Guard> = {
  isString: always,
  isBoolean: always,
  isArray: always,
  isDate: always,
  isNumber: (value, _ref, rule) =>
    'maxDecimalPlaces' in Object(first(rule)) ? undefined : `Number.isFinite(${value})`,
  isIn: (value, ref, rule) => among(value, ref, first(rule)),
  isEnum: (value, ref, rule) => among(value, ref, Object.freeze([...(constraints(rule)[1] as unknown[])])),
  min: compared('>=', first),
  max: compared('<=', first),
  isLength: (value, ref, rule) => stockLength(value, ref, first(rule), constraints(rule)[1]),
  minLength: (value, ref, rule) => stockLength(value, ref, first(rule)),
  maxLength: (value, ref, rule) => stockLength(value, ref, 0, first(rule)),
  matches: (value, ref, rule) => {
    const pattern = first(rule);
    return pattern instanceof RegExp && !/[gy]/.test(pattern.flags)
      ? `${ref(pattern)}.test(${value})`
      : undefined;
  },
  arrayNotEmpty: compared('>', zero, '.length'),
  arrayMinSize: compared('>=', first, '.length'),
  arrayMaxSize: compared('<=', first, '.length'),
};

/** A rule that has no guard of its own is called. For class-validator's `each`, the value is one element. */
export function ruleGuard(rule: Rule, kind: Kind | undefined, value: string, { ref }: Code): string {
  const { name, stock } = rule;
  const accepts = rule.accepts ?? stock?.builtIn?.accepts;
  if (accepts && (kind === undefined || !accepts.includes(kind))) return 'false';
  if (name === 'nestedValidation') return `typeof ${value} === 'object'`;
  // A format's other spellings are slow to decide, which only the interpreter should do.
  const quickTest = rule.quickTest ?? stock?.builtIn?.quickTest;
  if (quickTest) return `${ref(quickTest)}(${value})`;
  const guard = stock ? stock.builtIn?.isProven && STOCK[name] : OURS[name];
  return (guard && guard(value, ref, rule, kind)) || `${ref(stock?.testOne ?? rule.test)}(${value}) === true`;
}
