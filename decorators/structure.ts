import { enableCopies } from '../src/instance/copy/index.js';
import { isNativeClass } from '../src/constructors/syntax.js';
import { unknownOptionFault } from '../src/support/option-names.js';
import type { OrmCollection, OrmReference } from '../src/orm/relations.js';
import type { Declaration } from '../src/rules/declaration.js';
import { type Group, isSequence, isSingleGroup } from '../src/rules/groups.js';
import type { Message } from '../src/rules/rule.js';
import { registerStockCascade, registerStockType } from '../src/stores/stock-nesting.js';
import { resetUnderWhitelist } from '../src/stores/stock-whitelist.js';
import type { TypeSpec, ValueOf } from '../src/model/types/type-spec.js';
import type { Constraint } from './constraint-type.js';
import { decorator } from './decorate.js';

/** The options of `@Valid`. */
export interface ValidOptions {
  /** The groups to use on the far side, by the group that is being validated on this one. */
  readonly convert?: Readonly<Record<string, Group>> | undefined;
  /** The children's property that `build` and `parse` point back at the owner. */
  readonly inverse?: string | undefined;
  /** The children's property by which `applyPatch` matches the elements of a list. */
  readonly key?: string | undefined;
  /** The message for a value of the wrong type. */
  readonly message?: Message | undefined;
}

/** The property types that a type spec describes, read-only collections included. */
// prettier-ignore
export type Holding<Value> =
  unknown extends Value ? unknown
  : Value extends readonly [unknown, ...unknown[]] ? Readonly<Value>
  : Value extends readonly (infer Element)[] ? List<Holding<Element> | null | undefined>
  : Value extends Set<infer Element> ? ReadonlySet<Holding<Element>>
  : Value extends Map<infer Key, infer Element> ? ReadonlyMap<Key, Holding<Element>>
  : string extends keyof Value ? { readonly [key: string]: Holding<Value[string & keyof Value]> }
  : Value;

export type List<Element> =
  readonly Element[] | ReadonlySet<Element> | ReadonlyMap<unknown, Element> | OrmCollection<Element>;

/**
 * Validates the object in this property too, or each object in its collection, by the object's
 * runtime class. `type` tells `parse` what to make.
 *
 * @example
 * ```ts
 * class Order {
 *   @Valid(() => Address) address?: Address;
 *   @Valid(() => [Item], { inverse: 'order' }) items: Item[] = [];
 * }
 * ```
 */
export function Valid<const Spec extends TypeSpec>(
  type: () => Spec,
  options?: ValidOptions,
): Constraint<Holding<ValueOf<Spec>> | List<ValueOf<Spec>> | OrmReference<ValueOf<Spec>>>;
export function Valid(options?: ValidOptions): Constraint<object>;
export function Valid(first?: (() => TypeSpec) | ValidOptions, second?: ValidOptions): unknown {
  const type = typeof first === 'function' ? first : undefined;
  const options = (typeof first === 'object' ? first : second) ?? {};
  const { convert, inverse, key, message } = options;
  if (inverse !== undefined) enableCopies();
  const register: Declaration['register'] = (owner, property) => {
    registerStockCascade(owner, property);
    if (type) registerStockType(owner, property, type);
  };
  const problem = validFault(first, options);
  const fault = problem && `@Valid ${problem}`;
  return decorator([
    { within: [], type, typeMessage: message, cascade: { convert, inverse, key }, register, fault },
  ]);
}

function validFault(first: unknown, options: ValidOptions): string | undefined {
  if (Array.isArray(first) || (typeof first === 'function' && isNativeClass(first))) {
    return 'takes a function that returns the type: @Valid(() => Address).';
  }
  const areGroups = Object.values(options.convert ?? {}).every((to) => isSingleGroup(to) || isSequence(to));
  if (!areGroups) return "converts a group's name to a group or a sequence.";
  return unknownOptionFault(options, ['convert', 'inverse', 'key', 'message']);
}

/**
 * States the property's type, where neither its constraints nor the compiler do. `Object` means
 * any JSON.
 *
 * @example
 * ```ts
 * class Post {
 *   @Typed(Boolean) pinned = false;
 *   @Typed([String]) tags: string[] = [];
 * }
 * ```
 */
export function Typed<const Spec extends TypeSpec>(
  type: Spec,
  options?: { readonly message?: Message | undefined },
): Constraint<Holding<ValueOf<Spec>>> {
  const register: Declaration['register'] = (owner, property) => {
    if ([type].flat()[0] === Date) registerStockType(owner, property, () => type);
  };
  const problem = unknownOptionFault(options, ['message']);
  const fault = problem && `@Typed ${problem}`;
  return decorator([{ within: [], type: () => type, typeMessage: options?.message, register, fault }]);
}

/**
 * Clients may never set this property: `parse` treats its key as unknown. Builders may set it, and
 * `toPlain` writes it.
 *
 * @example
 * ```ts
 * class User {
 *   @ReadOnly() @OneOf(['member', 'admin']) role = 'member';
 * }
 * ```
 */
export function ReadOnly(): Constraint {
  return decorator([{ within: [], readOnly: true, register: resetUnderWhitelist }]);
}
