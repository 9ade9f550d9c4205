import { COLLECTIONS } from '../../src/model/types/kinds.js';
import type { Collection, Constraint } from '../constraint-type.js';
import { constraint, type ConstraintOptions } from '../define-constraint.js';
import { sizeBetween, type Bounds } from './bounds.js';
import { hasDuplicates } from './duplicates.js';

/**
 * The text, array, Set, Map or record must have between `min` and `max` code points or elements.
 *
 * @example
 * ```ts
 * class Post {
 *   @Size({ max: 5 }) @Typed([String]) tags: string[] = [];
 * }
 * ```
 */
export function Size(bounds: Bounds, options?: ConstraintOptions): Constraint<string | Collection> {
  return constraint<string | Collection>(
    { ...sizeBetween('Size', bounds), accepts: ['string', ...COLLECTIONS] },
    { ...bounds, ...options },
  );
}

/**
 * No two elements may be equal: by their `equals` method if they have one, or else by content.
 *
 * @example
 * ```ts
 * class Post {
 *   @UniqueElements() @Typed([String]) tags: string[] = [];
 * }
 * ```
 */
export function UniqueElements(
  options?: ConstraintOptions,
): Constraint<readonly unknown[] | ReadonlySet<unknown>> {
  return constraint<readonly unknown[] | ReadonlySet<unknown>>(
    {
      name: 'UniqueElements',
      accepts: ['array', 'set'],
      validate: (elements) => !hasDuplicates([...elements]),
      jsonSchema: () => ({ uniqueItems: true }),
    },
    options,
  );
}
