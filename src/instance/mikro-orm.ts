import type { Properties } from '../model/class.js';
import { isOrmCollection, type OrmCollection } from '../model/orm/relations.js';
import { isObject } from '../model/types/kinds.js';
import type { Undo } from './undo.js';

/**
 * MikroORM keeps both ends of a relation in step. So making or patching an entity changes others,
 * and if it proves invalid they must be put back, or the next flush would store it through them.
 */

export interface ManagedCollection extends OrmCollection<object> {
  readonly items: ReadonlySet<object>;
  dirty: boolean;

  set(entities: readonly unknown[]): void;
  addWithoutPropagation(entity: object): void;
  removeWithoutPropagation(entity: object): void;
}

interface Helper {
  readonly entity: Properties;
  readonly __meta: { readonly relations: readonly { readonly name: string }[] };
  /** The relations to single entities. */
  readonly __data: Properties;
  readonly __em?: { getUnitOfWork(useContext: boolean): { getOrphanRemoveStack(): Set<object> } };
  __touched: boolean;
}

/** Notes the relations of an entity and of those that it refers to. Nothing for any other value. */
export function relationsRestorer(value: unknown): Undo | undefined {
  const helper = helperOf(value);
  if (!helper?.__data) return undefined;
  const neighbours = Object.values(helper.__data).flatMap((held) => helperOf(held) ?? []);
  const undos = [helper, ...neighbours].flatMap((each) => restorersOf(each, helper.entity));
  const orphans = helper.__em?.getUnitOfWork(false).getOrphanRemoveStack();
  const orphansBefore = [...(orphans ?? [])];
  return () => {
    for (const undo of undos) undo();
    orphans?.clear();
    for (const orphan of orphansBefore) orphans?.add(orphan);
  };
}

/** Notes all of a collection, for when its elements are to be replaced. */
export function collectionRestorer(collection: ManagedCollection): Undo {
  const { dirty } = collection;
  const before = [...collection.items];
  return () => {
    for (const item of [...collection.items].reverse()) collection.removeWithoutPropagation(item);
    for (const item of before) collection.addWithoutPropagation(item);
    collection.dirty = dirty;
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
    helper.__touched = touched;
  };
  const collections = helper.__meta.relations
    .map(({ name }) => entity[name])
    .filter(isOrmCollection) as ManagedCollection[];
  const restorerOf = (collection: ManagedCollection): Undo => {
    const { dirty, items } = collection;
    const [size, hadMember] = [items.size, items.has(member)];
    return () => {
      const isLost = hadMember && !items.has(member);
      for (const item of [...items].slice(isLost ? size - 1 : size))
        collection.removeWithoutPropagation(item);
      if (isLost) collection.addWithoutPropagation(member);
      collection.dirty = dirty;
    };
  };
  return [restoreOwn, ...collections.map(restorerOf)];
}
