import { putOwn } from '../../support/class.js';
import { collectionOf, entriesOf, isObject, kindOf, type Kind } from '../../model/types/kinds.js';
import { sharedChildren } from '../copying.js';
import { isData, isSame } from '../equality.js';

/** A value is only `held`, or is `tied` to the original, or is a record that the constructor has `made`. */
export type Holding = 'held' | 'tied' | 'made';

/** Takes an original's values over to a copy. Collections and dates are copied, each once, and instances are shared. */
export class Carrier {
  /**
   * @param instances The instances that have copies, with those.
   * @param written Those that are to get one, by `copyOf`.
   */
  constructor(
    readonly instances: Map<unknown, unknown>,
    private readonly written: ReadonlySet<object>,
    private readonly copyOf: (instance: object) => object,
    private readonly isContainer: (instance: object) => boolean,
  ) {}

  readonly #collections = new Map<object, object>();

  get hasWritten(): boolean {
    return this.written.size > 0;
  }

  readonly carry = (value: unknown, as: Holding = 'held'): unknown => {
    if (!isObject(value)) return value;
    const known = this.instances.get(value) ?? this.#collections.get(value);
    const kind = kindOf(value);
    if (known) return known;
    if (kind === 'object' && (as === 'tied' || this.written.has(value))) return this.copyOf(value);
    const isCopied =
      kind === 'object' ? this.isContainer(value) : as === 'made' || kind === 'date' || isData(value);
    if (!isCopied) return (sharedChildren.add(value), value);

    // It is noted before it is filled, as it may contain itself.
    const copy = kind === 'date' ? new Date(+value) : emptyLike(value, kind as Kind);
    this.#collections.set(value, copy);
    for (const [key, held] of kind === 'object' ? Object.entries(value) : entriesOf(value)) {
      const element = this.carry(held, as === 'tied' ? as : 'held');
      if (kind === 'set') (copy as Set<unknown>).add(element);
      else if (kind === 'map') (copy as Map<unknown, unknown>).set(this.instances.get(key) ?? key, element);
      else putOwn(copy, key as string, element);
    }
    return copy;
  };

  #containers(except: object): [object, object][] {
    return [...this.#collections].filter(([old]) => old !== except && kindOf(old) === 'object');
  }

  /** One that shares no collection with this, for a construction that is thrown away. */
  apart(): Carrier {
    return new Carrier(this.instances, this.written, this.copyOf, this.isContainer);
  }

  /** Forgets the collections that a constructor has changed, as `steps.unshift('root')` does. */
  forgetChanged(): void {
    for (const [old, copy] of this.#collections)
      if (
        !isSame(
          old,
          copy,
          kindOf(old) === 'object' ? 'content' : 'identity',
          new Map([...this.instances, ...this.#containers(old)]),
        )
      )
        this.#collections.delete(old);
  }
}

function emptyLike(collection: object, kind: Kind): object {
  return kind === 'record' || kind === 'object'
    ? (Object.create(Object.getPrototypeOf(collection) as object | null) as object)
    : collectionOf(kind, []);
}
