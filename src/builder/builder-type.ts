/** The static side of a builder. */
import type { DataKey } from '../support/class.js';
import type { ValidationOptions } from '../plan/options.js';
import type { Result } from '../report/violation.js';
import type { DataOf, Declared, IsParameter, PropertyType } from './data-type.js';
import type { Lazy } from './lazy.js';

/** Marks what may stand in for a value until `build()`. */
export const UNBUILT: unique symbol = Symbol('unbuilt');

/** A builder that is ready to make a `T`. */
export interface Buildable<T> {
  readonly [UNBUILT]: unknown;
  readonly build: () => T;
}

/** A value, or something that gives one at `build()`, at any depth. */
export type Supplied<Value> = Value | Unresolved<Value> | Lazy<Value | Unresolved<Value>>;

// prettier-ignore
export type Unresolved<Value> =
  Value extends string | number | bigint | boolean | Date | ((...args: never) => unknown) ? never
  : Value extends readonly (infer Element)[] ? (number extends Value['length'] ? readonly Supplied<Element>[] : SuppliedEach<Value>)
  : Value extends ReadonlySet<infer Element> ? ReadonlySet<Supplied<Element>>
  : Value extends ReadonlyMap<infer Key, infer Element> ? ReadonlyMap<Key, Supplied<Element>>
  : Value extends object ? Buildable<Value> | (Pick<Value, keyof Value> extends Value ? SuppliedEach<Value> : never)
  : never;

export type SuppliedEach<Values> = { [Key in keyof Values]: Supplied<Values[Key]> };

/** The compiler names this type when `build` is called too early. */
export interface MissingProperties<Names> {
  readonly 'set these first': Names;
}

/** The compiler names this type when a setter is called before its turn. */
export interface MustComeAfter<Name> {
  readonly 'set this first': Name;
}

/**
 * A builder of `T`: a setter for each property, and the calls of {@link BuilderCalls}.
 * `Missing` and `Order` hold what `requiring` and `inOrder` still wait for, and `Done` what is set.
 */
export type Builder<T, Missing = never, Order extends readonly unknown[] = [], Done = never> = BuilderCalls<
  T,
  Missing,
  Order,
  Done
> & {
  // Mapping over `keyof` ties each setter to its property, for rename, references and hover.
  readonly [Key in keyof DataOf<T, ReservedName, Order>]: Key extends Waiting<Order>
    ? MustComeAfter<Order[0]>
    : (value: Supplied<SetTo<T, Key, Missing>>) => After<T, Key, Missing, Order, Done>;
};

export type ReservedName =
  keyof BuilderCalls<object, never, []> | keyof typeof Object.prototype | 'then' | 'toJSON';

export type Waiting<Order> = Order extends readonly [unknown, ...infer Rest] ? Rest[number] : never;

/** The names whose turn has come. `Exclude` alone would never be settled for `keyof this`. */
export type Due<Names, Order> = [Waiting<Order>] extends [never] ? Names : Exclude<Names, Waiting<Order>>;

/** `DataKey`, also for `this`. */
export type DataName<T, Wait> = DataKey<T> | (string & keyof DataOf<T, ReservedName, Wait>);

export type SetTo<T, Key, Missing> = Key extends Missing
  ? NonNullable<PropertyType<T, Key>>
  : PropertyType<T, Key>;

export type After<T, Key, Missing, Order extends readonly unknown[], Done> = Builder<
  T,
  Exclude<Missing, Key>,
  Order extends readonly [Key, ...infer Rest] ? Rest : Order,
  Done | Key
>;

export type WhenComplete<Missing, Call> = [Missing] extends [never] ? Call : MissingProperties<Missing>;

// prettier-ignore
export type Addition<Collection> =
  Collection extends ReadonlyMap<infer Key, infer Element> ? readonly [Key, Supplied<Element>]
  : Collection extends readonly (infer Element)[] | ReadonlySet<infer Element> ? Supplied<Element>
  : Collection extends { isInitialized(): boolean } & Iterable<infer Element> ? Supplied<Element>
  : never;

export type CollectionKey<T> = string &
  keyof {
    [
      Key in keyof T as [Addition<IsParameter<T, Key> extends true ? Declared<T, Key> : T[Key]>] extends [
        never,
      ]
        ? never
        : Key
    ]: unknown;
  };

export type MandatoryKey<T> = {
  [Key in DataKey<T>]: undefined extends T[Key] ? never : null extends T[Key] ? never : Key;
}[DataKey<T>];

/** The names that are not done. They are taken apart and joined again, so that the compiler's error spells them out. */
export type Unset<Names, Done> = [Names] extends [Done]
  ? never
  : (Names extends Done ? never : [Names]) extends [infer Name]
    ? Name
    : never;

/** What every builder can do, whatever it builds. */
export interface BuilderCalls<T, Missing, Order extends readonly unknown[], Done = never> {
  readonly [UNBUILT]: unknown;
  /** Makes a new instance and validates it. Throws a `ConstraintViolationError` if it is invalid. */
  readonly build: WhenComplete<Missing, (options?: ValidationOptions) => T>;
  /** `build`, with a result in place of an exception. */
  readonly tryBuild: WhenComplete<Missing, (options?: ValidationOptions) => Result<T>>;
  /** `build` for a class that has async constraints. */
  readonly buildAsync: WhenComplete<Missing, (options?: ValidationOptions) => Promise<T>>;
  /** `buildAsync`, with a result in place of an exception. */
  readonly tryBuildAsync: WhenComplete<Missing, (options?: ValidationOptions) => Promise<Result<T>>>;
  /** Sets any property, also one that is named like a call of the builder. */
  set<Key extends Due<keyof T & string, Order>>(
    name: Key,
    value: Supplied<SetTo<T, Key, Missing>>,
  ): After<T, Key, Missing, Order, Done>;
  /** Appends elements to an array or Set, or entries to a Map. */
  add<Key extends Due<CollectionKey<T>, Order>>(
    name: Key,
    ...elements: Addition<PropertyType<T, Key>>[]
  ): After<T, Key, Missing, Order, Done>;
  /** An independent copy of this builder. */
  clone(): Builder<T, Missing, Order, Done>;
  /** From here on, each setter checks its value at once. Async rules wait for `buildAsync`. */
  eager(options?: ValidationOptions): Builder<T, Missing, Order, Done>;
  /** `build` does not compile until every non-optional property is set. */
  requiring(): Builder<T, Missing | Unset<MandatoryKey<T>, Done>, Order, Done>;
  /** `build` does not compile until these properties are set, in any order. */
  requiring<Key extends DataName<T, Order>>(
    ...names: [Key, ...Key[]]
  ): Builder<T, Missing | Unset<Key, Done>, Order, Done>;
  /** `requiring`, and each of these setters compiles only after the one before. */
  inOrder<const Keys extends readonly DataName<T, Order>[]>(
    ...names: Keys
  ): Builder<T, Missing | Keys[number], [...Order, ...Keys], Done>;
}
