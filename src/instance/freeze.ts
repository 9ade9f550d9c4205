/** Freezes what `@Immutable()` asks for: the instances, with their arrays. */
export function freezeAll(instances: readonly object[]): void {
  for (const instance of instances) {
    Object.values(Object.freeze(instance)).forEach(freezeArrays);
  }
}

function freezeArrays(value: unknown): void {
  if (Array.isArray(value) && !Object.isFrozen(value)) Object.freeze(value).forEach(freezeArrays);
}
