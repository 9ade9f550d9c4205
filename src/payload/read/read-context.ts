import type { MakeContext } from '../../instance/construct.js';
import { isObject, kindOf } from '../../model/types/kinds.js';
import type { Settings } from '../../plan/options.js';
import type { ReadPolicy } from '../../plan/read-policy.js';

/** Thrown to abandon a payload that is nested too deeply. It never leaves the library. */
export const TOO_DEEP = new Error('Too deep');

/** The state of one call that reads a payload. */
export class ReadContext implements MakeContext {
  declare readonly settings: Settings;
  declare readonly deepest: number;
  /** The call says `blank: 'absent'`. */
  declare private readonly dropsBlank: boolean;
  /** A transform's result is being read, and the instances in it are already made. */
  declare keepsInstances: boolean;
  /** At least this many violations are certain. */
  declare invalidCount: number;
  declare immutables: object[] | undefined;
  declare thrown: MakeContext['thrown'];

  constructor(settings: Settings, policy: ReadPolicy) {
    this.settings = settings;
    this.deepest = settings.limits.depth;
    this.dropsBlank = policy.dropsBlank;
    this.keepsInstances = false;
    this.invalidCount = 0;
    this.immutables = this.thrown = undefined;
  }

  /** The depth inside an object or collection that is met at `depth`. */
  deeper(depth: number): number {
    if (depth >= this.deepest) throw TOO_DEEP;
    return depth + 1;
  }

  /**
   * Whether the value counts as not sent. An empty number or date input gives `NaN` or an invalid
   * date, but a transform makes those of nonsense, which must not vanish.
   *
   * @param reading Says whether empty text counts, as `coerce` drops that too.
   */
  isBlank(sent: unknown, reading: { readonly dropsBlank: boolean }): boolean {
    if (sent === '') return reading.dropsBlank;
    if (!this.dropsBlank || this.keepsInstances) return false;
    // The only object without a kind is an invalid date.
    return isObject(sent) ? kindOf(sent) === undefined : Number.isNaN(sent);
  }

  /** Whether more is invalid than can be reported, so that reading on is pointless. */
  get isOverLimit(): boolean {
    return this.invalidCount > this.settings.limits.violations;
  }
}
