// Migrations as TypeORM's command line generates, runs and reverts them.
import { dialect } from './engines.js';

/** What `migration:generate` would write. */
export async function generate(database) {
  const { upQueries, downQueries } = await database.driver.createSchemaBuilder().log();
  const textOf = ({ query }) => query;
  return { up: upQueries.map(textOf), down: downQueries.map(textOf).reverse() };
}

export const pending = async (database) => (await generate(database)).up;

let count = 0;
const runAll = (statements) => async (runner) => {
  for (const statement of statements) await runner.query(statement);
};

/** Runs the migration, and gives a function that reverts it in a data source, with these options. */
export async function migrate(database, { up, down }, options?) {
  const migration = { name: `Edit${1_700_000_000_000 + count++}`, up: runAll(up), down: runAll(down) };
  const knowing = (source) => Object.assign(source, { migrations: [migration] });
  await knowing(database).runMigrations(options);
  return (source, how = SAFE_REVERT) => knowing(source).undoLastMigration(how);
}

/** The manual's advice for SQLite, where TypeORM changes a table by copying it. */
export const SAFE_REVERT = dialect === 'sqlite' ? { transaction: 'none' } : {};

export function asAdvised({ up, down }) {
  const wrap = (statements) => [
    'PRAGMA legacy_alter_table = ON',
    ...statements,
    'PRAGMA legacy_alter_table = OFF',
  ];
  return dialect === 'sqlite' ? { up: wrap(up), down: wrap(down) } : { up, down };
}
