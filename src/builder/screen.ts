import { entriesOf, isMissing, isOfKind } from '../model/kinds.js';
import { fits, typeFailure, type Shape } from '../model/shape.js';
import { BrokenCollection, isBroken, Refusal } from '../validation/broken.js';

/** Keeps a mistyped value from a constructor or setter, which would trip over it. */
export function screen(shape: Shape, value: unknown): unknown {
  if (isMissing(value) || isBroken(value) || fits(shape, value)) return value;
  if (!isOfKind(value, shape.accepts)) return new Refusal(value, typeFailure(shape), true);
  const entries = Array.from(
    entriesOf(value),
    ([key, element]) => [key, screen(shape.element ?? {}, element)] as const,
  );
  return new BrokenCollection(value, new Map(entries));
}
