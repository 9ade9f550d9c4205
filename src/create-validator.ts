import { startBuilder, startCopy, type builderFor, type toBuilder } from './builder/builder-for.js';
import { parseJson, parseJsonAsync } from './payload/json/parse-json.js';
import { parse, parseAsync, tryParse, tryParseAsync } from './payload/parse.js';
import { applyPatch, applyPatchAsync } from './payload/patch/apply-patch.js';
import { parsePatch, parsePatchAsync } from './payload/patch/parse-patch.js';
import { settingsOf, withDefaults } from './plan/options.js';
import type { ParseOptions } from './plan/read-policy.js';
import { checksFor } from './validation/fluent-checks.js';
import { validateProperty, validateValue } from './validation/validate-property.js';
import { assertValid, validate, validateAsync } from './validation/validate.js';

/** The library's functions with other defaults. Made by {@link createValidator}. */
export interface Validator {
  readonly validate: typeof validate;
  readonly validateAsync: typeof validateAsync;
  readonly assertValid: typeof assertValid;
  readonly validateProperty: typeof validateProperty;
  readonly validateValue: typeof validateValue;
  readonly checksFor: typeof checksFor;
  readonly builderFor: typeof builderFor;
  readonly toBuilder: typeof toBuilder;
  readonly parse: typeof parse;
  readonly tryParse: typeof tryParse;
  readonly parseAsync: typeof parseAsync;
  readonly tryParseAsync: typeof tryParseAsync;
  readonly parseJson: typeof parseJson;
  readonly parseJsonAsync: typeof parseJsonAsync;
  readonly parsePatch: typeof parsePatch;
  readonly parsePatchAsync: typeof parsePatchAsync;
  readonly applyPatch: typeof applyPatch;
  readonly applyPatchAsync: typeof applyPatchAsync;
}

/**
 * Gives the library's functions other defaults. A call's own options still win.
 *
 * @example
 * ```ts
 * export const { builderFor, parse } = createValidator({ locale: 'de', unknown: 'reject' });
 * ```
 */
export function createValidator(defaults: ParseOptions = {}): Validator {
  const fixed = { ...defaults };
  // Refuses a bad default now, not at some later call.
  settingsOf(fixed);
  const merged = (options: ParseOptions | undefined): ParseOptions | undefined =>
    withDefaults(fixed, options);
  return {
    validate: (object, options) => validate(object, merged(options)),
    validateAsync: (object, options) => validateAsync(object, merged(options)),
    assertValid: (object, options) => {
      assertValid(object, merged(options));
    },
    validateProperty: (object, name, options) => validateProperty(object, name, merged(options)),
    validateValue: (type, name, value, options) => validateValue(type, name, value, merged(options)),
    checksFor: (type, options) => checksFor(type, merged(options)),
    builderFor: (source, ...args) => startBuilder(source, args, fixed),
    toBuilder: (instance) => startCopy(instance, fixed),
    parse: (type, input, options) => parse(type, input, merged(options)),
    tryParse: (type, input, options) => tryParse(type, input, merged(options)),
    parseAsync: (type, input, options) => parseAsync(type, input, merged(options)),
    tryParseAsync: (type, input, options) => tryParseAsync(type, input, merged(options)),
    parseJson: (type, json, options) => parseJson(type, json, merged(options)),
    parseJsonAsync: (type, json, options) => parseJsonAsync(type, json, merged(options)),
    parsePatch: (type, input, options) => parsePatch(type, input, merged(options)),
    parsePatchAsync: (type, input, options) => parsePatchAsync(type, input, merged(options)),
    applyPatch: (instance, input, options) => applyPatch(instance, input, merged(options)),
    applyPatchAsync: (instance, input, options) => applyPatchAsync(instance, input, merged(options)),
  };
}
