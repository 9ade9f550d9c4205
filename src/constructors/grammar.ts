/**
 * Reads what a class does while it is constructed. The source only proposes: a statement outside
 * the grammar counts as a store of unknown origin, never as no effect.
 *
 * ```
 * (name, { size = 1 })                 parameter lists
 * this.props = { ...props }            a parameter, stored in one place,
 * this.name = name?.trim() ?? 'none'   normalised, or with a fallback
 * id = uuid();  count();               initialisers, and code that mentions neither a parameter nor `this`
 * super(name)                          the base class's constructor
 * Object.assign(this, values)          an object of values
 * ```
 *
 * A class is plain if that is all that it does. Every other is opaque, and is checked by observation.
 */
import { lineageOf, type Class } from '../support/class.js';
import { memoized } from '../support/memoized.js';
import type { Store } from './origins.js';
import { isWithin } from './places.js';
import { ARGUMENTS, Reader } from './reader.js';

export interface Reading {
  /** In the order in which they run. */
  readonly stores: readonly Store[];
  /** The sources that are used at all, that are tested for being there, and that are taken apart. */
  readonly used: ReadonlySet<string>;
  readonly tested: ReadonlySet<string>;
  readonly destructured: ReadonlySet<string>;
  /** The constructor's variables that may change. A closure can keep state in them. */
  readonly locals: ReadonlySet<string>;
  readonly isPlain: boolean;
}

export const readingOf = memoized((type: Class): Reading => {
  const reader = new Reader(type);
  reader.construct(lineageOf(type).length - 1, ARGUMENTS);
  // An argument that reaches two places is derived in one of them.
  const sources = reader.stores.flatMap(({ from }) => from);
  reader.isPlain &&=
    reader.stores.every(
      ({ from, form }) => from.length === 0 || (from.length === 1 && form !== 'computed'),
    ) &&
    sources.every((source, at) => !sources.some((other, index) => index !== at && isWithin(source, other)));
  return reader;
});

/** The arguments and keys that a factory uses. */
export const usedBy = memoized((factory: object): ReadonlySet<string> => {
  const reader = new Reader(Object);
  reader.call(factory, ARGUMENTS, false);
  return reader.used;
});
