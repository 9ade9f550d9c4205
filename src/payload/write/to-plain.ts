import { refuseUnknownOptions } from '../../model/option-names.js';
import { namesIn, type Group } from '../../model/rules/groups.js';
import { namerOf, type Naming } from '../../plan/naming.js';
import { writePolicyOf, type WritePolicy } from '../../plan/write-plan.js';
import { writeRoot } from './write.js';

/** The options of {@link toPlain}. */
export interface ToPlainOptions {
  /** Chooses among `@Expose({ groups })` and `@Transform(…, { groups })`. */
  readonly groups?: readonly Group[] | undefined;
  /** `strip` writes only the properties of the output schema. By default undecorated fields are written too. */
  readonly unknown?: 'keep' | 'strip' | undefined;
  /** How the result spells the properties' names. `@Expose({ name })` wins. */
  readonly naming?: Naming | undefined;
  /** `false` never generates code, not even to find out whether that is allowed. */
  readonly codeGeneration?: boolean | undefined;
}

const KEEPING = writePolicyOf([], false, true);
const STRIPPING = writePolicyOf([], true, true);

/**
 * Turns an instance into plain data that `JSON.stringify` can write and `parse` reads back. It
 * follows class-transformer's `@Expose`, `@Exclude` and `@Transform`, writes a bigint as digits,
 * adds a union's tag and leaves out references back to an owner. A decorated class's `toJSON` is
 * not called.
 *
 * @example
 * ```ts
 * response.json(toPlain(order, { unknown: 'strip' }));
 * ```
 */
export function toPlain(list: readonly object[], options?: ToPlainOptions): Record<string, unknown>[];
export function toPlain(instance: object, options?: ToPlainOptions): Record<string, unknown>;
export function toPlain(value: object, options?: ToPlainOptions): unknown {
  return writeRoot(value, options ? policyFor(options) : KEEPING);
}

function policyFor(options: ToPlainOptions): WritePolicy {
  refuseUnknownOptions('toPlain', options, ['groups', 'unknown', 'naming', 'codeGeneration']);
  const { groups, naming, unknown = 'keep', codeGeneration = true } = options;
  if (unknown !== 'keep' && unknown !== 'strip')
    throw new TypeError("The option 'unknown' must be 'keep' or 'strip'.");
  if (!groups && naming === undefined && codeGeneration) return unknown === 'strip' ? STRIPPING : KEEPING;
  return writePolicyOf(groups?.flatMap(namesIn) ?? [], unknown === 'strip', codeGeneration, namerOf(naming));
}
