/** How a call reads payloads, from its options. */
import { AS_DECLARED, namerOf, type Namer, type Naming } from './naming.js';
import { settingsOf, type Settings, type ValidationOptions } from './options.js';
import type { Variant } from './plan-cache.js';
import { DEFAULT_SELECTION, groupsIn } from './selection.js';

/** The options of every call that reads a payload. */
export interface ParseOptions extends ValidationOptions {
  /** What to do with a key that the class does not take. Default: `strip`. */
  readonly unknown?: 'strip' | 'reject' | undefined;
  /**
   * For query strings and forms: read numbers and booleans from text, `''` as absent, and a lone
   * value as a list. Default: only for `URLSearchParams` and `FormData`.
   */
  readonly coerce?: boolean | undefined;
  /** `absent` counts empty text as not sent, so that the property keeps its default. Default: `keep`. */
  readonly blank?: 'keep' | 'absent' | undefined;
  /** How the payload spells the properties' names. `@Expose({ name })` wins. */
  readonly naming?: Naming | undefined;
}

export interface ReadPolicy extends Variant {
  readonly rejects: boolean;
  readonly coerces: boolean;
  /** As under class-validator's `whitelist`, class-transformer's decorators alone admit no key. */
  readonly validatedOnly: boolean;
  readonly dropsBlank: boolean;
  readonly namer: Namer;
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

/** The same settings, with another namer. */
export function withNamer({ settings, policy, formPolicy }: ParseSettings, namer: Namer): ParseSettings {
  const renamed = (each: ReadPolicy): ReadPolicy => ({ ...each, namer, key: `${each.key} ${namer.key}` });
  return { settings, policy: renamed(policy), formPolicy: renamed(formPolicy) };
}

function resolve(options: ParseOptions, validatedOnly: boolean): ParseSettings {
  const settings = settingsOf(options);
  const { unknown = 'strip', blank = 'keep', coerce } = options;
  if (blank !== 'keep' && blank !== 'absent')
    throw new TypeError("The option 'blank' must be 'keep' or 'absent'.");
  if (unknown !== 'strip' && unknown !== 'reject') {
    throw new TypeError("The option 'unknown' must be 'strip' or 'reject'.");
  }
  const [rejects, dropsBlank, namer] = [unknown === 'reject', blank === 'absent', namerOf(options.naming)];
  const { selection } = settings;
  const isUsual = selection === DEFAULT_SELECTION && namer === AS_DECLARED;
  const policyOf = (coerces: boolean): ReadPolicy => {
    const flags = +rejects + 2 * +coerces + 4 * +validatedOnly + 8 * +dropsBlank;
    const known = isUsual ? usualPolicies[flags] : undefined;
    if (known) return known;
    const key = flags + namer.key + selection.key;
    const policy = { key, rejects, coerces, validatedOnly, dropsBlank, namer, groups: groupsIn(selection) };
    if (isUsual) usualPolicies[flags] = policy;
    return policy;
  };
  return { settings, policy: policyOf(coerce === true), formPolicy: policyOf(coerce ?? true) };
}
