// Without bigint's types, a project with an older `lib` would see every parsed value as a bigint.
/// <reference lib="es2020" preserve="true" />
import type { Class } from '../../support/class.js';

/** A type written as a value: `String`, `Address`, `[Item]`, `mapOf(Number)`. */
export type TypeSpec =
  | Class<unknown>
  | BigIntConstructor
  | readonly TypeSpec[]
  | WrapperSpec<'set' | 'map' | 'record' | 'nullable', TypeSpec>
  | UnionSpec<Class>
  | CompositeSpec<unknown>;

declare const standsFor: unique symbol;

/** Made by `defineType`, `anyOf` and `tupleOf`. */
export interface CompositeSpec<Value> {
  readonly form: 'defined' | 'anyOf' | 'tuple';
  /** Exists for the compiler only. */
  readonly [standsFor]?: () => Value;
}

/** Made by {@link setOf}, {@link mapOf}, {@link recordOf} and {@link nullable}. */
export interface WrapperSpec<Wrapper, Element, Key = StringConstructor | NumberConstructor> {
  readonly wrapper: Wrapper;
  readonly element: Element;
  readonly key?: Key;
}

/** Made by {@link unionOf}. */
export interface UnionSpec<Member> {
  readonly tag: string;
  readonly members: Readonly<Record<string, Member>>;
}

/** The static type that a {@link TypeSpec} stands for. */
// prettier-ignore
export type ValueOf<Spec> =
  Spec extends StringConstructor ? string
  : Spec extends NumberConstructor ? number
  : Spec extends BooleanConstructor ? boolean
  : Spec extends BigIntConstructor ? bigint
  : Spec extends ObjectConstructor ? unknown
  : Spec extends readonly (infer Element)[] ? ValueOf<Element>[]
  : Spec extends WrapperSpec<'set', infer Element> ? Set<ValueOf<Element>>
  : Spec extends WrapperSpec<'map', infer Element, infer Key> ? Map<ValueOf<Key>, ValueOf<Element>>
  : Spec extends WrapperSpec<'record', infer Element> ? Record<string, ValueOf<Element>>
  : Spec extends WrapperSpec<'nullable', infer Element> ? ValueOf<Element> | null
  : Spec extends CompositeSpec<infer Value> ? Value
  : Spec extends UnionSpec<infer Member> ? ValueOf<Member>
  : Spec extends Class<infer Instance> ? Instance
  : never;

/**
 * A `Set`, sent as an array without repeats.
 *
 * @example
 * ```ts
 * class Post {
 *   @Typed(setOf(String)) tags = new Set<string>();
 * }
 * ```
 */
export function setOf<Element extends TypeSpec>(element: Element): WrapperSpec<'set', Element> {
  return { wrapper: 'set', element };
}

/**
 * A `Map`, sent as an object. Its keys are text, unless `key` is `Number`.
 *
 * @example
 * ```ts
 * class Stock {
 *   @Valid(() => mapOf(Shelf)) shelves = new Map<string, Shelf>();
 * }
 * ```
 */
export function mapOf<
  Element extends TypeSpec,
  Key extends StringConstructor | NumberConstructor = StringConstructor,
>(element: Element, key?: Key): WrapperSpec<'map', Element, NoInference<Key>> {
  return { wrapper: 'map', element, ...(key && { key }) };
}

export type NoInference<T> = [T][T extends unknown ? 0 : never];

/**
 * A plain object with any keys and values of one type.
 *
 * @example
 * ```ts
 * class Product {
 *   @Typed(recordOf(Number)) prices: Record<string, number> = {};
 * }
 * ```
 */
export function recordOf<Element extends TypeSpec>(element: Element): WrapperSpec<'record', Element> {
  return { wrapper: 'record', element };
}

/**
 * Lets a payload send `null` as an element of a collection.
 *
 * @example
 * ```ts
 * class Series {
 *   @Typed([nullable(Number)]) readings: (number | null)[] = [];
 * }
 * ```
 */
export function nullable<Element extends TypeSpec>(element: Element): WrapperSpec<'nullable', Element> {
  return { wrapper: 'nullable', element };
}

/**
 * One of several classes, chosen by the value at the payload's key `tag`. A member named `2` or
 * `true` is chosen by that number or boolean, and by its text.
 *
 * @example
 * ```ts
 * class Checkout {
 *   @Valid(() => unionOf('kind', { card: Card, cash: Cash })) payment?: Card | Cash;
 * }
 * ```
 */
export function unionOf<Members extends Record<string, Class>>(
  tag: string,
  members: Members,
): UnionSpec<Members[keyof Members]> {
  return { tag, members } as UnionSpec<Class> as UnionSpec<Members[keyof Members]>;
}
