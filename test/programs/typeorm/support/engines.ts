// One database for a whole program, whose argument names the engine: sqljs, pglite, postgres or mariadb.
// scripts/check-databases.mjs starts the last two.
import { deepStrictEqual as equal, ok } from 'node:assert';
import { after } from 'node:test';
import { citext } from '@electric-sql/pglite/contrib/citext';
import { cube } from '@electric-sql/pglite/contrib/cube';
import { hstore } from '@electric-sql/pglite/contrib/hstore';
import { ltree } from '@electric-sql/pglite/contrib/ltree';
import { ConstraintViolationError } from 'builder-for';
import { withConstraints } from 'builder-for/typeorm';
import { DataSource } from 'typeorm';
import { PGliteDriver } from 'typeorm-pglite';

export const engine = process.argv[2];
export const dialect = { sqljs: 'sqlite', pglite: 'postgres' }[engine] ?? engine;
export const isServer = engine === dialect;
export const POOL_SIZE = 10;

function server(username, variable) {
  const port = Number(process.env[variable]);
  ok(port, `${variable} must name the port of a throwaway server.`);
  return { type: engine, host: '127.0.0.1', port, username, database: 'guarded', poolSize: POOL_SIZE };
}

let closePglite;

/** PGlite is slow to start, so it outlives its data sources. */
function pglite() {
  const { Pool } = new PGliteDriver({ extensions: { citext, cube, hstore, ltree } }).driver;
  closePglite = () => new Promise((resolve) => new Pool().end(resolve));
  class LastingPool extends Pool {
    end(done) {
      done(null);
    }
  }
  return { type: 'postgres', driver: { Pool: LastingPool } };
}

const connection = {
  sqljs: () => ({ type: 'sqljs' }),
  pglite,
  postgres: () => server('postgres', 'POSTGRES_PORT'),
  mariadb: () => server('root', 'MARIADB_PORT'),
}[engine]();

let last;
after(async () => {
  if (last?.isInitialized) await last.destroy();
  await closePglite?.();
});

/** On MariaDB, TypeORM by itself drops a renamed column that has the default length. */
export const VARCHAR = { type: 'varchar', ...(dialect === 'mariadb' ? { length: 400 } : {}) };

/** As settings: TypeORM by itself. */
export const UNGUARDED = null;

/** Opens the database as the last data source has left it. Its `statements` are all that it has sent. */
export async function reopen(entities, settings = {}, more = {}) {
  const statements = [];
  const ignore = () => undefined;
  const logger = {
    logQuery: (sql, parameters) => statements.push({ sql, parameters }),
    logQueryError: ignore,
    logSchemaBuild: ignore,
    logMigration: ignore,
    log: ignore,
  };
  const file = engine === 'sqljs' && last?.isInitialized ? { database: last.driver.export() } : {};
  if (last?.isInitialized) await last.destroy();
  const options = { ...connection, ...file, entities, logger, ...more };
  last = new DataSource(settings === UNGUARDED ? options : withConstraints(options, settings));
  return Object.assign(await last.initialize(), { statements });
}

/** Opens it with empty tables for these entities, and nothing else. */
export const create = (entities, settings = {}) =>
  reopen(entities, settings, { dropSchema: true, synchronize: true });

/** Runs SQL that is written with standard quotes. */
export const query = (database, sql) =>
  database.query(dialect === 'mariadb' ? sql.replaceAll('"', '`') : sql);

/** What each table holds, read without any entity. */
export async function rowsIn(database, tables?) {
  const rows = {};
  for (const table of tables ?? new Set(database.entityMetadatas.map(({ tableName }) => tableName)))
    rows[table] = await query(database, `SELECT * FROM "${table}" ORDER BY 1`);
  return rows;
}

export const failureOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

/** The write has just these violations, such as `'name NotBlank'`, and changes no row. */
export async function refuses(write, ...expected) {
  const before = await rowsIn(last);
  const error = await failureOf(write());
  ok(error instanceof ConstraintViolationError, error ?? 'It was stored');
  equal(
    error.violations.map(({ path, constraint }) => `${path} ${constraint}`),
    expected,
  );
  equal(await rowsIn(last), before);
}
