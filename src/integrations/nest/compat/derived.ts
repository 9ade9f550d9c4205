import { isSame } from '../../../instance/equality.js';

/** What is worked out from a pipe's options. A subclass may change those between requests, so they are compared each time. */
export class Derived<Options extends object, Value> {
  #names: string[] = [];
  #values: unknown[] = [];
  #value: Value | undefined;

  constructor(private readonly make: (options: Options | undefined) => Value) {}

  for(options: Options | undefined): Value {
    if (this.#value !== undefined && this.#isSame(options)) return this.#value;
    const entries = Object.entries(options ?? {}).map(
      ([name, value]) => [name, Array.isArray(value) ? [...(value as unknown[])] : value] as const,
    );
    this.#names = entries.map(([name]) => name);
    this.#values = entries.map(([, value]) => value);
    return (this.#value = this.make(options && (Object.fromEntries(entries) as Options)));
  }

  #isSame(options: Options | undefined): boolean {
    let index = 0;
    for (const name in options) {
      const [now, before] = [options[name as keyof Options], this.#values[index]];
      if (name !== this.#names[index++] || (now !== before && !isSame(now, before, 'identity'))) return false;
    }
    return index === this.#names.length;
  }
}
