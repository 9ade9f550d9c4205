import { entriesOf, isMissing, isOfKind } from '../../model/types/kinds.js';
import { fits, typeFailure, type Shape } from '../../model/types/shape.js';
import { InvalidCollection, InvalidValue, isInvalid } from '../../report/invalid.js';

/** Keeps a mistyped value from a constructor or setter, which would trip over it. */
export function screen(shape: Shape, value: unknown): unknown {
  if (isMissing(value) || isInvalid(value) || fits(shape, value)) return value;
  if (!isOfKind(value, shape.accepts)) return new InvalidValue(value, typeFailure(shape), true);
  const entries = Array.from(
    entriesOf(value),
    ([key, element]) => [key, screen(shape.element ?? {}, element)] as const,
  );
  return new InvalidCollection(value, new Map(entries));
}
