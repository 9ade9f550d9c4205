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
import { type Column, isGenerated, storageOf } from './column-types.js';
import type { Relation } from './subjects.js';
import { type Embedded, noteOn, writtenIn } from './written.js';

export function mappingOf(metadata: EntityMetadata, write: Write, owner?: Embedded): RowMapping {
  const type = (owner?.type ?? metadata.target) as Class;
  const byName = <Part extends { propertyName: string }>(parts: Part[]): Map<string, Part> =>
    new Map(parts.map((part) => [part.propertyName, part]));
  const isOwn = ({ embeddedMetadata }: Column | Relation): boolean => embeddedMetadata === owner;
  const columns = byName((owner ?? metadata).columns.filter(isOwn));
  const relations = byName((owner ?? metadata).relations.filter(isOwn));
  const storages = new Map(
    [...columns].map(([name, each]) => [name, !relations.has(name) && storageOf(each)]),
  );
  const embeddeds = byName((owner ?? metadata).embeddeds);
  const embedded = new Map([...embeddeds].map(([name, each]) => [name, mappingOf(metadata, write, each)]));
  const derived = new Set(metadata.relationIds.map(({ propertyName }) => propertyName));
  const propertyOf = (name: string): PropertyModel | undefined =>
    storedModelOf(type).properties.find((each) => each.name === name);

  const isFilledIn = (name: string): boolean => {
    const column = columns.get(name);
    const inner = embeddeds.get(name)?.columnsFromTree;
    if (inner) return inner.length > 0 && inner.every(isLeftToDatabase);
    return column ? isLeftToDatabase(column) : derived.has(name);
  };

  const givenIn: PropertyReader = (row, name) =>
    relations.get(name)?.isLazy ? readLazyRelation(row, name) : (row as Properties)[name];

  const read: PropertyReader = (row, name) => {
    const values = noteOn(row)?.values;
    const isNoted = values?.has(name) === true;
    const value = isNoted ? values.get(name) : givenIn(row, name);
    if (value === undefined) return write === 'update' || isFilledIn(name) ? UNLOADED : value;
    if (value === null) return write === 'insert' && columns.get(name)?.isGenerated ? UNLOADED : value;
    if (typeof value === 'function' || value === UNLOADED) return UNLOADED;
    // A key is stored as its column's type, in whichever form the reference has it.
    const storage = storages.get(name) || (isNoted && columns.get(name)?.relationMetadata && 'column');
    if (storage) return asDeclared(value, propertyOf(name)?.shape ?? {}, storage);
    const inner = embeddeds.get(name);
    // An absent embedded object is loaded as one of nulls.
    const hasColumns = inner && inner.columnsFromTree.length > 0;
    return hasColumns && isAllNull(inner, value) && !propertyOf(name)?.presence ? null : value;
  };

  const show: PropertyReader = (row, name) => {
    const [value, inner] = [read(row, name), embedded.get(name)];
    if (inner && isObject(value)) return viewOf(inner.type, value, inner.show as PropertyReader);
    const note = noteOn(row);
    if (relations.has(name)) {
      // A rule of the user's sees a relation as it was given, if it was.
      const isAtHand = note?.values.has(name) ? isObject(givenIn(row, name)) : value !== UNLOADED;
      return isAtHand ? (row as Properties)[name] : UNLOADED;
    }
    if (value !== UNLOADED) return value;
    if (!columns.has(name) && !inner) return undefined;
    if (columns.has(name) && writtenIn(row, name) !== undefined) return note?.defaults.get(name) ?? UNLOADED;
    return note?.stored ? read(note.stored, name) : UNLOADED;
  };

  return { type, relations: new Set(relations.keys()), embedded, read, show, replacesValues: true };
}

/** `default: null` is a way to say that there is none. */
function isLeftToDatabase(column: Column): boolean {
  return !column.relationMetadata && isGenerated(column) && (column.default !== null || !column.isInsert);
}

/** A relation that is not loaded, or is loaded as empty. */
function isNone(value: unknown): boolean {
  return isMissing(value) || value === UNLOADED || (Array.isArray(value) && value.length === 0);
}

function isAllNull({ columns, relations, embeddeds }: Embedded, object: unknown): boolean {
  const valueOf = ({ propertyName }: Column | Relation | Embedded): unknown =>
    writtenIn(object as object, propertyName);
  // Beside a null, a default is what an absent object leaves too.
  const isUnset = (column: Column): boolean =>
    column.default !== undefined &&
    valueOf(column) === column.default &&
    columns.some((each) => valueOf(each) === null);
  return (
    relations.every((relation) => relation.isLazy || isNone(valueOf(relation))) &&
    columns.every((column) => valueOf(column) === null || isUnset(column)) &&
    embeddeds.every(
      (each) => valueOf(each) === null || (isObject(valueOf(each)) && isAllNull(each, valueOf(each))),
    )
  );
}
