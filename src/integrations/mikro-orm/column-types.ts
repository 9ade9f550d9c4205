/** Which columns give a value back in another form than it was saved in. */
import type { EntityMetadata, EntityProperty } from '@mikro-orm/core';
import { isSame } from '../../instance/equality.js';
import { modelOf, type PropertyModel } from '../../model/class-model.js';
import { type Class, classOf, type Properties } from '../../support/class.js';
import { UNLOADED } from '../../orm/relations.js';
import { isMissing, isObject } from '../../model/types/kinds.js';
import { fits, type Shape } from '../../model/types/shape.js';
import { asDeclared, type Storage } from '../database/loaded-form.js';
import { isChoiceAsText, isDefault, mayRound } from '../database/respelt.js';

const TEXT = /^(?:n?varchar|character varying|(?:tiny|medium|long|n|ci)?text|string|enum)\b/;
const JSON_TYPE = /^json/;
const CONVERTED = /^(?:dec|numeric|bigint|int8|tinyint|bit|year|double|float|real|date|timestamp)|\[]$/;

export function isEmbedded({ kind }: EntityProperty): boolean {
  return String(kind) === 'embedded';
}

export function isScalar({ kind }: EntityProperty): boolean {
  return String(kind) === 'scalar';
}

/** No JSON from a client passes for one, since it has no functions. */
export function isRawSql(value: unknown): boolean {
  return (
    isObject(value) &&
    'sql' in value &&
    'params' in value &&
    typeof (value as Properties).toJSON === 'function'
  );
}

/** Nothing if a value of the property's type is loaded as one. */
export function storageOf(property: EntityProperty): Storage | undefined {
  if (!isScalar(property)) return undefined;
  const name = typeNameOf(property);
  if (JSON_TYPE.test(name)) return 'json';
  return CONVERTED.test(name) || CONVERTED.test(property.type) || isJoinedList(property)
    ? 'column'
    : undefined;
}

export function shapeOf(type: Class, name: string): Shape {
  return propertyOf(type, name)?.shape ?? {};
}

function propertyOf(type: Class, name: string): PropertyModel | undefined {
  return modelOf(type).properties.find((each) => each.name === name);
}

/**
 * The paths of the row's unchanged values that may not be as they were saved: `'ab '` from a
 * `char(3)`, a uuid in lower case, a list that was cut at its commas, a rounded number, a default,
 * or whatever JSON has kept.
 * Both rows are made from snapshots, so a value is unchanged if the database would take it as the same.
 */
export function respeltIn(meta: EntityMetadata, row: object, stored: object): string[] {
  return meta.props.flatMap((property): string[] => {
    const { name, embedded, targetMeta } = property;
    const [value, old] = [(row as Properties)[name], (stored as Properties)[name]];
    if (embedded || isMissing(value) || value === UNLOADED || isMissing(old)) return [];
    if (isEmbedded(property) && targetMeta && isObject(value) && isObject(old)) {
      const within = (path: string, now: unknown, before: unknown): string[] =>
        isObject(now) && isObject(before)
          ? respeltIn(targetMeta, now, before).map((each) => `${path}.${each}`)
          : [];
      return Array.isArray(value)
        ? value.flatMap((each, at) => within(`${name}[${at}]`, each, (old as Properties)[at]))
        : within(name, value, old);
    }
    if (!isScalar(property) || !isSame(value, old, 'content')) return [];
    const own = propertyOf(meta.polymorphs ? classOf(row) : meta.class, name);
    const [shape, storage] = [own?.shape ?? {}, storageOf(property)];
    if (mayRound(typeNameOf(property)) || isFromDatabase(property, value) || isChoiceAsText(value, own))
      return [name];
    const declared = storage ? asDeclared(value, shape, storage) : value;
    const isText = property.enum === true || TEXT.test(typeNameOf(property));
    const hasText = [declared].flat().some((each) => typeof each === 'string');
    const isRespelt =
      storage === 'json' || isJoinedList(property) || !fits(shape, declared) || (hasText && !isText);
    return isRespelt ? [name] : [];
  });
}

/** Whether it may be a value that no insert has judged. */
function isFromDatabase({ default: fallback, defaultRaw }: EntityProperty, value: unknown): boolean {
  return fallback === undefined ? Boolean(defaultRaw) : isDefault(value, fallback);
}

/** Where the database has no arrays, MikroORM joins the elements with commas. */
function isJoinedList(property: EntityProperty): boolean {
  return property.customType?.compareAsType() === 'string[]' && !typeNameOf(property).endsWith('[]');
}

function typeNameOf({ columnTypes, type }: EntityProperty): string {
  return String(columnTypes?.[0] ?? type).toLowerCase();
}
