import { failure } from '../../rules/rule.js';
import { kindOf } from './kinds.js';
import { type Adapting, sharingAmong } from './one-or-many.js';
import { compositeSpec } from './shape-of-spec.js';
import { classesIn, isOfShape, type Shape } from './shape.js';
import type { CompositeSpec, TypeSpec, ValueOf } from './type-spec.js';

/**
 * One of several types. A payload's value is read as the first member that takes its kind of JSON,
 * and has that member's violations. For classes that share a kind, use `unionOf`.
 * Where the members are a value and a list of such values, `@Each` checks both.
 *
 * @example
 * ```ts
 * class Mail {
 *   @Typed(anyOf(String, [String])) @Each(Email()) to: string | string[] = [];
 * }
 * ```
 */
export function anyOf<const Members extends readonly [TypeSpec, ...TypeSpec[]]>(
  ...members: Members
): CompositeSpec<ValueOf<Members[number]>> {
  return compositeSpec('anyOf', members, (parts) => {
    const indexOf = (value: unknown): number => {
      const exact = parts.findIndex((part) => isExactly(value, part));
      return exact >= 0 ? exact : parts.findIndex((part) => isOfShape(value, part));
    };
    const composite: Adapting = {
      form: 'anyOf',
      parts,
      failure: failure('Type', { expected: [...new Set(parts.map(nameOf))].join(' | ') }),
      holds: (value) => indexOf(value) >= 0,
      split: (value) => [[indexOf(value), value]],
      share: sharingAmong(parts),
      adaptedTo: (declarations) => ({ ...composite, share: sharingAmong(parts, declarations) }),
    };
    return { composite, nullable: parts.some((part) => part.nullable) };
  });
}

function isExactly(value: unknown, shape: Shape): boolean {
  if (shape.composite) return shape.composite.holds(value);
  return shape.kind === 'object'
    ? classesIn(shape).some((type) => value instanceof type)
    : kindOf(value) === shape.kind;
}

function nameOf({ composite, type, kind = 'object' }: Shape): string {
  return (composite?.failure.attributes.expected as string | undefined) ?? type?.name ?? kind;
}
