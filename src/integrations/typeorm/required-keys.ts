/** Finds the foreign keys that can be NOT NULL though TypeORM takes them for nullable. */
import { getMetadataArgsStorage, type EntityMetadata } from 'typeorm';
import type { Column } from './column-types.js';
import type { Relation } from './subjects.js';

/** @param isMandatory Whether the rules demand a value of every row of the table. */
export function requiredKeysIn(
  entities: readonly EntityMetadata[],
  isMandatory: (column: Column) => boolean,
): Set<Column> {
  const relations = entities.flatMap(({ relationsWithJoinColumns }) => relationsWithJoinColumns);
  const isWanted = (relation: Relation): boolean =>
    isUndecided(relation) && relation.joinColumns.every((column) => column.isVirtual && isMandatory(column));
  const wanted = new Set(relations.filter(isWanted));
  const strict = relations.filter(({ isNullable }) => !isNullable);
  const isSafe = (relation: Relation): boolean =>
    !leadsBack(relation, [...strict, ...wanted]) && isInsertedLater(relation, strict);
  return new Set([...wanted].filter(isSafe).flatMap(({ joinColumns }) => joinColumns));
}

/** What the relation's own options say wins. */
function isUndecided({ target, propertyName, onDelete, isNullable }: Relation): boolean {
  const given = getMetadataArgsStorage().relations.find(
    (each) => each.target === target && each.propertyName === propertyName,
  );
  return isNullable && onDelete !== 'SET NULL' && given !== undefined && given.options.nullable === undefined;
}

/** In a circle of mandatory relations, one row must be inserted with a null and updated later. */
function leadsBack(
  { entityMetadata, inverseEntityMetadata }: Relation,
  mandatory: readonly Relation[],
): boolean {
  const reached = new Set([tableOf(inverseEntityMetadata)]);
  for (const table of reached) {
    for (const relation of mandatory)
      if (tableOf(relation.entityMetadata) === table) reached.add(tableOf(relation.inverseEntityMetadata));
  }
  return reached.has(tableOf(entityMetadata));
}

/**
 * Whether a save of both inserts the row after the one that it refers to, and so never with a null.
 * TypeORM puts the entities at either end of a `nullable: false` relation first, and it orders the
 * others by their names, which misses a subclass.
 */
function isInsertedLater(
  { entityMetadata, inverseEntityMetadata: target }: Relation,
  strict: readonly Relation[],
): boolean {
  const table = tableOf(entityMetadata);
  const isOwn = (end: EntityMetadata): boolean =>
    tableOf(end) === table || table.inheritanceTree.includes(end.target as never);
  const isOrdered = strict.some(
    (each) => each.entityMetadata === table && each.inverseEntityMetadata === target,
  );
  const isFirst = strict.some((each) => isOwn(each.entityMetadata) || isOwn(each.inverseEntityMetadata));
  return isOrdered || (!isFirst && target.childEntityMetadatas.length === 0);
}

function tableOf(entity: EntityMetadata): EntityMetadata {
  return entity.tableType === 'entity-child' ? tableOf(entity.parentEntityMetadata) : entity;
}
