/** How a call reads payloads, from its options. */
import { settingsOf, type Settings, type ValidationOptions } from './options.js';
import type { Variant } from './plan-cache.js';
import { DEFAULT_SELECTION, groupsIn, type Selection } from './selection.js';

/** The options of every call that reads a payload. */
export interface ParseOptions extends ValidationOptions {
  /** What to do with a key that the class does not take. Default: `strip`. */
  readonly unknown?: 'strip' | 'reject' | undefined;
  /**
   * For query strings and forms: read numbers and booleans from text, `''` as absent, and a lone
   * value as a list. Default: only for `URLSearchParams` and `FormData`.
   */
  readonly coerce?: boolean | undefined;
}

export interface ReadPolicy extends Variant {
  readonly rejects: boolean;
  readonly coerces: boolean;
  /** As under class-validator's `whitelist`, class-transformer's decorators alone admit no key. */
  readonly validatedOnly: boolean;
  readonly groups: readonly string[];
}

/** A call's options, resolved. An integration works them out once and keeps them. */
export interface ParseSettings {
  readonly settings: Settings;
  readonly policy: ReadPolicy;
  /** The policy for `URLSearchParams` and `FormData`. */
  readonly formPolicy: ReadPolicy;
}

const usualPolicies: ReadPolicy[] = [];

const DEFAULT_PARSE_SETTINGS = resolve({}, false);

export function parseSettingsOf(options: ParseOptions | undefined, validatedOnly = false): ParseSettings {
  return options === undefined ? DEFAULT_PARSE_SETTINGS : resolve(options, validatedOnly);
}

function resolve(options: ParseOptions, validatedOnly: boolean): ParseSettings {
  const settings = settingsOf(options);
  const { unknown = 'strip', coerce } = options;
  if (unknown !== 'strip' && unknown !== 'reject') {
    throw new TypeError("The option 'unknown' must be 'strip' or 'reject'.");
  }
  const rejects = unknown === 'reject';
  return {
    settings,
    policy: policyOf(rejects, coerce === true, validatedOnly, settings.selection),
    formPolicy: policyOf(rejects, coerce ?? true, validatedOnly, settings.selection),
  };
}

function policyOf(
  rejects: boolean,
  coerces: boolean,
  validatedOnly: boolean,
  selection: Selection,
): ReadPolicy {
  const flags = Number(rejects) + 2 * Number(coerces) + 4 * Number(validatedOnly);
  const isUsual = selection === DEFAULT_SELECTION;
  const known = isUsual ? usualPolicies[flags] : undefined;
  if (known) return known;
  const policy = { key: flags + selection.key, rejects, coerces, validatedOnly, groups: groupsIn(selection) };
  if (isUsual) usualPolicies[flags] = policy;
  return policy;
}
