import type { Declaration, Step } from '../src/rules/declaration.js';
import type { AcceptedByAll, Collection, Constraint, SomeConstraint } from './constraint-type.js';
import { declarationsIn, decorator } from './decorate.js';
import { groupNames, optionsFault, type ConstraintOptions } from './define-constraint.js';

/** Constraints, and then perhaps options that apply to them all. */
export type Parts = readonly [SomeConstraint, ...(SomeConstraint | ConstraintOptions)[]];

function within(step: Step, name: string, parts: readonly unknown[]): Declaration[] {
  const last = parts.at(-1);
  const options = typeof last === 'object' && last !== null ? (last as ConstraintOptions) : undefined;
  const declarations = declarationsIn(options ? parts.slice(0, -1) : parts, name);
  const fault = declarations.length === 0 ? 'needs a constraint.' : optionsFault(options ?? {});
  if (fault) return [{ within: [], fault: `${name} ${fault}` }];
  return declarations.map(({ rule, groups, ...declaration }) => ({
    ...declaration,
    within: [step, ...declaration.within],
    groups: groups && (groupNames(options ?? {}) ?? groups),
    rule: rule && { ...rule, message: rule.message ?? options?.message },
  }));
}

/**
 * Applies constraints to each element of an array or Set, or each value of a Map or record. With
 * `anyOf(String, [String])` and the like, a lone value counts as an element.
 *
 * @example
 * ```ts
 * class Post {
 *   @Each(NotBlank(), Length({ max: 20 })) tags: string[] = [];
 *   @Each(Each(Positive())) grid: number[][] = [];
 * }
 * ```
 */
export function Each<const List extends Parts>(
  ...parts: List
): Constraint<Collection<AcceptedByAll<List> | null | undefined>> {
  return decorator(within('elements', '@Each', parts));
}

/**
 * Applies constraints to each key of a Map or record.
 *
 * @example
 * ```ts
 * class Product {
 *   @Keys(Length(3, 3)) @Typed(recordOf(Number)) prices: Record<string, number> = {};
 * }
 * ```
 */
export function Keys<const List extends Parts>(...parts: List): Constraint<Keyed<AcceptedByAll<List>>> {
  return decorator(within('keys', '@Keys', parts));
}

/** A Map with these keys, or a record if they may be text. */
export type Keyed<Key> =
  ReadonlyMap<Key, unknown> | (string extends Key ? Readonly<Record<string, unknown>> : never);
