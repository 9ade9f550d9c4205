import type { MakeContext } from '../../instance/construct.js';
import type { Settings } from '../../plan/options.js';

/** Thrown to abandon a payload that is nested too deeply. It never leaves the library. */
export const TOO_DEEP = new Error('Too deep');

/** The state of one call that reads a payload. */
export class ReadContext implements MakeContext {
  declare readonly settings: Settings;
  declare readonly deepest: number;
  /** A transform's result is being read, and the instances in it are already made. */
  declare keepsInstances: boolean;
  /** At least this many violations are certain. */
  declare invalidCount: number;
  declare immutables: object[] | undefined;
  declare thrown: MakeContext['thrown'];

  constructor(settings: Settings) {
    this.settings = settings;
    this.deepest = settings.limits.depth;
    this.keepsInstances = false;
    this.invalidCount = 0;
    this.immutables = this.thrown = undefined;
  }

  /** The depth inside an object or collection that is met at `depth`. */
  deeper(depth: number): number {
    if (depth >= this.deepest) throw TOO_DEEP;
    return depth + 1;
  }

  /** Whether more is invalid than can be reported, so that reading on is pointless. */
  get isOverLimit(): boolean {
    return this.invalidCount > this.settings.limits.violations;
  }
}
