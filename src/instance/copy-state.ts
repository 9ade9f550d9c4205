/** Gives a newly constructed instance the state of the one that it is a copy of. */
import { attempt } from '../model/attempt.js';
import { classOf } from '../model/class.js';
import { COPY_FIX, type CopyModel } from '../model/constructors/copy-model.js';
import { flowOf } from '../model/constructors/flow.js';
import { holdersIn } from '../model/constructors/parameter-properties.js';
import { placesBehind } from '../model/constructors/places.js';
import { definitionError } from '../model/definition-error.js';
import { collectionOf, entriesOf, isObject, kindOf, type Kind } from '../model/types/kinds.js';
import { isData, isSame } from './equality.js';

export interface CopySource {
  readonly model: CopyModel;
  readonly original: object;
  /** The arguments that differ from the original's. */
  readonly changed: readonly string[];
  /** The children that the copy has in place of the original's. */
  readonly replacements: Map<unknown, unknown>;
  /** Makes an instance from the original's arguments, to see what the constructor derives. */
  readonly remake: () => object;
}

type Fields = Record<string | symbol, unknown>;

export class StateCopier {
  readonly #original: Fields;
  /** The places in which the constructor has stored a changed argument. */
  readonly #changedPlaces: string[];
  #remade: Fields | undefined;

  constructor(
    private readonly source: CopySource,
    private readonly copy: Fields,
  ) {
    const { original, changed, model } = source;
    this.#original = original as Fields;
    this.#changedPlaces = changed
      .flatMap((name) => placesBehind(classOf(original), name))
      .filter(model.isDerived);
    source.replacements.set(original, copy);
  }

  run(): void {
    const { copy, source } = this;
    const given = source.changed.map((name) => [name, copy[name]] as const);
    const accessors = [...source.model.guarded];
    for (const key of Reflect.ownKeys(this.#original)) {
      const { enumerable, get } = { ...Object.getOwnPropertyDescriptor(this.#original, key) } as {
        enumerable?: boolean;
        get?: unknown;
      };
      if (get && typeof key === 'string' && key in copy) accessors.push(key);
      else this.#copyField(key, enumerable);
    }
    for (const key of source.changed.length === 0 ? Object.keys(copy) : []) {
      if (!Object.hasOwn(this.#original, key)) Reflect.deleteProperty(copy, key);
    }

    const differing = (): string[] => accessors.filter((name) => !this.#agrees(name));
    for (const name of differing()) Reflect.set(copy, name, this.#copied(this.#original[name]));
    const [lost = given.find(([name, value]) => !isSame(copy[name], value, 'content'))?.[0]] = differing();
    if (lost !== undefined) this.#refuse(lost);
  }

  #copyField(key: string | symbol, enumerable: boolean | undefined): void {
    const { copy } = this;
    const value = this.#merged(String(key), copy[key], this.#original[key], () => this.#before(key));
    if (Object.hasOwn(copy, key) && Object.is(value, copy[key]) && (enumerable || Object.isFrozen(copy)))
      return;
    const descriptor = { value, enumerable, writable: true, configurable: true };
    if (!Reflect.defineProperty(copy, key, descriptor) && !Reflect.set(copy, key, value))
      this.#refuse(String(key));
  }

  /**
   * The original's value, unless the constructor derives the place from an argument that has
   * changed. It does if it derives the original's value from the old arguments.
   */
  #merged(place: string, fresh: unknown, old: unknown, before: () => unknown): unknown {
    const { changed, model } = this.source;
    if (changed.includes(place) && !place.includes('.') && fresh !== undefined) return fresh;
    if (this.#changedPlaces.includes(place)) return fresh;
    // A function made by an initialiser is bound to its own instance.
    if (typeof fresh === 'function' && String(fresh) === String(old)) return fresh;
    const copied = this.#copied(old);
    if (isSame(fresh, copied, 'identity')) return fresh === old ? copied : fresh;
    if (changed.length === 0 || fresh === undefined || !model.isDerived(place)) return copied;

    const isEntered =
      this.#changedPlaces.some((each) => each.startsWith(`${place}.`)) && isObject(fresh) && fresh !== old;
    const areRecords = kindOf(fresh) === 'record' && kindOf(old) === 'record' && !place.includes('.');
    if (!isEntered && !areRecords) return isSame(before(), old, 'content') ? fresh : copied;
    const entries = Object.keys({ ...(old as Fields), ...(fresh as Fields) }).flatMap((key) => {
      const at = (record: unknown): unknown => (record as Fields | undefined)?.[key];
      const isChanged = changed.includes(key) && holdersIn(flowOf(classOf(this.copy))).includes(place);
      const value = isChanged
        ? at(fresh)
        : this.#merged(`${place}.${key}`, at(fresh), at(old), () => at(before()));
      return value !== undefined || key in Object(old) ? [[key, value] as const] : [];
    });
    return Object.assign(areRecords ? {} : (fresh as object), Object.fromEntries(entries));
  }

  #agrees(name: string): boolean {
    const { changed } = this.source;
    if (changed.includes(name)) return true;
    const read = (object: Fields): unknown => attempt(() => object[name]);
    const [fresh, old] = [read(this.copy), read(this.#original)];
    if (isSame(fresh, this.#copied(old), 'content')) return true;
    return (
      changed.length > 0 &&
      isSame(
        attempt(() => this.#before(name)),
        old,
        'content',
      )
    );
  }

  #before(key: string | symbol): unknown {
    return (this.#remade ??= this.source.remake() as Fields)[key];
  }

  /** Collections are copied, and instances shared. */
  #copied(value: unknown, above: readonly object[] = []): unknown {
    if (!isObject(value) || above.includes(value)) return value;
    if (!isData(value)) return this.source.replacements.get(value) ?? value;
    const entries = Array.from(
      entriesOf(value),
      ([key, held]) => [key, this.#copied(held, [...above, value])] as const,
    );
    return collectionOf(kindOf(value) as Kind, entries);
  }

  #refuse(name: string): never {
    throw definitionError(classOf(this.#original), name, `its value cannot be given to a copy. ${COPY_FIX}`);
  }
}
