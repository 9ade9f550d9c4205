import { classOf } from '../support/class.js';
import { hasDefault } from '../constructors/properties.js';
import type { Result } from '../report/violation.js';
import type { MakeContext } from './construct.js';

/** Freezes what `@Immutable()` asks for. An array may be a shared default, so a frozen copy takes its place. */
function freezeAll(instances: readonly object[]): void {
  for (const instance of instances) {
    const copies = new Map<unknown, unknown>();
    const frozen = (value: unknown): unknown => {
      if (!Array.isArray(value) || Object.isFrozen(value) || copies.has(value))
        return copies.get(value) ?? value;
      const copy = value.slice();
      copies.set(value, copy);
      value.forEach((element, index) => (copy[index] = frozen(element)));
      return Object.freeze(copy);
    };
    for (const [name, value] of Object.entries(instance)) {
      // An instance that has frozen itself takes no copy.
      const isStuck = Array.isArray(value) && !Reflect.set(instance, name, frozen(value));
      if (isStuck && !hasDefault(classOf(instance), name)) Object.freeze(value);
    }
    Object.freeze(instance);
  }
}

/** The result of a call whose graph has proved valid. */
export function accepted<T>(made: unknown, { immutables }: MakeContext): Result<T> {
  if (immutables) freezeAll(immutables);
  return { ok: true, value: made as T };
}
