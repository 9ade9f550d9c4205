// The programs of this folder run on SQLite in memory. With MIKRO_ORM_POSTGRES, the URL of a
// throwaway database, and @mikro-orm/postgresql installed, they run there.
import { deepStrictEqual as equal, ok } from 'node:assert';
import { MikroORM } from '@mikro-orm/libsql';
import { ConstraintViolationError } from 'builder-for';

export const POSTGRES = process.env.MIKRO_ORM_POSTGRES;

const connection = POSTGRES
  ? {
      driver: (await import('@mikro-orm/postgresql')).PostgreSqlDriver,
      clientUrl: POSTGRES,
      pool: { min: 0, max: 10 },
    }
  : { dbName: ':memory:' };

/** A database with empty tables. `queries` lists what has been sent to it. */
export async function open(entities, subscribers, options?) {
  const queries = [];
  const database = await MikroORM.init({
    ...connection,
    entities,
    subscribers,
    debug: ['query', 'query-params'],
    colors: false,
    logger: (line) => queries.push(line.replace(/ \[took .*/s, '')),
    ...options,
  });
  await database.schema.execute(await database.schema.getDropSchemaSQL());
  await database.schema.execute(await database.schema.getCreateSchemaSQL());
  queries.length = 0;

  const tables = [...(await database.schema.getCreateSchemaSQL()).matchAll(/create table (\S+)/g)];
  const rows = () =>
    Promise.all(
      tables.map(([, table]) => database.em.getConnection().execute(`select * from ${table} order by 1, 2`)),
    );

  async function refuses(write, ...expected) {
    const before = await rows();
    const error = await write(database.em.fork()).then(
      () => undefined,
      (thrown) => thrown,
    );
    ok(error instanceof ConstraintViolationError, error ?? 'It was stored');
    equal(
      [error.violations.map(({ path, constraint }) => `${path} ${constraint}`), await rows()],
      [expected, before],
    );
  }

  return { fork: () => database.em.fork(), close: () => database.close(), queries, rows, refuses };
}

/** Gives a test its own database. */
export async function openFor(test, ...args) {
  const database = await open(...args);
  test.after(database.close);
  return database;
}

/** Makes an entity of the data, and flushes. */
export const insert = (entity, data) => async (em) => {
  const made = em.create(entity, data);
  await em.flush();
  return made;
};
