/** Which of a row's values TypeORM is going to write, and which it leaves to the database. */
import type { EntityMetadata } from 'typeorm';
import { modelOf, type PropertyModel } from '../../model/class-model.js';
import type { Class, Properties } from '../../model/class.js';
import { viewOf } from '../../model/orm/partial-model.js';
import { type PropertyReader, readLazyRelation, UNLOADED } from '../../model/orm/relations.js';
import { isObject } from '../../model/types/kinds.js';
import type { RowMapping, Write } from '../database/row-checker.js';

export type Column = EntityMetadata['columns'][number];
export type Relation = EntityMetadata['relations'][number];
type Embedded = EntityMetadata['embeddeds'][number];

/** What `save` has loaded of a row, to compare it with. */
const storedRows = new WeakMap<object, object>();

export function noteStored(row: object, stored: object | undefined): void {
  if (stored) storedRows.set(row, stored);
  else storedRows.delete(row);
}

export function mappingOf(metadata: EntityMetadata, write: Write, owner?: Embedded): RowMapping {
  const type = (owner?.type ?? metadata.target) as Class;
  const byName = <Part extends { propertyName: string }>(parts: Part[]): Map<string, Part> =>
    new Map(parts.map((part) => [part.propertyName, part]));
  const isOwn = ({ embeddedMetadata }: Column | Relation): boolean => embeddedMetadata === owner;
  const columns = byName((owner ?? metadata).columns.filter(isOwn));
  const relations = byName((owner ?? metadata).relations.filter(isOwn));
  const embeddeds = byName((owner ?? metadata).embeddeds);
  const embedded = new Map([...embeddeds].map(([name, each]) => [name, mappingOf(metadata, write, each)]));
  const derived = new Set(metadata.relationIds.map(({ propertyName }) => propertyName));
  const propertyOf = (name: string): PropertyModel | undefined =>
    modelOf(type).properties.find((each) => each.name === name);

  /** A foreign key comes from its column, from its relation, or from the owner that is being saved. */
  const isFilledIn = (row: object, name: string): boolean => {
    const column = columns.get(name);
    const relation = relations.get(name) ?? column?.relationMetadata;
    if (!relation) return column ? isGenerated(column) : derived.has(name);
    const hasKey = relation.joinColumns.some(
      (each) =>
        isGenerated(each) || (!each.isVirtual && (row as Properties)[each.propertyName] !== undefined),
    );
    const isOwned = relation.isWithJoinColumn && relation.inverseRelation?.isCascadeInsert === true;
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
    if (typeof value === 'string' && isSentAsText(columns.get(name)))
      return fromText(value, propertyOf(name));
    const inner = embeddeds.get(name);
    // An absent embedded object is loaded as one of nulls.
    return inner && isAllNull(inner, value) && !propertyOf(name)?.presence ? null : value;
  };

  const show: PropertyReader = (row, name) => {
    const [value, inner] = [read(row, name), embedded.get(name)];
    if (inner && isObject(value)) return viewOf(inner.type, value, inner.show as PropertyReader);
    if (value !== UNLOADED) return relations.has(name) ? (row as Properties)[name] : value;
    if (relations.has(name) || (columns.has(name) && (row as Properties)[name] !== undefined))
      return UNLOADED;
    if (!columns.has(name) && !inner) return undefined;
    const stored = storedRows.get(row);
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

/** Drivers load these as text, whatever the property's type says. */
function isSentAsText(column: Column | undefined): boolean {
  return (
    typeof column?.type === 'string' &&
    !column.transformer &&
    /^(?:decimal|numeric|bigint|int8|date)$/.test(column.type)
  );
}

function fromText(text: string, property: PropertyModel | undefined): unknown {
  const kind = property?.shape.kind;
  if (kind === 'date' && /^\d{4}-\d\d-\d\d$/.test(text)) return new Date(text);
  if (kind === 'bigint' && /^-?\d+$/.test(text)) return BigInt(text);
  return kind === 'number' && /^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : text;
}

function isAllNull({ columns, embeddeds }: Embedded, object: unknown): boolean {
  const valueOf = ({ propertyName }: Column | Embedded): unknown => (object as Properties)[propertyName];
  return (
    columns.every((column) => valueOf(column) === null) &&
    embeddeds.every(
      (each) => valueOf(each) === null || (isObject(valueOf(each)) && isAllNull(each, valueOf(each))),
    )
  );
}

/** Whether the row has a list of related entities at hand, and a rule that may be about it. */
export function hasRuledList({ target, relations }: EntityMetadata, row: object): boolean {
  const { properties, checks } = modelOf(target as Class);
  const isRuled = ({ propertyName }: Relation): boolean =>
    checks.length > 0 ||
    properties.some(
      ({ name, declarations }) => name === propertyName && declarations.some(({ rule }) => rule),
    );
  return relations.some((relation) => isRuled(relation) && Array.isArray(relation.getEntityValue(row)));
}
