/** Copying is large, and only `toBuilder` and `inverse` need it. They switch it on, so other bundles leave it out. */
import type { CopyModel } from '../model/constructors/copy-model.js';
import type { InstanceModel } from '../model/constructors/instance-model.js';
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
  modelOf(original: object): CopyModel;
  valuesOf(original: object, instanceModel: InstanceModel): Map<string, unknown>;
  /** Fills a copy: first with the original's state, then by `filler` with what the builder was told. */
  fillerFor(request: CopyRequest, filler: Filler): Filler;
}

export interface CopyRequest {
  readonly original: object;
  readonly instanceModel: InstanceModel;
  readonly given: ReadonlyMap<string, Given>;
  /** The resolved value for each entry of `given`. */
  readonly values: readonly unknown[];
  /** Gives a value of the original in a form that a constructor may keep or change. */
  readonly resolve: (name: string, value: unknown) => unknown;
}

export const copying = {} as { copier: Copier };
