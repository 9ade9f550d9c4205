import type { Result } from '../report/violation.js';
import type { MakeContext } from './construct.js';

/** Freezes what `@Immutable()` asks for: the instances, with their arrays. */
function freezeAll(instances: readonly object[]): void {
  for (const instance of instances) {
    Object.values(Object.freeze(instance)).forEach(freezeArrays);
  }
}

function freezeArrays(value: unknown): void {
  if (Array.isArray(value) && !Object.isFrozen(value)) Object.freeze(value).forEach(freezeArrays);
}

/** The result of a call whose graph has proved valid. */
export function accepted<T>(made: unknown, { immutables }: MakeContext): Result<T> {
  if (immutables) freezeAll(immutables);
  return { ok: true, value: made as T };
}
