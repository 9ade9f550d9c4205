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
  readonly isLazy: boolean;
  readonly options: { readonly cascade?: boolean | readonly string[] };
}

export interface Column extends Member {
  readonly mode: string;
  readonly options: {
    readonly name?: string;
    readonly primary?: boolean;
    readonly update?: boolean;
    readonly transformer?: unknown;
  };
}

export interface JoinColumn extends Member {
  readonly name?: string;
  readonly referencedColumnName?: string;
}

interface TypeOrmStorage {
  readonly tables: readonly Table[];
  readonly columns: readonly Column[];
  readonly generations: readonly (Member & { readonly strategy: string })[];
  readonly joinColumns: readonly JoinColumn[];
  readonly relations: readonly Relation[];
  readonly relationIds: readonly Member[];
  readonly embeddeds: readonly (Member & { type(): Class })[];
}

export function typeOrmStorage(): TypeOrmStorage | undefined {
  return (globalThis as { typeormMetadataArgsStorage?: TypeOrmStorage }).typeormMetadataArgsStorage;
}

/** Those that the class declares or inherits. */
export function declaredBy<Each extends Member>(entity: Class, members: readonly Each[] = []): Each[] {
  return members.filter(
    ({ target }) => typeof target === 'function' && (entity === target || entity.prototype instanceof target),
  );
}
