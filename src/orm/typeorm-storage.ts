/** What TypeORM's decorators store. It is global, so TypeORM need not be imported. */
import type { Class } from '../support/class.js';

export interface Member {
  readonly target: unknown;
  readonly propertyName: string;
}

export interface Table {
  readonly target: unknown;
  readonly name?: string;
}

export interface Relation extends Member {
  readonly type: string | (() => unknown);
  readonly relationType: string;
  readonly options: { readonly cascade?: boolean | readonly string[] };
}

interface TypeOrmStorage {
  readonly tables: readonly Table[];
  readonly columns: readonly (Member & { readonly mode: string; readonly options: { primary?: boolean } })[];
  readonly relations: readonly Relation[];
  readonly embeddeds: readonly (Member & { type(): Class })[];
}

export function typeOrmStorage(): TypeOrmStorage | undefined {
  return (globalThis as { typeormMetadataArgsStorage?: TypeOrmStorage }).typeormMetadataArgsStorage;
}
