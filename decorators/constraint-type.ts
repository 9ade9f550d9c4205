/** The static side of a constraint: where it may stand. */
import type { OrmCollection } from '../src/orm/relations.js';
import type { NoInference } from '../src/model/types/type-spec.js';

declare const accepts: unique symbol;

/** The compiler names this type when a constraint stands on a value that it cannot check. */
export interface ConstraintNeedsType<Accepted> {
  readonly 'this constraint applies to': Accepted;
}

// prettier-ignore
type Verified<Value, Accepted> =
  unknown extends Accepted ? unknown
  : unknown extends Value ? unknown
  : [NonNullable<Value>] extends [Accepted | PromiseLike<Accepted | null | undefined>] ? unknown
  : IsOneOrMany<NonNullable<Value>, Accepted> extends true ? unknown
  : ConstraintNeedsType<Accepted>;

/**
 * Whether the value is like `string | string[]`, and the constraint is `@Each` of what fits both.
 * Nothing else accepts both a list and a record of the lone form.
 */
// prettier-ignore
type IsOneOrMany<Value, Accepted, Many = Extract<Value, readonly unknown[] | ReadonlySet<unknown>>, One = Exclude<Value, Many>> =
  [Many] extends [never] ? false
  : [One, Many | Record<string, One>] extends [Many extends Iterable<infer Element> ? Element : never, Accepted] ? true
  : false;

/** A constraint on a method is about its result. */
type Checked<Member> = [Member] extends [(...args: never) => infer Result] ? Result : Member;

/** A private or protected member is not among the keys, so it cannot be checked. */
type MemberOf<Target, Key> = Key extends keyof Target ? Checked<Target[Key]> : unknown;

// prettier-ignore
type ParametersOf<Target, Key> =
  Key extends keyof Target ? (Target[Key] extends (...args: infer List) => unknown ? List : unknown[])
  : Key extends string ? unknown[]
  : Target extends abstract new (...args: infer List) => unknown ? List
  : unknown[];

/** The compiler names this type when a constraint stands on a parameter that it cannot check. */
export interface ParameterMustBe<Accepted> {
  readonly 'this constraint applies to': Accepted;
}

// prettier-ignore
type Needed<Member, Accepted> =
  [Member] extends [(...args: never) => unknown] ? (...args: never) => Accepted | PromiseLike<Accepted>
  : Accepted | null | undefined;

/** What a legacy decorator's target must be. */
// prettier-ignore
type NeededTarget<Target, Key, Detail, Accepted> =
  [Detail] extends [number] ? unknown
  : Key extends keyof Target ? { readonly [Name in Key]?: Needed<Target[Key], Accepted> }
  : unknown;

/** What a standard decorator's context must be. */
// prettier-ignore
type NeededContext<Context, Accepted> =
  Context extends { readonly access: { get(object: never): infer Member } } ? { readonly access: { get(object: never): Needed<Member, Accepted> } }
  : Context extends object ? ConstraintNeedsType<Accepted>
  : unknown;

/**
 * A decorator for a property, getter, parameter or method whose type is `Accepted`. It works as a
 * legacy and as a standard decorator.
 */
export interface Constraint<Accepted = unknown> {
  // The compiler puts off a conditional type in a generic class, so the first two go by assignability.
  (member: unknown, context: { readonly access: { get(object: never): Accepted | null | undefined } }): void;
  <Key extends string>(
    target: { readonly [Name in NoInference<Key>]?: Accepted | null | undefined } & object,
    key: Key,
    descriptor?: PropertyDescriptor,
  ): void;
  <Value>(
    member: unknown,
    context: { readonly access: { get(object: never): Value } } & Verified<Checked<Value>, Accepted>,
  ): void;
  <Target extends object, Key extends string | symbol | undefined, Index extends number>(
    target: Target,
    method: Key,
    index: Index & Verified<ParametersOf<Target, Key>[Index], Accepted>,
  ): void;
  <Target extends object, Key extends string | symbol>(
    target: Target,
    key: Key & Verified<MemberOf<Target, Key>, Accepted>,
    descriptor?: PropertyDescriptor,
  ): void;
  // The compiler explains only the last overload. This one admits nothing new, and fails by either
  // protocol with "Type 'number' is not assignable to type 'string'".
  <
    Target extends object | undefined,
    Key extends string | symbol | object | undefined,
    Detail extends number | PropertyDescriptor | undefined = undefined,
  >(
    target: Target & NeededTarget<Target, Key, Detail, Accepted>,
    key: Key & NeededContext<Key, Accepted>,
    detail?: Detail extends number ? ParameterMustBe<Accepted> : Detail,
  ): void;
  /** Exists for the compiler only. */
  readonly [accepts]?: (value: Accepted) => void;
}

/** The compiler names this type when `@Optional` or `@Nullable` stands on a type that has no room for the value. */
export interface TypeMustInclude<Missing> {
  readonly 'the type must include': Missing;
}

type WithRoom<Value, Missing> = [Missing] extends [Value] ? unknown : TypeMustInclude<Missing>;

/** A decorator for a property, getter or parameter whose type includes `Missing`, legacy or standard. */
export interface PresenceConstraint<Missing> {
  // The compiler puts off a conditional type in a generic class, so the first goes by assignability.
  (member: unknown, context: { readonly access: { set(object: never, value: Missing): void } }): void;
  <Value>(
    member: unknown,
    context: { readonly access: { get(object: never): Value } } & WithRoom<Value, Missing>,
  ): void;
  <Target extends object, Key extends string | symbol | undefined, Index extends number>(
    target: Target,
    method: Key,
    index: Index & WithRoom<ParametersOf<Target, Key>[Index], Missing>,
  ): void;
  <Target extends object, Key extends string | symbol>(
    target: Target,
    key: Key & WithRoom<Key extends keyof Target ? Target[Key] : unknown, Missing>,
    descriptor?: PropertyDescriptor,
  ): void;
}

/** Any constraint, whatever it accepts. */
export interface SomeConstraint {
  readonly [accepts]?: (value: never) => void;
}

/** The values that every one of the constraints accepts. */
export type AcceptedByAll<Parts extends readonly unknown[]> = Parts extends readonly [
  infer First,
  ...infer Rest,
]
  ? (First extends { readonly [accepts]?: (value: infer Accepted) => void } ? Accepted : unknown) &
      AcceptedByAll<Rest>
  : unknown;

/** Text, or a `URL`, which is checked as its text. */
export type Textual = string | { readonly href: string; readonly protocol: string };

/** An array, Set, Map or record of these elements. */
export type Collection<Element = unknown> =
  | readonly Element[]
  | ReadonlySet<Element>
  | ReadonlyMap<unknown, Element>
  | OrmCollection<Element>
  | Readonly<Record<string, Element>>;

/** A decorator for a class whose instances are `T`, legacy or standard. */
export type ClassConstraint<T = object> = (
  target: { readonly prototype: T },
  context?: ClassDecoratorContext,
) => void;
