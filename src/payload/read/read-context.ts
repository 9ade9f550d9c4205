import type { MakeContext } from '../../instance/construct.js';
import type { Settings, ValidationOptions } from '../../plan/options.js';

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

export const VALIDATED_ONLY = Symbol('validatedOnly');

/** What the integrations may ask for besides. */
export interface InternalOptions extends ParseOptions {
  /** As under class-validator's `whitelist`, class-transformer's decorators alone admit no key. */
  readonly [VALIDATED_ONLY]?: boolean | undefined;
}

/** Thrown to abandon a payload that is nested too deeply. It never leaves the library. */
export const TOO_DEEP = new Error('Too deep');

/** The state of one call that reads a payload. */
export class ReadContext implements MakeContext {
  declare readonly settings: Settings;
  declare readonly deepest: number;
  declare readonly rejects: boolean;
  declare readonly validatedOnly: boolean;
  declare coerces: boolean;
  /** A transform's result is being read, and the instances in it are already made. */
  declare keepsInstances: boolean;
  /** At least this many violations are certain. */
  declare invalidCount: number;
  declare immutables: object[] | undefined;

  constructor(settings: Settings, options: InternalOptions | undefined) {
    this.settings = settings;
    this.deepest = settings.limits.depth;
    this.rejects = options !== undefined && rejects(options.unknown);
    this.validatedOnly = options?.[VALIDATED_ONLY] === true;
    this.coerces = options?.coerce === true;
    this.keepsInstances = false;
    this.invalidCount = 0;
    this.immutables = undefined;
  }

  /** The depth inside an object or collection that is met at `depth`. */
  deeper(depth: number): number {
    if (depth >= this.deepest) throw TOO_DEEP;
    return depth + 1;
  }

  /** Whether there are more flaws than can be reported, so that reading on is pointless. */
  get isOverLimit(): boolean {
    return this.invalidCount > this.settings.limits.violations;
  }
}

function rejects(unknown: unknown): boolean {
  if (unknown === 'reject' || unknown === 'strip' || unknown === undefined) return unknown === 'reject';
  throw new TypeError("The option 'unknown' must be 'strip' or 'reject'.");
}
