/** Copying is large, and only `toBuilder` and `inverse` need it. They switch it on, so other bundles leave it out. */
import type { Filler } from './construct.js';

/** What a builder was told of one property. */
export interface Given {
  /** Not yet resolved; `ABSENT` if there is none. */
  readonly value: unknown;
  /** What `add` appends to the value, or to the property's default. */
  readonly additions: unknown[] | undefined;
  /** It is the value of the instance that is being copied. */
  readonly isCarried: boolean;
}

export interface Copier {
  /** Throws if the object cannot be copied. */
  verify(original: object): void;
  /** @param values The resolved value for each entry of `given`. */
  fillerFor(
    original: object,
    given: ReadonlyMap<string, Given>,
    values: readonly unknown[],
    filler: Filler,
  ): Filler;
}

export const copying = {} as { copier: Copier };

/** The children that a copy shares with its original. A patch replaces them, and does not change them. */
export const sharedChildren = new WeakSet<object>();
