/** Notes what a patch changes, so that it can be undone. */
import { assignProperty, assignValue } from '../../instance/construct.js';
import { isSame } from '../../instance/equality.js';
import { collectionRestorer, type ManagedCollection, relationsRestorer } from '../../instance/mikro-orm.js';
import type { Undo } from '../../instance/undo.js';
import { attempt } from '../../model/attempt.js';
import { classOf, descriptorOf, type Properties } from '../../model/class.js';
import { definitionError } from '../../model/definition-error.js';
import { isOrmCollection, isRelation, ormReaderOf } from '../../model/orm/relations.js';
import { isCollection, kindOf } from '../../model/types/kinds.js';

export class Journal {
  readonly #undos: Undo[] = [];
  readonly #noted = new Set<object>();

  /** Keeps an object's own state, with that of the records and collections in which its setters may store. */
  note(object: object, depth = 1): void {
    if (this.#noted.has(object)) return;
    this.#noted.add(object);
    const restore = restorerOf(object);
    this.#undos.push(restore);
    for (const held of depth > 0 ? Object.values(object) : []) {
      if (isCollection(kindOf(held)) || kindOf(held) === 'date') this.note(held as object, depth - 1);
    }
  }

  assign(object: object, name: string, value: unknown): void {
    this.note(object);
    const read = ormReaderOf(classOf(object));
    const held = (): unknown => (object as Properties)[name];
    if (read) this.#noteRelation(object, name, [read(object, name), value].flat());
    if (!(read && isRelation(object, name)) && descriptorOf(object, name)?.set) {
      const old = held();
      // Only the setter reaches a #field.
      this.#undos.push(() => attempt(() => assignValue(object, name, old)));
      this.#undos.unshift(() => {
        if (isSame(held(), old, 'content')) return;
        const problem =
          'the patch is invalid, and its setter does not take the old value back. Discard the instance.';
        throw definitionError(classOf(object), name, problem);
      });
    }
    assignProperty(object, name, value);
  }

  #noteRelation(entity: object, name: string, related: unknown[]): void {
    const held: unknown = Object.getOwnPropertyDescriptor(entity, name)?.value;
    if (isOrmCollection(held)) this.#undos.push(collectionRestorer(held as ManagedCollection));
    this.#undos.push(...[entity, ...related].flatMap((each) => relationsRestorer(each) ?? []));
  }

  undo(): void {
    for (const undo of this.#undos.splice(0).reverse()) undo();
  }
}

function restorerOf(object: object): Undo {
  const kind = kindOf(object);
  if (kind === 'date') {
    const time = +object;
    return () => (object as Date).setTime(time);
  }
  if (kind === 'set' || kind === 'map') {
    const collection = object as Set<unknown> | Map<unknown, unknown>;
    const entries = [...collection.entries()];
    return () => {
      collection.clear();
      for (const [key, value] of entries)
        void ('add' in collection ? collection.add(value) : collection.set(key, value));
    };
  }
  const before = Object.getOwnPropertyDescriptors(object);
  return () => {
    for (const key of Reflect.ownKeys(object))
      if (!Object.hasOwn(before, key)) Reflect.deleteProperty(object, key);
    Object.defineProperties(object, before);
  };
}
