/** A value that is worked out at each `build()`. Made by {@link lazy}. */
export class Lazy<Value> {
  readonly #compute: () => Value;

  constructor(compute: () => Value) {
    this.#compute = compute;
  }

  /** Works the value out anew. */
  get(): Value {
    return this.#compute();
  }
}

/**
 * Stands for a value that is worked out at each `build()`.
 *
 * @example
 * ```ts
 * const tickets = builderFor(Ticket, lazy(() => nextNumber++));
 * ```
 */
export function lazy<Value>(compute: () => Value): Lazy<Value> {
  if (typeof compute !== 'function') throw new TypeError('lazy takes a function that returns the value.');
  return new Lazy(compute);
}
