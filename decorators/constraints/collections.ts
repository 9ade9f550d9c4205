import { isComplete, modelOf } from '../../src/model/class-model.js';
import { classOf, type Properties } from '../../src/support/class.js';
import { mayHaveProperty } from '../../src/constructors/properties.js';
import { definitionError } from '../../src/support/definition-error.js';
import type { Site } from '../../src/rules/rule.js';
import { declarationsOf } from '../../src/stores/class-declarations.js';
import { COLLECTIONS, isMissing, kindOf } from '../../src/model/types/kinds.js';
import type { Collection, Constraint } from '../constraint-type.js';
import { constraint, type ConstraintOptions } from '../define-constraint.js';
import { boundsOf, sizeBetween, type Bounds } from './bounds.js';
import { hasDuplicates } from './duplicates.js';
import type { FileLike } from './files.js';

/**
 * The text, collection or file must have between `min` and `max` code points, elements or bytes.
 *
 * @example
 * ```ts
 * class Post {
 *   @Size({ max: 5 }) @Typed([String]) tags: string[] = [];
 *   @Size(1, 3) @Typed([String]) authors: string[] = [];
 * }
 * ```
 */
export function Size(
  min: number,
  max?: number,
  options?: ConstraintOptions,
): Constraint<string | Collection | FileLike>;
export function Size(bounds: Bounds, options?: ConstraintOptions): Constraint<string | Collection | FileLike>;
export function Size(
  first: Bounds | number,
  second?: number | ConstraintOptions,
  options?: ConstraintOptions,
): Constraint<string | Collection | FileLike> {
  const bounds = boundsOf(first, second, options);
  return constraint<string | Collection | FileLike>(
    { ...sizeBetween('Size', bounds), accepts: ['string', ...COLLECTIONS] },
    bounds,
  );
}

/** The options of `@UniqueElements`. */
export interface UniqueOptions<Element = never> extends ConstraintOptions {
  /** What to compare of each element: a property, or a function's result. Missing ones repeat nothing. */
  readonly by?: string | ((element: Element) => unknown) | undefined;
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
export function UniqueElements<Element = unknown>(
  options?: UniqueOptions<Element>,
): Constraint<readonly Element[] | ReadonlySet<Element>> {
  const by = options?.by;
  return constraint<readonly Element[] | ReadonlySet<Element>>(
    {
      name: 'UniqueElements',
      accepts: ['array', 'set'],
      attributes: by === undefined ? {} : { by: typeof by === 'string' ? by : by.name },
      takes: ['by'],
      fault: !/^(undef|str|fun)/.test(typeof by) && "takes a property's name or a function for 'by'.",
      validate: (elements, _attributes, _context, site) =>
        !hasDuplicates(by === undefined ? [...elements] : keysOf([...elements], by, site)),
      meanings: [{ is: 'unique', isByKey: by !== undefined }],
    },
    options,
  );
}

/** An element that lacks a mandatory value has its own violation, and would trip a function. */
function keysOf<Element>(
  elements: Element[],
  by: string | ((element: Element) => unknown),
  site: Site,
): unknown[] {
  const keyOf = (element: Element): unknown => {
    const type = kindOf(element) === 'object' ? classOf(element as object) : undefined;
    if (typeof by === 'function')
      return type && !isComplete(modelOf(type), element as object) ? undefined : by(element);
    if (type && !(by in (element as object)) && !mayHaveProperty(type, by) && !declarationsOf(type).has(by)) {
      throw definitionError(
        classOf(site.object),
        site.property,
        `${type.name} has no property '${by}' to be unique by.`,
      );
    }
    return (element as Properties)[by];
  };
  return elements
    .filter((element) => !isMissing(element))
    .map(keyOf)
    .filter((key) => !isMissing(key));
}
