import type { Properties } from '../support/class.js';
import { isOrmCollection, type OrmCollection } from '../orm/relations.js';
import { isObject } from '../model/types/kinds.js';
import type { Undo } from './undo.js';

/**
 * MikroORM keeps both ends of a relation in step. So making or patching an entity changes others,
 * and if it proves invalid they must be put back, or the next flush would store it through them.
 */

export interface ManagedCollection extends OrmCollection<object> {
  count(): number;
  contains(entity: object, check: boolean): boolean;
  isDirty(): boolean;
  setDirty(dirty: boolean): void;
  set(entities: readonly unknown[]): void;
  addWithoutPropagation(entity: object): void;
  removeWithoutPropagation(entity: object): void;
}

interface Helper {
  readonly entity: Properties;
  readonly __meta: { readonly relations: readonly { readonly name: string }[] };
  /** The relations to single entities. */
  readonly __data: Properties;
  readonly __em?: { getUnitOfWork(useContext: boolean): UnitOfWork };
  readonly __managed?: boolean;
  /** Only in version 6. */
  __touched?: boolean;
}

interface UnitOfWork {
  getPersistStack(): Set<object>;
  getRemoveStack(): Set<object>;
  getOrphanRemoveStack(): Set<object>;
  getIdentityMap(): { delete(entity: object): void };
}

/** Notes the relations of an entity and of those that it refers to. Nothing for any other value. */
export function relationsRestorer(value: unknown): Undo | undefined {
  const helper = helperOf(value);
  if (!helper?.__data) return undefined;
  const neighbours = Object.values(helper.__data).flatMap((held) => helperOf(held) ?? []);
  const undos = [helper, ...neighbours].flatMap((each) => restorersOf(each, helper.entity));
  const work = helper.__em?.getUnitOfWork(false);
  // It goes first, since it follows the relations that the others take back.
  if (work)
    undos.unshift(
      workRestorer(
        work,
        [helper, ...neighbours].map(({ entity }) => entity),
      ),
    );
  return () => {
    for (const undo of undos) undo();
  };
}

/** Changing a relation schedules entities for the next flush. What others schedule meanwhile must stay. */
function workRestorer(work: UnitOfWork, entities: object[]): Undo {
  const [orphans, removals] = [work.getOrphanRemoveStack(), work.getRemoveStack()];
  const [orphansBefore, removalsBefore] = [[...orphans], [...removals]];
  const persisted = work.getPersistStack();
  // It may be long, and grows at its end.
  const { size } = persisted;
  return () => {
    const added = new Set([...persisted].slice(size));
    const reached = new Set(entities);
    for (const each of reached) {
      for (const next of relatedTo(each)) if (added.has(next)) reached.add(next);
      if (!added.has(each)) continue;
      persisted.delete(each);
      if (removalsBefore.includes(each)) removals.add(each);
      if (!helperOf(each)?.__managed) work.getIdentityMap().delete(each);
    }
    orphans.clear();
    for (const orphan of orphansBefore) orphans.add(orphan);
  };
}

function relatedTo(entity: object): object[] {
  return (helperOf(entity)?.__meta.relations ?? []).flatMap(({ name }) => {
    const held = (entity as Properties)[name];
    return (isOrmCollection(held) ? held.getItems(false) : [helperOf(held)?.entity]).filter(isObject);
  });
}

/** Notes all of a collection, for when its elements are to be replaced. */
export function collectionRestorer(collection: ManagedCollection): Undo {
  const dirty = collection.isDirty();
  const before = collection.getItems(false);
  return () => {
    for (const item of collection.getItems(false).reverse()) collection.removeWithoutPropagation(item);
    for (const item of before) collection.addWithoutPropagation(item);
    collection.setDirty(dirty);
  };
}

function helperOf(value: unknown): Helper | undefined {
  return isObject(value) ? (value as { __helper?: Helper }).__helper : undefined;
}

/** A collection may be long, and can only gain elements or lose `member`. So it is not copied. */
function restorersOf(helper: Helper, member: object): Undo[] {
  const { entity, __data: data, __touched: touched } = helper;
  const dataBefore = { ...data };
  const restoreOwn = (): void => {
    for (const name of Object.keys(data)) Reflect.deleteProperty(data, name);
    Object.assign(data, dataBefore);
    if (touched !== undefined) helper.__touched = touched;
  };
  const collections = helper.__meta.relations
    .map(({ name }) => entity[name])
    .filter(isOrmCollection) as ManagedCollection[];
  const restorerOf = (collection: ManagedCollection): Undo => {
    const size = collection.isInitialized() ? collection.count() : collection.getItems(false).length;
    const [dirty, hadMember] = [collection.isDirty(), collection.contains(member, false)];
    return () => {
      const isLost = hadMember && !collection.contains(member, false);
      for (const item of collection.getItems(false).slice(isLost ? size - 1 : size))
        collection.removeWithoutPropagation(item);
      if (isLost) collection.addWithoutPropagation(member);
      collection.setDirty(dirty);
    };
  };
  return [restoreOwn, ...collections.map(restorerOf)];
}
