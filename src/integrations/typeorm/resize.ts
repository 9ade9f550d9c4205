import type { DataSource, QueryRunner, Table, TableColumn } from 'typeorm';
import { quotedName } from './sql.js';

interface Runner extends QueryRunner {
  escapePath(table: Table | string): string;
  executeQueries(up: { query: string }[], down: { query: string }[]): Promise<void>;
}

const FITS = quotedName('every_value_fits_the_new_length');

/**
 * To change a column's length on PostgreSQL, TypeORM drops the column and its data. That would
 * befall the lengths of format 1, which no `@Column` states. So the column is altered instead.
 */
export function resizeInPlace({ driver, options }: DataSource): void {
  if (options.type !== 'postgres') return;
  const createQueryRunner = driver.createQueryRunner.bind(driver);
  driver.createQueryRunner = (mode) => {
    const runner = createQueryRunner(mode) as Runner;
    const changeColumn = runner.changeColumn.bind(runner);
    runner.changeColumn = async (table, old, wanted) => {
      if (typeof old !== 'string' && isVarchar(old) && isVarchar(wanted) && old.length !== wanted.length) {
        const path = runner.escapePath(table);
        // TypeORM runs the queries of a revert from last to first.
        await runner.executeQueries(
          resizing(path, old, wanted.length),
          resizing(path, old, old.length).reverse(),
        );
        old.length = wanted.length;
      }
      return changeColumn(table, old, wanted);
    };
    return runner;
  };
}

/** PostgreSQL cuts trailing spaces off without a word, so a passing CHECK first proves that all values fit. */
function resizing(table: string, { name, collation }: TableColumn, length: string): { query: string }[] {
  const column = quotedName(name);
  const type = `character varying${length && `(${length})`}${collation ? ` COLLATE ${quotedName(collation)}` : ''}`;
  const proof = [`ADD CONSTRAINT ${FITS} CHECK (length(${column}) <= ${length})`, `DROP CONSTRAINT ${FITS}`];
  return [...(length ? proof : []), `ALTER COLUMN ${column} TYPE ${type}`].map((step) => ({
    query: `ALTER TABLE ${table} ${step}`,
  }));
}

function isVarchar({ type, isArray }: TableColumn): boolean {
  return type === 'character varying' && !isArray;
}
