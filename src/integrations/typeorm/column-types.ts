/** Which columns give a value back in another form than it was saved in. */
import type { EntityMetadata } from 'typeorm';
import { isSame } from '../../instance/equality.js';
import { modelOf } from '../../model/class-model.js';
import type { Class } from '../../support/class.js';
import { fits, type Shape } from '../../model/types/shape.js';
import { asDeclared, type Storage } from '../database/loaded-form.js';

export type Column = EntityMetadata['columns'][number];

const TEXT =
  /^(?:String|n?varchar2?|(?:character|char) varying|varying character|national varchar|(?:tiny|medium|long|n|ci)?text|n?clob|string|(?:simple-)?enum)$/;
const JSON_TYPE = /^(?:simple-json|jsonb?)$/;
const CONVERTED =
  /^(?:Date|dec|decimal|fixed|numeric|number|(?:unsigned )?big ?int|int8|tinyint|bit|year|set|simple-array|(?:small)?date.*|timestamp.*)$/;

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
 * `char(3)`, a uuid in lower case, an object for an `interval`, a day without its time, or whatever
 * JSON has kept.
 */
export function respeltIn({ columns }: EntityMetadata, row: object, stored: object): string[] {
  const isRespelt = (column: Column): boolean => {
    const value: unknown = column.getEntityValue(row);
    if (column.relationMetadata || value === null || value === undefined) return false;
    if (!isSame(value, column.getEntityValue(stored), 'content')) return false;
    const [shape, storage] = [shapeOf(column, row), storageOf(column)];
    const declared = storage ? asDeclared(value, shape, storage) : value;
    const hasText = [declared].flat().some((each) => typeof each === 'string');
    const type = typeNameOf(column);
    return storage === 'json' || type === 'date' || !fits(shape, declared) || (hasText && !TEXT.test(type));
  };
  return columns.filter(isRespelt).map(({ propertyPath }) => propertyPath);
}

function shapeOf({ embeddedMetadata, entityMetadata, propertyName }: Column, row: object): Shape {
  const owner = entityMetadata.target as Class;
  const type = (embeddedMetadata?.type ?? (row instanceof owner ? row.constructor : owner)) as Class;
  return modelOf(type).properties.find(({ name }) => name === propertyName)?.shape ?? {};
}

function typeNameOf({ type }: Column): string {
  return typeof type === 'string' ? type : (type as Class).name;
}
