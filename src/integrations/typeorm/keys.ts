/** What TypeORM writes to a foreign key, which may come from its column, its relation or an owner's list. */
import type { Properties } from '../../support/class.js';
import { UNLOADED } from '../../orm/relations.js';
import { isMissing, isObject } from '../../model/types/kinds.js';
import type { Column } from './column-types.js';
import type { Relation, RowWrite } from './subjects.js';

/** What a relation's property holds. A lazy one is not fetched. */
export function relatedIn(holder: object, { isLazy, propertyName: name }: Relation): unknown {
  if (!isLazy) return (holder as Properties)[name];
  if (`__promise_${name}__` in holder) return UNLOADED;
  const kept = (holder as Properties)[`__${name}__`];
  return kept === undefined ? Object.getOwnPropertyDescriptor(holder, name)?.value : kept;
}

/** `undefined` if nothing is written, and `UNLOADED` if the key is not known yet. */
export function keyOf(
  column: Column,
  relations: readonly Relation[],
  holder: object,
  stored: object | undefined,
  write: RowWrite,
): unknown {
  const keys = relations
    .filter(({ joinColumns }) => joinColumns.includes(column))
    .map((relation) => keyThrough(relation, column, holder, stored, write));
  // Of the relations that share a column, TypeORM heeds only one.
  return keys.every((key) => key === keys[0]) ? keys[0] : UNLOADED;
}

function keyThrough(
  relation: Relation,
  column: Column,
  holder: object,
  stored: object | undefined,
  write: RowWrite,
): unknown {
  const { save } = write;
  const owner = save?.owners.get(relation.propertyPath);
  const related = owner ?? relatedIn(holder, relation);
  if (related === UNLOADED) return UNLOADED;
  const isOwnProperty = column.propertyName !== relation.propertyName;
  const own = isOwnProperty ? (holder as Properties)[column.propertyName] : related;
  // TypeORM finds a lazy relation only where its setter has put it, unless a statement reads it as the column.
  const isHidden = relation.isLazy && !owner && !(`__${relation.propertyName}__` in holder);
  if (isHidden && save && column.isVirtual) return undefined;
  if (isHidden && isOwnProperty) return own;

  if (isReference(related)) {
    const key: unknown = column.referencedColumn?.getEntityValue(related);
    return isMissing(key) && save?.inserted.has(related) ? UNLOADED : key;
  }
  if (related === undefined || !isOwnProperty) return own;
  // `save` leaves an unchanged column out, and then finds no key but in a reference.
  if (stored && own === (stored as Properties)[column.propertyName]) return null;
  return own === undefined && write.write === 'update' ? null : own;
}

function isReference(value: unknown): value is object {
  return isObject(value) && !(value instanceof Uint8Array) && !(value instanceof Date);
}
