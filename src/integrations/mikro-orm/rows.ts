/** Gives MikroORM's flat data the form of its entity, without running any constructor or hook. */
import type { EntityManager, EntityMetadata, EntityProperty, Platform } from '@mikro-orm/core';
import { modelOf } from '../../model/class-model.js';
import type { Properties } from '../../support/class.js';
import { UNLOADED } from '../../orm/relations.js';
import { isMissing, isObject, kindOf } from '../../model/types/kinds.js';
import { isEmbedded, isRawSql, isScalar, storageOf } from './column-types.js';

/** The data that a caller has given to `upsert`. */
export function givenRow(meta: EntityMetadata, data: object): object {
  const row = { ...data, ...valuesOf(meta, data as Properties, undefined) };
  // An upsert writes only the row's own columns.
  for (const { name, kind, owner } of meta.relations) {
    const isElsewhere = /:m$|m:n/.test(kind) || (String(kind) === '1:1' && !owner);
    if (isElsewhere) row[name] ??= UNLOADED;
  }
  return row;
}

/** A snapshot of an entity, whose values are as the database takes them. */
export function snapshotRow(meta: EntityMetadata, data: object, em: EntityManager): object {
  return withoutFields(
    meta,
    givenRow(meta, {}) as Properties,
    valuesOf(meta, data as Properties, em.getPlatform()),
  );
}

/** What has been loaded of a row. A relation has only its key there, which no rule expects. */
export function storedRow(meta: EntityMetadata, data: object, em: EntityManager): object {
  const row = snapshotRow(meta, data, em) as Properties;
  for (const property of meta.props) {
    const isKnown = row[property.name] !== undefined && (isScalar(property) || isEmbedded(property));
    if (!isKnown && !property.embedded && !property.getter) row[property.name] = UNLOADED;
  }
  return row;
}

/** A snapshot tells nothing of the fields that are not columns. */
function withoutFields({ class: type, properties }: EntityMetadata, ...parts: Properties[]): Properties {
  const fields = type ? modelOf(type).properties : [];
  const unknown = fields.filter(({ name, accessor }) => !accessor && !(name in properties));
  return Object.assign(
    Object.fromEntries(unknown.map(({ name }) => [name, UNLOADED])),
    ...parts,
  ) as Properties;
}

/** @param platform Is given if the values are as the database takes them. */
function valuesOf(meta: EntityMetadata, data: Properties, platform: Platform | undefined): Properties {
  const own = meta.props.filter(({ embedded }) => !embedded);
  return defined(own.map((each) => [each.name, valueOf(each, data[each.name], data, platform)]));
}

/** @param flat The row, unless the value lies in an embedded object that is stored as JSON. */
function valueOf(
  property: EntityProperty,
  value: unknown,
  flat: Properties | undefined,
  platform: Platform | undefined,
): unknown {
  if (isRawSql(value)) return value;
  if (isEmbedded(property)) return embeddedOf(property, value, flat, platform);
  if (!platform || isMissing(value) || !isScalar(property)) return value;
  const { customType, runtimeType } = property;
  if (!customType) {
    if (runtimeType === 'boolean' && (value === 0 || value === 1)) return value === 1;
    const isDate = runtimeType === 'Date' && (typeof value === 'number' || typeof value === 'string');
    return isDate ? new Date(value) : value;
  }
  // Such a driver would parse the text before the type sees it.
  const isParsed = flat && storageOf(property) === 'json' && platform.convertsJsonAutomatically();
  return customType.convertToJSValue(isParsed ? parsed(value) : value, platform);
}

function embeddedOf(
  property: EntityProperty,
  given: unknown,
  row: Properties | undefined,
  platform: Platform | undefined,
): unknown {
  const value = platform ? parsed(given) : given;
  const flat = property.object || property.array ? undefined : row;
  const parts = Object.values(property.embeddedProps ?? {});
  const objectOf = (held: unknown): unknown => {
    if (isObject(held) ? Array.isArray(held) : !flat || held !== undefined) return held;
    const entries = parts.map((part): [string, unknown] => {
      const name = part.embedded?.[1] ?? part.name;
      const inner =
        flat?.[part.name] === undefined ? (held as Properties | undefined)?.[name] : flat[part.name];
      return [name, valueOf(part, inner, flat, platform)];
    });
    const values = defined(entries);
    // An absent embedded object has null in all of its columns.
    if (!held && Object.values(values).every((each) => each === null))
      return Object.keys(values).length > 0 ? null : undefined;
    return isObject(held) && kindOf(held) !== 'record' && !platform
      ? held
      : asMember(property, { ...(held as object), ...values }, platform);
  };
  return property.array && Array.isArray(value) ? value.map(objectOf) : objectOf(value);
}

/** One of several embeddable classes is told by its discriminator. */
function asMember(
  { targetMeta }: EntityProperty,
  values: Properties,
  platform: Platform | undefined,
): object {
  const tag = values[targetMeta?.discriminatorColumn ?? ''];
  const member = targetMeta?.polymorphs?.find(
    ({ discriminatorValue }) => String(discriminatorValue) === String(tag),
  );
  const meta = member ?? targetMeta;
  const all = platform && meta ? withoutFields(meta, values) : values;
  return member
    ? (Object.create(member.prototype as object, Object.getOwnPropertyDescriptors(all)) as object)
    : all;
}

function defined(entries: [string, unknown][]): Properties {
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function parsed(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
