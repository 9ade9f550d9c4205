import { inside } from '../../rules/declaration.js';
import { failure } from '../../rules/rule.js';
import { ifFitting } from './demands.js';
import { compositeSpec } from './shape-of-spec.js';
import type { Composite, Shape } from './shape.js';
import type { CompositeSpec, TypeSpec, ValueOf } from './type-spec.js';

/**
 * An array of a fixed length, with a type for each position.
 *
 * @example
 * ```ts
 * class Place {
 *   @Typed(tupleOf(Number, Number)) position: [number, number] = [0, 0];
 * }
 * ```
 */
export function tupleOf<const Members extends readonly [TypeSpec, ...TypeSpec[]]>(
  ...members: Members
): CompositeSpec<{ -readonly [Index in keyof Members]: ValueOf<Members[Index]> }> {
  return compositeSpec('tuple', members, (parts) => {
    const composite: Composite = {
      form: 'tuple',
      parts,
      failure: failure('Type', { expected: 'array', length: parts.length }, 'Type.tuple'),
      holds: (value) => Array.isArray(value) && value.length === parts.length,
      split: (value) => parts.map((_, index) => [index, (value as unknown[])[index], index]),
      share(declaration, index) {
        const [ofElement] = inside([declaration], 'elements');
        if (index === undefined)
          return ofElement ? undefined : ifFitting(declaration, { accepts: ['array'] });
        return ofElement && ifFitting(ofElement, parts[index] as Shape);
      },
    };
    return { kind: 'array', accepts: ['array'], composite };
  });
}
