/** The JSON Schema keywords for class-validator's commonest rules. */
import { patternKeyword } from '../model/rules/pattern-keyword.js';
import type { JsonSchema, Rule } from '../model/rules/rule.js';

type Keywords = (first: unknown, second: unknown) => JsonSchema | undefined;

/** A rule that was given options no longer means what the bare keywords say. */
const unlessTuned =
  (keywords: JsonSchema): Keywords =>
  (options) =>
    options === undefined || (typeof options === 'object' && Object.keys(options ?? {}).length === 0)
      ? keywords
      : undefined;

const oneOf = (values: unknown): JsonSchema | undefined =>
  Array.isArray(values) && values.every((value) => /^(str|num|boo)/.test(typeof value) || value === null)
    ? { enum: [...new Set(values)] }
    : undefined;

const KEYWORDS: Partial<Record<string, Keywords>> = {
  isDefined: () => ({}),
  isNotEmpty: () => ({ not: { const: '' } }),
  isString: () => ({ type: 'string' }),
  isBoolean: () => ({ type: 'boolean' }),
  isArray: () => ({ type: 'array' }),
  isObject: () => ({ type: 'object' }),
  isDate: () => ({}),
  isInt: () => ({ type: 'integer' }),
  isNumber: unlessTuned({ type: 'number' }),
  isIn: oneOf,
  isEnum: (_enum, values) => oneOf(values),
  min: (minimum) => ({ minimum }),
  max: (maximum) => ({ maximum }),
  isPositive: () => ({ exclusiveMinimum: 0 }),
  isNegative: () => ({ exclusiveMaximum: 0 }),
  isLength: (minLength, maxLength) => (maxLength === undefined ? { minLength } : { minLength, maxLength }),
  minLength: (minLength) => ({ minLength }),
  maxLength: (maxLength) => ({ maxLength }),
  matches: (pattern, flags) =>
    patternKeyword(pattern instanceof RegExp ? pattern : new RegExp(pattern as string, flags as string)),
  isEmail: unlessTuned({ format: 'email' }),
  isUuid: unlessTuned({ format: 'uuid' }),
  isUrl: unlessTuned({ format: 'uri' }),
  isDateString: unlessTuned({ anyOf: [{ format: 'date-time' }, { format: 'date' }] }),
  isBooleanString: () => ({ enum: ['true', 'false', '1', '0'] }),
  arrayNotEmpty: () => ({ minItems: 1 }),
  arrayMinSize: (minItems) => ({ minItems }),
  arrayMaxSize: (maxItems) => ({ maxItems }),
};

export function stockKeywords({ name, attributes, stock }: Rule): JsonSchema | undefined {
  const [first, second] = attributes.constraints as unknown[];
  return stock?.builtIn && KEYWORDS[name]?.(first, second);
}
