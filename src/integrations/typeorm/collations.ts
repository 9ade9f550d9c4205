import type { DataSource, QueryRunner, Table } from 'typeorm';
import { DIALECTS } from './sql.js';

/** A column's name and its collation, with no comma between them but in brackets. */
const COLLATED = /[(,]\s*"([^"]+)" (?:[^,()]|\((?:[^()]|\([^()]*\))*\))*?\bCOLLATE ([\w"]+)/g;

/**
 * To add or drop a CHECK on SQLite, TypeORM makes the table anew from what it has read of it. It
 * reads no collations, so a unique NOCASE column would come to tell 'a' from 'A'.
 */
export function keepCollations({ driver, options }: DataSource): void {
  if (DIALECTS[options.type] !== 'sqlite') return;
  const createQueryRunner = driver.createQueryRunner.bind(driver);
  // These drivers hand out one runner again and again.
  const wrapped = new WeakSet<QueryRunner>();
  driver.createQueryRunner = (mode) => {
    const runner = createQueryRunner(mode);
    if (wrapped.has(runner)) return runner;
    wrapped.add(runner);
    const getTables = runner.getTables.bind(runner);
    runner.getTables = async (names) => withCollations(runner, await getTables(names));
    return runner;
  };
}

async function withCollations(runner: QueryRunner, tables: Table[]): Promise<Table[]> {
  const definitions = (await runner.query(
    "SELECT name, sql FROM sqlite_master WHERE type = 'table' AND sql LIKE '%COLLATE%'",
  )) as { name: string; sql: string }[];
  for (const { name, sql } of definitions) {
    const table = tables.find((each) => each.name === name);
    for (const [, columnName = '', collation] of sql.matchAll(COLLATED)) {
      const column = table?.findColumnByName(columnName);
      if (column) column.collation ??= collation;
    }
  }
  return tables;
}
