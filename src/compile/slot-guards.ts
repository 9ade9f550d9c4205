/** Expressions that are true only of a builder's value that is of the right type, and needs no resolving. */
import { isCollection } from '../model/types/kinds.js';
import { fits, type Shape } from '../model/types/shape.js';
import type { Slot } from '../plan/build-plan.js';
import type { Code } from './code.js';
import { kindGuard } from './guards.js';

/** Whether `add` may have been called for it. */
export function takesAdditions({ property }: Slot): boolean {
  const kind = property?.shape.kind;
  return kind === undefined || isCollection(kind);
}

/**
 * For text, `typeof value0 === 'string' || value0 == null`. A collection is never final, as it must be copied.
 *
 * @param isFinal An expression that is true unless the value is a builder, is lazy or is a collection.
 */
export function finalGuard(shape: Shape, slot: Slot, value: string, isFinal: string, code: Code): string {
  const isMissing = `${value} == null`;
  if (slot.inverse !== undefined) return isMissing;
  if (shape.composite) return `${isMissing} || ${isFinal} && ${code.ref(fits)}(${code.ref(shape)}, ${value})`;
  const kinds = shape.kind ? [shape.kind] : shape.accepts;
  if (!kinds) return `typeof ${value} !== 'object' || ${isFinal}`;
  const guards = kinds
    .filter((kind) => !isCollection(kind))
    .map((kind) => {
      const isOfKind = kindGuard(kind, shape.type, value, code);
      return kind === 'object' && !shape.type ? `${isOfKind} && ${isFinal}` : isOfKind;
    });
  return [...guards, isMissing].join(' || ');
}
