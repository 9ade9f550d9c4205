/** Notes what a patch changes, so that it can be undone. */
import { assignProperty, assignValue } from '../../instance/construct.js';
import { isSame } from '../../instance/equality.js';
import { collectionRestorer, type ManagedCollection, relationsRestorer } from '../../instance/mikro-orm.js';
import { Snapshot } from '../../instance/snapshot.js';
import type { Undo } from '../../instance/undo.js';
import { attempt } from '../../support/attempt.js';
import { classOf, descriptorOf, type Properties } from '../../support/class.js';
import { usesBehind } from '../../constructors/accessors.js';
import { hiddenStateOf } from '../../constructors/hidden-state.js';
import { fieldOf, memberOf } from '../../constructors/places.js';
import { definitionError } from '../../support/definition-error.js';
import { isOrmCollection, isRelation, ormReaderOf } from '../../orm/relations.js';
import { lastGiven, noteGiven } from '../../support/write-only.js';

export class Journal {
  readonly #undos: Undo[] = [];
  /** They throw if the undoing has not been complete. */
  readonly #checks: Undo[] = [];

  assign(object: object, name: string, value: unknown): void {
    const read = ormReaderOf(classOf(object));
    const isSetter = !(read && isRelation(object, name)) && descriptorOf(object, name)?.set !== undefined;
    if (isSetter && !descriptorOf(object, name)?.get) {
      const old = lastGiven(object, name);
      this.#undos.push(() => noteGiven(object, name, old));
      noteGiven(object, name, value);
    }
    if (isSetter) return this.#set(object, name, value);
    const before = Object.getOwnPropertyDescriptor(object, name);
    this.#undos.push(() => {
      // An async rule may have taken long enough for another to assign it.
      if (!read && !Object.is((object as Properties)[name], value)) return;
      if (before) Object.defineProperty(object, name, before);
      else Reflect.deleteProperty(object, name);
    });
    if (read) this.#noteRelation(object, name, [read(object, name), value].flat());
    assignProperty(object, name, value);
  }

  /** Leaves a relation of TypeORM's as if it had not been loaded. A lazy one is kept under other names. */
  unload(entity: object, name: string): void {
    for (const key of [name, `__${name}__`, `__has_${name}__`, `__promise_${name}__`]) {
      const before = Object.getOwnPropertyDescriptor(entity, key);
      if (!before || !Reflect.deleteProperty(entity, key)) continue;
      this.#undos.push(() => Object.defineProperty(entity, key, before));
    }
  }

  undo(): void {
    for (const undo of this.#undos.splice(0).reverse()) undo();
    for (const check of this.#checks.splice(0)) check();
  }

  /** A setter may leave traces anywhere: an event in a list, a revision, a value in a child. */
  #set(object: object, name: string, value: unknown): void {
    const type = classOf(object);
    const { getters, unseen } = hiddenStateOf(type);
    const uses = usesBehind(type, memberOf(type, name, 'set'));
    const entered = uses.map(
      ({ place }) => Object.getOwnPropertyDescriptor(object, fieldOf(place))?.value as unknown,
    );
    const shown = [...new Set([name, ...getters.values()])].map(
      (getter) => [getter, attempt(() => (object as Properties)[getter])] as const,
    );
    const values = shown.map(([, held]) => held);
    const note = (): Snapshot => new Snapshot().note(entered, 3).note(values, 1).note(object, 1);
    const snapshot = note();
    const contents = values.map((held) => (Array.isArray(held) ? [...(held as unknown[])] : held));
    const differing = (): string[] =>
      shown
        .filter(
          ([getter], at) =>
            !isSame(
              attempt(() => (object as Properties)[getter]),
              contents[at],
              'content',
            ),
        )
        .map(([getter]) => getter);
    try {
      assignProperty(object, name, value);
    } finally {
      const undoFields = snapshot.undoer();
      this.#undos.push(() => {
        // Only a setter reaches a #field, and it leaves traces once more.
        undoFields();
        const traces = note();
        for (const [getter, old] of shown)
          if (differing().includes(getter)) attempt(() => assignValue(object, getter, old));
        traces.undoer()();
        const isUnseen = uses.some(
          (use) =>
            (use.isWrite || use.operator === '.') && unseen.some(({ place }) => place === fieldOf(use.place)),
        );
        if (isUnseen || differing().length > 0) this.#checks.push(() => refuse(object, name));
      });
    }
  }

  #noteRelation(entity: object, name: string, related: unknown[]): void {
    const held: unknown = Object.getOwnPropertyDescriptor(entity, name)?.value;
    if (isOrmCollection(held)) this.#undos.push(collectionRestorer(held as ManagedCollection));
    this.#undos.push(...[entity, ...related].flatMap((each) => relationsRestorer(each) ?? []));
  }
}

function refuse(object: object, name: string): never {
  const problem =
    'the patch is invalid, and its setter does not take the old value back, or has left other traces. Discard the instance.';
  throw definitionError(classOf(object), name, problem);
}
