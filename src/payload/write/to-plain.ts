import { refuseUnknownOptions } from '../../support/option-names.js';
import { namesIn, type Group } from '../../rules/groups.js';
import type { Shape } from '../../model/types/shape.js';
import type { CompositeSpec, TypeSpec, WrapperSpec } from '../../model/types/type-spec.js';
import { namerOf, type Naming } from '../../plan/naming.js';
import { writePolicyOf, type WritePolicy } from '../../plan/write-plan.js';
import { casting, refuseMisfit, shapeToWrite } from './cast.js';
import { writeRoot, writeValue } from './write.js';

/** The options of {@link toPlain}. */
export interface ToPlainOptions {
  /** The type to write the value as, in any form that `parse` takes. It makes `strip` the default. */
  readonly as?: TypeSpec;
  /** Chooses among `@Expose({ groups })` and `@Transform(…, { groups })`. */
  readonly groups?: readonly Group[] | undefined;
  /** `strip` writes only the properties of the output schema. By default undecorated fields are written too. */
  readonly unknown?: 'keep' | 'strip' | undefined;
  /** How the result spells the properties' names. `@Expose({ name })` wins. */
  readonly naming?: Naming | undefined;
  /** `false` never generates code, not even to find out whether that is allowed. */
  readonly codeGeneration?: boolean | undefined;
}

/** What {@link toPlain} writes for a {@link TypeSpec}. */
// prettier-ignore
export type PlainOf<Spec> =
  Spec extends StringConstructor | BigIntConstructor ? string
  : Spec extends NumberConstructor ? number
  : Spec extends BooleanConstructor ? boolean
  : Spec extends DateConstructor ? Date
  : Spec extends { readonly prototype: { href: string; searchParams: object } } ? string
  : Spec extends ObjectConstructor | CompositeSpec<unknown> ? unknown
  : Spec extends readonly (infer Element)[] ? PlainOf<Element>[]
  : Spec extends WrapperSpec<'set', infer Element> ? PlainOf<Element>[]
  : Spec extends WrapperSpec<'map' | 'record', infer Element> ? Record<string, PlainOf<Element>>
  : Spec extends WrapperSpec<'nullable', infer Element> ? PlainOf<Element> | null
  : Record<string, unknown>;

const KEEPING = writePolicyOf([], false, true);
const STRIPPING = writePolicyOf([], true, true);
const CASTING = casting(STRIPPING);

/**
 * Turns an instance into plain data that `JSON.stringify` can write and `parse` reads back. It
 * follows class-transformer's `@Expose`, `@Exclude` and `@Transform`, writes a bigint as digits,
 * adds a union's tag and leaves out references back to an owner. A decorated class's `toJSON` is
 * not called.
 *
 * With `as`, the value is written as that type: a union gets its tag, and a row or an entity is cut
 * down to the properties that the class declares.
 *
 * @throws TypeError if the value does not have the outline of `as`, or has a cycle.
 *
 * @example
 * ```ts
 * response.json(toPlain(order, { unknown: 'strip' }));
 * response.json(toPlain(rows, { as: [OrderSummary] }));
 * ```
 */
export function toPlain<const Spec extends TypeSpec>(
  value: unknown,
  options: ToPlainOptions & { readonly as: Spec },
): PlainOf<Spec>;
export function toPlain(list: readonly object[], options?: ToPlainOptions): Record<string, unknown>[];
export function toPlain(instance: object, options?: ToPlainOptions): Record<string, unknown>;
export function toPlain(value: unknown, options?: ToPlainOptions): unknown {
  // An `as` that is undefined, as in a circular import, must not let a whole row through.
  if (!options || !Object.hasOwn(options, 'as'))
    return writeRoot(value as object, options ? policyFor(options, 'keep') : KEEPING);
  const policy = policyFor(options, 'strip');
  return writeAs(value, shapeToWrite(options.as), policy === STRIPPING ? CASTING : casting(policy));
}

/** @param policy One that `casting` has made. */
export function writeAs(value: unknown, shape: Shape, policy: WritePolicy): unknown {
  refuseMisfit(shape, value);
  return writeValue(value, shape, undefined, policy, []);
}

/** The policies that `toPlain` may use under a call's options. */
export function writePoliciesFor({
  groups,
  naming,
}: Pick<ToPlainOptions, 'groups' | 'naming'> = {}): WritePolicy[] {
  const [keeping, stripping] = [
    policyFor({ groups, naming }, 'keep'),
    policyFor({ groups, naming }, 'strip'),
  ];
  return [keeping, stripping, casting(stripping)];
}

function policyFor(options: ToPlainOptions, usual: 'keep' | 'strip'): WritePolicy {
  refuseUnknownOptions('toPlain', options, ['as', 'groups', 'unknown', 'naming', 'codeGeneration']);
  const { groups, naming, unknown = usual, codeGeneration = true } = options;
  if (unknown !== 'keep' && unknown !== 'strip')
    throw new TypeError("The option 'unknown' must be 'keep' or 'strip'.");
  if (!groups && naming === undefined && codeGeneration) return unknown === 'strip' ? STRIPPING : KEEPING;
  return writePolicyOf(groups?.flatMap(namesIn) ?? [], unknown === 'strip', codeGeneration, namerOf(naming));
}
