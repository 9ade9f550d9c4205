import { enableCopies } from '../instance/copy/index.js';
import { kindOf } from '../model/types/kinds.js';
import type { ValidationOptions } from '../plan/options.js';
import { BuilderState } from './builder-state.js';
import type { Builder, SuppliedEach } from './builder-type.js';
import { FluentBuilder } from './fluent-builder.js';
import { stateOfCopy } from './make/make.js';

/** A class with a public constructor, or a function that makes an instance. */
export type Source = (new (...args: never) => object) | ((...args: never) => object);

export type ArgumentsOf<From> = From extends
  (new (...args: infer List) => unknown) | ((...args: infer List) => unknown)
  ? List
  : never;

export type MadeBy<From> = From extends (new (...args: never) => infer T) | ((...args: never) => infer T)
  ? T
  : never;

/**
 * Starts a builder. The entry arguments are the constructor's, or the factory's, and every public
 * property has a setter of its own name.
 *
 * @example
 * ```ts
 * const customer = builderFor(Customer, 1, 'Smith').email('s@example.com').build();
 * ```
 */
export function builderFor<From extends Source>(
  source: From,
  ...args: SuppliedEach<ArgumentsOf<From>>
): Builder<MadeBy<From>> {
  return startBuilder(source, args, undefined);
}

/**
 * Starts a builder for a changed copy, which has all of the original's state. The original and its
 * children are never changed. An object that an ORM manages is refused: use `applyPatch` on it.
 *
 * @example
 * ```ts
 * const moved = toBuilder(customer).email('new@example.com').build();
 * ```
 */
export function toBuilder<T extends object>(instance: T): Builder<T> {
  return startCopy(instance, undefined);
}

export function startBuilder<T>(
  source: Source,
  args: readonly unknown[],
  defaults: ValidationOptions | undefined,
): Builder<T> {
  if (typeof source !== 'function') {
    throw new TypeError(
      'builderFor takes a class or a factory function. If it is undefined, check the imports.',
    );
  }
  return new FluentBuilder(new BuilderState(source, args, defaults)) as unknown as Builder<T>;
}

export function startCopy<T extends object>(
  instance: T,
  defaults: ValidationOptions | undefined,
): Builder<T> {
  if (kindOf(instance) !== 'object')
    throw new TypeError(
      'toBuilder takes an instance of a class. That is no object literal, collection or date.',
    );
  enableCopies();

  return new FluentBuilder(stateOfCopy(instance, defaults)) as unknown as Builder<T>;
}
