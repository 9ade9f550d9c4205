/** A setter without a getter shows no value, so its rules judge the one that it was last given by a call of ours. */
const given = new WeakMap<object, Map<string, unknown>>();

export function lastGiven(object: object, name: string): unknown {
  return given.get(object)?.get(name);
}

export function noteGiven(object: object, name: string, value: unknown): void {
  given.set(object, (given.get(object) ?? new Map<string, unknown>()).set(name, value));
}
