import { getMetadataArgsStorage, type EntityMetadata } from 'typeorm';
import type { Class, Properties } from '../../support/class.js';
import type { RowWrite } from './subjects.js';

/**
 * Of the classes that share a table, the one that a row belongs to. Plain data may tell by the row
 * that it updates, by its discriminator, or by a column that only one subclass has.
 */
export function entityOf({ metadata, row, write, stored, isUpsert }: RowWrite): EntityMetadata {
  const { childEntityMetadatas: children, discriminatorColumn } = metadata;
  if (children.length === 0) return metadata;
  const of = (object?: object): EntityMetadata | undefined =>
    children.find(({ target }) => target === object?.constructor);
  const tag = discriminatorColumn && (row as Properties)[discriminatorColumn.propertyName];
  const known =
    of(row) ?? of(stored) ?? children.find(({ discriminatorValue }) => discriminatorValue === tag);
  if (known || stored || (write === 'insert' && !isUpsert)) return known ?? metadata;

  const names = Object.keys(row).filter(
    (name) => (row as Properties)[name] !== undefined && children.some((child) => declares(child, name)),
  );
  const fitting = [metadata, ...children].filter((member) => names.every((name) => declares(member, name)));
  return fitting.find(({ target }) => fitting.every((member) => inherits(member, target))) ?? metadata;
}

/** The metadata of a parent has the columns of its subclasses too, so the decorators are asked. */
export function declares(member: EntityMetadata, name: string): boolean {
  const { columns, relations, embeddeds } = getMetadataArgsStorage();
  return [columns, relations, embeddeds].some((declarations) =>
    declarations.some(({ target, propertyName }) => propertyName === name && inherits(member, target)),
  );
}

function inherits({ target }: EntityMetadata, base: unknown): boolean {
  return target === base || (typeof base === 'function' && (target as Class).prototype instanceof base);
}
