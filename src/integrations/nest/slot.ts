/** State kept on an object, out of users' sight. Unlike a `#field`, it is found through a Proxy. */
export class Slot<Value> {
  readonly #key = Symbol('builder-for');

  get(holder: object): Value {
    return (holder as Record<symbol, Value>)[this.#key] as Value;
  }

  set(holder: object, value: Value): void {
    (holder as Record<symbol, Value>)[this.#key] = value;
  }
}
