/** Which of a row's values MikroORM is going to write, and which it leaves to the database. */
import type { EntityMetadata, EntityProperty, UnitOfWork } from '@mikro-orm/core';
import { type Class, classOf, type Properties } from '../../support/class.js';
import { viewOf } from '../../orm/partial-model.js';
import {
  isOrmCollection,
  type PropertyReader,
  readFromMikroEntity,
  UNLOADED,
  unwrapped,
} from '../../orm/relations.js';
import { isObject, kindOf } from '../../model/types/kinds.js';
import { asDeclared } from '../database/loaded-form.js';
import type { Write } from '../database/options.js';
import type { RowMapping } from '../database/row-checker.js';
import { isEmbedded, isRawSql, shapeOf, storageOf } from './column-types.js';

/** The values of each entity that a flush has taken off it, to write them in a later UPDATE. */
export type Withheld = ReadonlyMap<object, Properties>;

const withheldValues = new WeakMap<object, Properties>();

/** MikroORM does so where unique values may clash, or new rows refer to each other. */
export function withheldBy(uow: UnitOfWork, only?: object): Withheld {
  const withheld = new Map<object, Properties>();
  for (const [entity, names, values] of uow.getExtraUpdates()) {
    if (only && entity !== only) continue;
    const entries = Array.isArray(names)
      ? names.map((name, at) => [name, (values as unknown[])[at]])
      : [[names, values]];
    withheld.set(entity, { ...withheld.get(entity), ...(Object.fromEntries(entries) as Properties) });
  }
  return withheld;
}

export function noteWithheld(entity: object, values: Properties | undefined): void {
  if (values) withheldValues.set(entity, values);
  else withheldValues.delete(entity);
}

/** A withheld collection leaves an empty one in its place. */
function heldBy(row: object, name: string): unknown {
  const value = (row as Properties)[name];
  const values = (value === undefined || isOrmCollection(value)) && withheldValues.get(row);
  return values && Object.hasOwn(values, name) ? values[name] : value;
}

export function mappingOf(
  meta: EntityMetadata,
  write: Write,
  above: readonly EntityMetadata[] = [],
): RowMapping {
  const type = (meta.polymorphs ? Object : (meta.class ?? Object)) as Class;
  const own = meta.props.filter(({ embedded }) => !embedded);
  const properties = new Map(own.map((property) => [property.name, property]));
  const storages = new Map(own.flatMap((each) => (storageOf(each) ? [[each.name, storageOf(each)]] : [])));
  const embedded = new Map(
    own.flatMap((property): [string, RowMapping][] => {
      const { name, targetMeta } = property;
      return isEmbedded(property) && targetMeta && !above.includes(targetMeta)
        ? [[name, mappingOf(targetMeta, write, [...above, meta])]]
        : [];
    }),
  );
  const relations = new Set(meta.relations.filter((each) => !isEmbedded(each)).map(({ name }) => name));

  const readAbsent: PropertyReader = (row, name) => {
    const property = properties.get(name);
    if (write === 'insert') return property && isFilledIn(property) ? UNLOADED : undefined;
    // Nothing tells which fields of an embedded object were loaded.
    return above.length > 0 && property?.lazy ? UNLOADED : readFromMikroEntity(row, name);
  };

  const read: PropertyReader = (row, name) => {
    const held = heldBy(row, name);
    if (held === undefined) return readAbsent(row, name);
    if (held === null) return write === 'insert' && properties.get(name)?.autoincrement ? UNLOADED : held;
    const value = unwrapped(held);
    if (value === UNLOADED || isRawSql(value)) return UNLOADED;
    // libSQL loads a blob so.
    if (value instanceof ArrayBuffer && properties.get(name)?.runtimeType === 'Buffer')
      return Buffer.from(value);
    const storage = storages.get(name);
    return storage
      ? asDeclared(value, shapeOf(row instanceof type ? classOf(row) : type, name), storage)
      : value;
  };

  const show: PropertyReader = (row, name) => {
    const [value, inner] = [read(row, name), embedded.get(name)];
    if (value === UNLOADED || (storages.has(name) && !properties.get(name)?.ref)) return value;
    // An upsert's plain data lacks the class's getters, and may hold what is not at hand.
    const isPlain = inner && isObject(value) && kindOf(value) === 'record';
    return isPlain ? viewOf(inner.type, value, inner.show as PropertyReader) : heldBy(row, name);
  };

  return { type, relations, embedded, read, show };
}

function isFilledIn({
  autoincrement,
  primary,
  version,
  generated,
  formula,
  persist,
  onCreate,
  ...rest
}: EntityProperty): boolean {
  return Boolean(
    autoincrement ||
    primary ||
    version ||
    generated ||
    formula ||
    onCreate ||
    persist === false ||
    rest.default !== undefined ||
    rest.defaultRaw,
  );
}
