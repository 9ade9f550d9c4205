import type { DataSource, QueryRunner, Table, TableColumn } from 'typeorm';
import { quotedName } from './sql.js';

interface Runner extends QueryRunner {
  escapePath(table: Table | string): string;
  executeQueries(up: { query: string }[], down: { query: string }[]): Promise<void>;
}

/**
 * To change a column's length on PostgreSQL, TypeORM drops the column and its data. With lengths
 * that follow the constraints, an edit of `@Length` would do that. So the column is altered instead.
 */
export function resizeInPlace({ driver, options }: DataSource): void {
  if (options.type !== 'postgres') return;
  const createQueryRunner = driver.createQueryRunner.bind(driver);
  driver.createQueryRunner = (mode) => {
    const runner = createQueryRunner(mode) as Runner;
    const changeColumn = runner.changeColumn.bind(runner);
    runner.changeColumn = async (table, old, wanted) => {
      if (typeof old !== 'string' && isVarchar(old) && isVarchar(wanted) && old.length !== wanted.length) {
        const resize = ({ length }: TableColumn): { query: string }[] => [
          {
            query: `ALTER TABLE ${runner.escapePath(table)} ALTER COLUMN ${quotedName(old.name)} TYPE character varying${length && `(${length})`}`,
          },
        ];
        await runner.executeQueries(resize(wanted), resize(old));
        old.length = wanted.length;
      }
      return changeColumn(table, old, wanted);
    };
    return runner;
  };
}

function isVarchar({ type, isArray }: TableColumn): boolean {
  return type === 'character varying' && !isArray;
}
