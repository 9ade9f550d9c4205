import { refuseUnknownOptions } from '../support/option-names.js';
import type { Group } from '../rules/groups.js';
import { select, type Selection } from './selection.js';

/** Bounds on the work that one call does. */
export interface Limits {
  /** How deeply a payload's objects and collections may nest. Default 512. */
  readonly depth?: number | undefined;
  /** How many violations are collected before checking stops. Default 1,000. */
  readonly violations?: number | undefined;
  /** How large the input of `parseJson` may be. Default 64 MiB. */
  readonly bytes?: number | undefined;
  /** How many async rules run at once. Default 16. */
  readonly concurrency?: number | undefined;
}

/** The options of every call that validates. */
export interface ValidationOptions {
  /** Default: `[Default]`. */
  readonly groups?: readonly Group[] | undefined;
  /** The language of the messages, such as `de` or `de-CH`. Default: `en`. */
  readonly locale?: string | undefined;
  /** Stop at the first violation. */
  readonly failFast?: boolean | undefined;
  /** What `@Past` and `@Future` take for now. */
  readonly clock?: (() => Date) | undefined;
  /** Where it is today, for a `@CalendarDate`: an IANA name such as `Europe/Berlin`. Default: `UTC`. */
  readonly timeZone?: string | undefined;
  /** Handed to your own constraints and checks. */
  readonly context?: unknown;
  readonly limits?: Limits | undefined;
  /** `false` never generates code, not even to find out whether that is allowed. */
  readonly codeGeneration?: boolean | undefined;
}

/** Options with every default filled in. */
export interface Settings {
  readonly selection: Selection;
  readonly locale: string;
  readonly failFast: boolean;
  readonly clock: () => Date;
  readonly timeZone: string | undefined;
  readonly context: unknown;
  readonly limits: Readonly<Record<keyof Limits, number>>;
  readonly generates: boolean;
}

export const VALIDATION_OPTIONS: readonly (keyof ValidationOptions)[] = [
  'groups',
  'locale',
  'failFast',
  'clock',
  'timeZone',
  'context',
  'limits',
  'codeGeneration',
];

/** Every call allows those of `parse` too, so that one object can serve them all. */
const CALL_OPTIONS = [...VALIDATION_OPTIONS, 'unknown', 'coerce', 'blank', 'naming'];

const DEFAULT_LIMITS = { depth: 512, violations: 1000, bytes: 64 * 1024 * 1024, concurrency: 16 };
const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS);

const systemClock = (): Date => new Date();

const DEFAULT_SETTINGS = resolve({});

export function settingsOf(options: ValidationOptions | undefined): Settings {
  return options === undefined ? DEFAULT_SETTINGS : resolve(options);
}

function resolve(options: ValidationOptions): Settings {
  refuseUnknownOptions('This call', options, CALL_OPTIONS);
  return {
    selection: select(options.groups),
    locale: options.locale ?? 'en',
    failFast: options.failFast ?? false,
    clock: options.clock ?? systemClock,
    timeZone: options.timeZone,
    context: options.context,
    limits: options.limits ? checked({ ...DEFAULT_LIMITS, ...defined(options.limits) }) : DEFAULT_LIMITS,
    generates: options.codeGeneration ?? true,
  };
}

function checked(limits: Settings['limits']): Settings['limits'] {
  refuseUnknownOptions("'limits'", limits, LIMIT_NAMES);
  for (const [name, limit] of Object.entries(limits)) {
    if (!(limit >= 1)) throw new RangeError(`The limit '${name}' must be 1 or more.`);
  }
  return limits;
}

/** A call's options over a validator's defaults. */
export function withDefaults<Options extends ValidationOptions>(
  defaults: Options | undefined,
  options: Options | undefined,
): Options | undefined {
  if (!defaults || !options) return options ?? defaults;
  return {
    ...defaults,
    ...defined(options),
    limits: { ...defaults.limits, ...defined(options.limits ?? {}) },
  };
}

function defined<T extends object>(options: T): { [Name in keyof T]?: Exclude<T[Name], undefined> } {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as never;
}
