import { getMetadataArgsStorage, type EntityMetadata } from 'typeorm';
import type { Class, Properties } from '../../support/class.js';
import type { Write } from '../database/options.js';

/**
 * Of the classes that share a table, the one that a row belongs to. Plain data may tell by the row
 * that it updates, by its discriminator, or by a column that only one subclass has.
 */
export function entityOf(
  metadata: EntityMetadata,
  row: object,
  write: Write,
  stored?: object,
): EntityMetadata {
  const { childEntityMetadatas: children, discriminatorColumn } = metadata;
  if (children.length === 0) return metadata;
  const of = (object?: object): EntityMetadata | undefined =>
    children.find(({ target }) => target === object?.constructor);
  const tag = discriminatorColumn && (row as Properties)[discriminatorColumn.propertyName];
  const known =
    of(row) ?? of(stored) ?? children.find(({ discriminatorValue }) => discriminatorValue === tag);
  if (known || stored || write === 'insert') return known ?? metadata;

  const { columns, relations, embeddeds } = getMetadataArgsStorage();
  const declarations = [...columns, ...relations, ...embeddeds];
  const has = (member: EntityMetadata, name: string): boolean =>
    declarations.some(({ target, propertyName }) => propertyName === name && inherits(member, target));
  const names = Object.keys(row).filter((name) => children.some((child) => has(child, name)));
  const fitting = [metadata, ...children].filter((member) => names.every((name) => has(member, name)));
  return fitting.find(({ target }) => fitting.every((member) => inherits(member, target))) ?? metadata;
}

function inherits({ target }: EntityMetadata, base: unknown): boolean {
  return target === base || (typeof base === 'function' && (target as Class).prototype instanceof base);
}
