/** Notes where the columns that TypeORM writes differ from the values that it is given. No row is changed. */
import type { EntityMetadata } from 'typeorm';
import type { Properties } from '../../support/class.js';
import { UNLOADED } from '../../orm/relations.js';
import { isMissing, isObject } from '../../model/types/kinds.js';
import { type Column, isGenerated } from './column-types.js';
import { declares } from './inheritance.js';
import { keyOf, relatedIn } from './keys.js';
import type { RowWrite } from './subjects.js';

export type Embedded = EntityMetadata['embeddeds'][number];

/** What is known of a row, or of an embedded object, in its latest write. */
interface Note {
  readonly stored: object | undefined;
  /** What takes the place of a given value. An update leaves the column of an `undefined` alone. */
  readonly values: Map<string, unknown>;
  /** What the database puts in the place of a value that an insert drops. */
  readonly defaults: Map<string, unknown>;
}

const notes = new WeakMap<object, Note>();

export function noteOn(holder: object): Note | undefined {
  return notes.get(holder);
}

export function writtenIn(holder: object, name: string): unknown {
  const values = notes.get(holder)?.values;
  return values?.has(name) ? values.get(name) : (holder as Properties)[name];
}

/** @param entity The class that the row is judged by. */
export function noteWrite(entity: EntityMetadata, write: RowWrite): void {
  const { row, stored, metadata, isUpsert } = write;
  const named = write.write === 'update' && !write.save ? columnsNamedIn(entity, row) : [];
  const { values } = noteHolder(entity, undefined, row, stored, write, named);
  if (!isUpsert || entity === metadata) return;
  // The stored row has the rest of the subclass's columns.
  for (const { propertyName: name } of [...entity.columns, ...entity.embeddeds])
    if (!Object.hasOwn(row, name) && !declares(metadata, name)) values.set(name, UNLOADED);
}

/** @param named The columns that an `update` sets, whether or not it finds a value for them. */
function noteHolder(
  entity: EntityMetadata,
  owner: Embedded | undefined,
  holder: object,
  stored: object | undefined,
  write: RowWrite,
  named: readonly Column[],
): Note {
  const note: Note = { stored, values: new Map(), defaults: new Map() };
  const { values } = note;
  notes.set(holder, note);
  const relations = entity.relationsWithJoinColumns.filter((each) => each.embeddedMetadata === owner);
  const keys = new Map<Column, unknown>();

  for (const column of entity.columns) {
    if (column.embeddedMetadata !== owner) continue;
    const name = column.propertyName;
    const isKey = relations.some(({ joinColumns }) => joinColumns.includes(column));
    const isDropped = !isWritten(column, write);
    if (!isKey && !isDropped && !named.includes(column)) continue;
    const given = isKey ? keyOf(column, relations, holder, stored, write) : (holder as Properties)[name];
    let value = isDropped ? undefined : given;
    if (value === undefined) value = inPlaceOfNothing(column, write, !isDropped && named.includes(column));
    if (isKey) keys.set(column, value);
    if (relations.some(({ propertyName }) => propertyName === name)) continue;
    // An absent value stays so, since a rule may tell that from a null.
    const isAbsent =
      write.write === 'insert' && value === null && given === undefined && !(owner && isDropped);
    if (!isAbsent && value !== (holder as Properties)[name]) values.set(name, value);
    if (isDropped && write.write === 'insert' && !write.isUpsert && hasPlainDefault(column, given))
      note.defaults.set(name, column.default);
  }

  for (const relation of relations) {
    const related = relatedIn(holder, relation);
    const isNull = relation.joinColumns.some((column) => keys.get(column) === null);
    if (related === undefined && !isNull) values.set(relation.propertyName, UNLOADED);
    else if (
      isNull &&
      (!isMissing(related) || relation.isLazy || saysNull(relation.joinColumns, holder, write))
    )
      values.set(relation.propertyName, null);
  }

  for (const embedded of (owner ?? entity).embeddeds) {
    const name = embedded.propertyName;
    const isNamed = embedded.columnsFromTree.some((column) => named.includes(column));
    const [given, old] = [(holder as Properties)[name], (stored as Properties | undefined)?.[name]];
    const inner = given ?? (isNamed ? {} : undefined);
    if (!isObject(inner) || Array.isArray(inner)) continue;
    if (inner !== given) values.set(name, inner);
    noteHolder(entity, embedded, inner, isObject(old) ? old : undefined, write, named);
  }
  return note;
}

/** Otherwise the relation is simply missing from an insert, and is judged so. */
function saysNull(columns: readonly Column[], holder: object, { write }: RowWrite): boolean {
  return (
    write === 'update' ||
    columns.some(({ propertyName }) => (holder as Properties)[propertyName] !== undefined)
  );
}

function isWritten(
  { isUpdate, isInsert, isPrimary, propertyPath }: Column,
  { write, listed }: RowWrite,
): boolean {
  // An id tells rules which row it is.
  if (write === 'update') return isUpdate || isPrimary;
  return listed ? listed.includes(propertyPath) : isInsert;
}

/** What the column gets if the statement has no value for it. */
function inPlaceOfNothing(column: Column, { write }: RowWrite, isNamed: boolean): unknown {
  if (write === 'insert') return isGenerated(column) && column.default !== null ? UNLOADED : null;
  if (!isNamed) return undefined;
  const made = [column.transformer ?? []].flat().reduce<unknown>((value, each) => each.to(value), undefined);
  return isMissing(made) ? null : UNLOADED;
}

function hasPlainDefault({ default: fallback, transformer }: Column, given: unknown): boolean {
  return !transformer && typeof fallback === typeof given && /^(?:string|number|boolean)$/.test(typeof given);
}

/** An `update` takes each key for a path, but reads the value as a nested one: `'address.zip'` sets a null. */
function columnsNamedIn(entity: EntityMetadata, values: object, prefix = ''): Column[] {
  return Object.entries(values as Properties).flatMap(([key, value]) => {
    if (value === undefined && !prefix) return [];
    const path = prefix + key;
    if (!isObject(value)) return entity.findColumnsWithPropertyPath(path);
    if (entity.hasEmbeddedWithPropertyPath(path)) return columnsNamedIn(entity, value, `${path}.`);
    const keys = entity.findRelationWithPropertyPath(path)?.joinColumns ?? [];
    const isWhole = keys.every(({ referencedColumn }) => referencedColumn?.getEntityValue(value));
    const paths = isWhole ? [path] : Object.keys(value).map((part) => `${path}.${part}`);
    return paths.flatMap((each) => entity.findColumnsWithPropertyPath(each));
  });
}
