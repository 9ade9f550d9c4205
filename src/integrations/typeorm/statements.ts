/** What a query builder tells no listener: an insert's options, and the writes in its common table expressions. */
import {
  type DataSource,
  DeleteQueryBuilder,
  type EntityManager,
  type EntityMetadata,
  InsertQueryBuilder,
  QueryBuilder,
  type QueryRunner,
  SelectQueryBuilder,
  UpdateQueryBuilder,
} from 'typeorm';
import { SoftDeleteQueryBuilder } from 'typeorm/query-builder/SoftDeleteQueryBuilder.js';
import { isObject } from '../../model/types/kinds.js';
import { methodOf } from './methods.js';
import type { RowWrite } from './subjects.js';

interface Builder extends Pick<QueryBuilder<object>, 'expressionMap'> {
  readonly queryRunner?: QueryRunner;
  /** TypeORM 0.3 has only the other name. */
  readonly dataSource?: DataSource;
  readonly connection: DataSource;
}

type InsertOptions = Pick<RowWrite, 'listed' | 'isUpsert'>;
type Run = (this: Builder, runner?: QueryRunner) => Promise<unknown>;

const RUNNING = [
  [QueryBuilder, 'execute'],
  [InsertQueryBuilder, 'execute'],
  [UpdateQueryBuilder, 'execute'],
  [DeleteQueryBuilder, 'execute'],
  [SoftDeleteQueryBuilder, 'execute'],
  [SelectQueryBuilder, 'loadRawResults'],
  [SelectQueryBuilder, 'stream'],
] as const;

const insertOptions = new WeakMap<object, InsertOptions>();

/** Those of the statement that is announcing the row. */
export function insertOptionsOf(row: object): InsertOptions | undefined {
  return insertOptions.get(row);
}

/** @param check Is awaited before a statement that has writes in its common table expressions. */
export function watchStatements(
  isGuarded: (metadata: EntityMetadata) => boolean,
  check: (manager: EntityManager, writes: readonly RowWrite[]) => Promise<void>,
): void {
  const writesOf = ({ expressionMap: map }: Pick<Builder, 'expressionMap'>): RowWrite[] => {
    const { queryType: write, mainAlias, callListeners } = map;
    if ((write !== 'insert' && write !== 'update') || !callListeners || !mainAlias?.hasMetadata) return [];
    const { metadata } = mainAlias;
    const rows = isGuarded(metadata) ? [map.valuesSet].flat().filter(isObject) : [];
    // A list that names no property is one of columns, which TypeORM fills with all of the values.
    const isListed = metadata.columns.some(({ propertyPath }) => map.insertColumns.includes(propertyPath));
    const options = { listed: isListed ? map.insertColumns : undefined, isUpsert: Boolean(map.onUpdate) };
    return rows.map((row) => ({ write, metadata, row, ...options }));
  };

  for (const [type, name] of RUNNING) {
    const run = methodOf<Run>(type, name);
    Reflect.set(type.prototype, name, function (this: Builder, ...args: Parameters<Run>) {
      const start = (): Promise<unknown> => {
        for (const { row, listed, isUpsert = false } of writesOf(this))
          insertOptions.set(row, { listed, isUpsert });
        return run.apply(this, args);
      };
      const inner = this.expressionMap.commonTableExpressions.flatMap(({ queryBuilder }) =>
        typeof queryBuilder === 'string' ? [] : writesOf(queryBuilder),
      );
      if (inner.length === 0) return start();
      const { manager } = args[0] ?? this.queryRunner ?? this.dataSource ?? this.connection;
      return check(manager, inner).then(start);
    });
  }
}
