/** Which of a row's values TypeORM is going to write, and which it leaves to the database. */
import type { EntityMetadata } from 'typeorm';
import type { PropertyModel } from '../../model/class-model.js';
import type { Class, Properties } from '../../support/class.js';
import { viewOf } from '../../orm/partial-model.js';
import { type PropertyReader, readLazyRelation, UNLOADED } from '../../orm/relations.js';
import { isMissing, isObject } from '../../model/types/kinds.js';
import { asDeclared } from '../database/loaded-form.js';
import type { Write } from '../database/options.js';
import type { RowMapping } from '../database/row-checker.js';
import { storedModelOf } from '../database/stored-model.js';
import { type Column, storageOf } from './column-types.js';

export type Relation = EntityMetadata['relations'][number];
type Embedded = EntityMetadata['embeddeds'][number];

/** What `save` knows of a row, or of an embedded object that holds a relation. */
interface Save {
  /** What it has loaded, to compare the row with. */
  readonly stored: object | undefined;
  /** The relations that it fills in. */
  readonly links: readonly Relation[];
}

const saves = new WeakMap<object, Save>();

export function noteSave(
  { relationsWithJoinColumns }: EntityMetadata,
  row: object,
  save: Save | undefined,
): void {
  if (save) saves.set(row, save);
  else saves.delete(row);
  for (const { embeddedMetadata } of relationsWithJoinColumns) {
    const holder = embeddedMetadata?.parentPropertyNames.reduce<unknown>(
      (outer, name) => (outer as Properties | undefined)?.[name],
      row,
    );
    if (isObject(holder)) saves.set(holder, { stored: undefined, links: save?.links ?? [] });
  }
}

export function mappingOf(metadata: EntityMetadata, write: Write, owner?: Embedded): RowMapping {
  const type = (owner?.type ?? metadata.target) as Class;
  const byName = <Part extends { propertyName: string }>(parts: Part[]): Map<string, Part> =>
    new Map(parts.map((part) => [part.propertyName, part]));
  const isOwn = ({ embeddedMetadata }: Column | Relation): boolean => embeddedMetadata === owner;
  const columns = byName((owner ?? metadata).columns.filter(isOwn));
  const storages = new Map(
    [...columns].map(([name, each]) => [name, !each.relationMetadata && storageOf(each)]),
  );
  const relations = byName((owner ?? metadata).relations.filter(isOwn));
  const embeddeds = byName((owner ?? metadata).embeddeds);
  const embedded = new Map([...embeddeds].map(([name, each]) => [name, mappingOf(metadata, write, each)]));
  const derived = new Set(metadata.relationIds.map(({ propertyName }) => propertyName));
  const propertyOf = (name: string): PropertyModel | undefined =>
    storedModelOf(type).properties.find((each) => each.name === name);

  /** A foreign key comes from its column, from its relation, or from the owner that is being saved. */
  const isFilledIn = (row: object, name: string): boolean => {
    const column = columns.get(name);
    const relation = relations.get(name) ?? column?.relationMetadata;
    if (!relation) return column ? isGenerated(column) : derived.has(name);
    const hasKey = relation.joinColumns.some(
      (each) =>
        isGenerated(each) || (!each.isVirtual && (row as Properties)[each.propertyName] !== undefined),
    );
    const isOwned =
      saves.get(row)?.links.some(({ propertyPath }) => propertyPath === relation.propertyPath) === true;
    return (
      hasKey ||
      isOwned ||
      (name !== relation.propertyName &&
        (relation.isLazy || (row as Properties)[relation.propertyName] !== undefined))
    );
  };

  const read: PropertyReader = (row, name) => {
    const value = relations.get(name)?.isLazy ? readLazyRelation(row, name) : (row as Properties)[name];
    if (value === undefined) return write === 'update' || isFilledIn(row, name) ? UNLOADED : value;
    if (value === null) return write === 'insert' && columns.get(name)?.isGenerated ? UNLOADED : value;
    if (typeof value === 'function') return UNLOADED;
    const storage = storages.get(name);
    if (storage) return asDeclared(value, propertyOf(name)?.shape ?? {}, storage);
    const inner = embeddeds.get(name);
    // An absent embedded object is loaded as one of nulls.
    const hasColumns = inner && inner.columnsFromTree.length > 0;
    return hasColumns && isAllNull(inner, value) && !propertyOf(name)?.presence ? null : value;
  };

  const show: PropertyReader = (row, name) => {
    const [value, inner] = [read(row, name), embedded.get(name)];
    if (inner && isObject(value)) return viewOf(inner.type, value, inner.show as PropertyReader);
    if (value !== UNLOADED) return relations.has(name) ? (row as Properties)[name] : value;
    if (relations.has(name) || (columns.has(name) && (row as Properties)[name] !== undefined))
      return UNLOADED;
    if (!columns.has(name) && !inner) return undefined;
    const stored = saves.get(row)?.stored;
    return stored ? read(stored, name) : UNLOADED;
  };

  return { type, relations: new Set(relations.keys()), embedded, read, show };
}

export function isGenerated(column: Column): boolean {
  const {
    isGenerated: isCounted,
    isVersion,
    isDiscriminator,
    isTreeLevel,
    isObjectId,
    asExpression,
    isInsert,
  } = column;
  return (
    isCounted ||
    isVersion ||
    isDiscriminator ||
    isTreeLevel ||
    isObjectId ||
    !isInsert ||
    asExpression !== undefined ||
    column.default !== undefined
  );
}

/** A relation that is not loaded, or is loaded as empty. */
function isNone(value: unknown): boolean {
  return isMissing(value) || (Array.isArray(value) && value.length === 0);
}

function isAllNull({ columns, relations, embeddeds }: Embedded, object: unknown): boolean {
  const valueOf = ({ propertyName }: Column | Relation | Embedded): unknown =>
    (object as Properties)[propertyName];
  return (
    relations.every((relation) => relation.isLazy || isNone(valueOf(relation))) &&
    columns.every((column) => valueOf(column) === null) &&
    embeddeds.every(
      (each) => valueOf(each) === null || (isObject(valueOf(each)) && isAllNull(each, valueOf(each))),
    )
  );
}
