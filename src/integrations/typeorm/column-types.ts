/** Which columns give a value back in another form than it was saved in. */
import type { EntityMetadata } from 'typeorm';
import { isSame } from '../../instance/equality.js';
import { modelOf, type PropertyModel } from '../../model/class-model.js';
import type { Class } from '../../support/class.js';
import { fits } from '../../model/types/shape.js';
import { asDeclared, type Storage } from '../database/loaded-form.js';
import { isChoiceAsText, isDefault, mayRound } from '../database/respelt.js';

export type Column = EntityMetadata['columns'][number];

const TEXT =
  /^(?:String|n?varchar2?|(?:character|char) varying|varying character|national varchar|(?:tiny|medium|long|n|ci)?text|n?clob|string|(?:simple-)?enum)$/;
const JSON_TYPE = /^(?:simple-json|jsonb?)$/;
const CONVERTED =
  /^(?:Date|dec|decimal|fixed|numeric|number|(?:unsigned )?big ?int|int8|tinyint|bit|year|set|simple-array|(?:small)?date.*|timestamp.*)$/;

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

/** Nothing if a value of the property's type is loaded as one. A transformer has done the reading itself. */
export function storageOf(column: Column): Storage | undefined {
  if (column.transformer) return undefined;
  return JSON_TYPE.test(typeNameOf(column))
    ? 'json'
    : CONVERTED.test(typeNameOf(column))
      ? 'column'
      : undefined;
}

/**
 * The paths of the row's unchanged values that may not be as they were saved: `'ab '` from a
 * `char(3)`, a uuid in lower case, an object for an `interval`, a day without its time, a rounded
 * number, a default, or whatever JSON has kept.
 */
export function respeltIn({ columns }: EntityMetadata, row: object, stored: object): string[] {
  const isRespelt = (column: Column): boolean => {
    const value: unknown = column.getEntityValue(row);
    if (column.relationMetadata || value === undefined) return false;
    if (!isSame(value, column.getEntityValue(stored), 'content')) return false;
    if (isFromDatabase(column, value)) return true;
    if (value === null) return false;
    const [property, storage] = [propertyOf(column, row), storageOf(column)];
    const shape = property?.shape ?? {};
    const declared = storage ? asDeclared(value, shape, storage) : value;
    const hasText = [declared].flat().some((each) => typeof each === 'string');
    const type = typeNameOf(column);
    if (storage === 'json' || type === 'date' || type === 'simple-array' || mayRound(type)) return true;
    return !fits(shape, declared) || (hasText && !TEXT.test(type)) || isChoiceAsText(value, property);
  };
  return columns.filter(isRespelt).map(({ propertyPath }) => propertyPath);
}

/** Whether it may be a value that no insert has judged. */
function isFromDatabase(column: Column, value: unknown): boolean {
  const fallback: unknown = column.default;
  if (!column.isInsert || column.asExpression !== undefined || typeof fallback === 'function') return true;
  if (fallback === undefined) return false;
  const written = [column.transformer ?? []]
    .flat()
    .reduce((each, transformer): unknown => transformer.to(each), value);
  return isDefault(written, fallback);
}

function propertyOf(
  { embeddedMetadata, entityMetadata, propertyName }: Column,
  row: object,
): PropertyModel | undefined {
  const owner = entityMetadata.target as Class;
  const type = (embeddedMetadata?.type ?? (row instanceof owner ? row.constructor : owner)) as Class;
  return modelOf(type).properties.find(({ name }) => name === propertyName);
}

function typeNameOf({ type }: Column): string {
  return typeof type === 'string' ? type : (type as Class).name;
}
