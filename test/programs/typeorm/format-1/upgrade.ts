// A database of format 1 opens whole, and neither `synchronize` nor its next migration loses anything.
import { deepStrictEqual as equal, ok, rejects } from 'node:assert';
import { describe, test } from 'node:test';
import { Length, NotBlank } from 'builder-for';
import { DefaultNamingStrategy } from 'typeorm';
import { create, dialect, query, reopen, rowsIn, UNGUARDED } from '../support/engines.js';
import { asAdvised, generate, migrate, pending } from '../support/migrations.js';
import { entitiesWith, text } from './entities.js';
import { STATEMENTS } from './statements.js';

const collation = { sqlite: 'NOCASE', postgres: 'C' }[dialect];
const onPostgres = { skip: dialect !== 'postgres' && 'SQLite heeds no lengths' };
const VIEW = 'CREATE VIEW overview AS SELECT id, name, "sortKey" FROM author';
const ROWS = [
  'INSERT INTO publisher DEFAULT VALUES',
  `INSERT INTO author (name, "sortKey", handle, age, "addressZip", "publisherId")
     VALUES ('Ada  ', 'b', 'ada', 36, '12345', 1), ('Bo', 'B       ', 'bo😀', 0, NULL, 1)`,
  `INSERT INTO book (title, state, kind, hero, "authorId")
     VALUES ('Notes ', 'sold', 'Book', NULL, 1), ('Tale', 'draft', 'Novel', 'Cy', 2)`,
  'INSERT INTO review ("bookId") VALUES (2)',
];

/** @param more Further statements. */
async function openOld(edit = {}, more = [], settings = { ddl: true }) {
  const empty = await create([], UNGUARDED);
  for (const statement of [...STATEMENTS[dialect], ...ROWS, ...more]) await empty.query(statement);
  return reopen(entitiesWith(collation, edit), settings);
}

/** The values without their columns' names, and the order that the collation gives. */
async function contentOf(database) {
  const tables = await rowsIn(database, ['publisher', 'author', 'book', 'review']);
  const values = Object.values(tables).map((rows) => rows.map(Object.values));
  const sql =
    dialect === 'sqlite'
      ? `SELECT id FROM author WHERE "sortKey" = 'B'`
      : "SELECT collation_name FROM information_schema.columns WHERE column_name = 'sortKey' AND table_name = 'author'";
  return { values, collation: await query(database, sql) };
}

async function columnsIn(database) {
  const runner = database.createQueryRunner();
  const tables = await runner.getTables(['author', 'book', 'review']).finally(() => runner.release());
  return Object.fromEntries(
    tables.flatMap((table) =>
      table.columns.map(({ name, length, isNullable }) => [`${table.name}.${name}`, { length, isNullable }]),
    ),
  );
}

const name = (options, max) => ({ name: text(options, NotBlank(), ...(max ? [Length({ max })] : [])) });
const EDITS = {
  'no edit': {},
  'a grown @Length': name({}, 40),
  'a shrunk @Length': name({}, 6),
  'a removed @Length': name({}),
  'a grown @Length under a collation': { sortKey: text({ collation }, Length({ max: 40 })) },
  'a removed @Length on a unique column': { handle: text({ unique: true }) },
  'a length that moves to @Column': name({ length: 30 }),
  'a renamed column': name({ name: 'fullName' }, 10),
  'a renamed column with a grown @Length': name({ name: 'fullName' }, 40),
};

describe(
  'format 1',
  { skip: dialect === 'mariadb' && 'It had no lengths or CHECK constraints there' },
  () => {
    test('it opens whole, and its rows are saved again', async () => {
      const { manager } = await openOld();
      const authors = await manager.find('Author', {
        relations: { books: true, publisher: true },
        order: { id: 'ASC' },
      });
      equal(
        authors.map(({ name, books }) => [name, books[0].title]),
        [
          ['Ada  ', 'Notes '],
          ['Bo', 'Tale'],
        ],
      );
      await manager.save(authors.map((author) => Object.assign(author, { age: 40 })));
      equal(await manager.countBy('Author', { age: 40 }), 2);
    });

    test("its next migration only frees a key that TypeORM's order of inserts needs nullable", async () => {
      const database = await openOld();
      const before = await columnsIn(database);
      await migrate(database, await generate(database));
      equal(await columnsIn(database), { ...before, 'review.bookId': { length: '', isNullable: true } });
    });

    const hasSameHash = 'hash' in DefaultNamingStrategy.prototype;
    test(
      'its constraints keep their names',
      { skip: !hasSameHash && 'TypeORM 0.3 hashes names otherwise' },
      async () => {
        equal(
          (await pending(await openOld())).filter((statement) => statement.includes('CHK_')),
          [],
        );
      },
    );

    for (const [title, edit] of Object.entries(EDITS)) {
      test(`${title}: the next migration, its revert and synchronize lose nothing`, async () => {
        let database = await openOld(edit);
        const content = await contentOf(database);
        const revert = await migrate(database, asAdvised(await generate(database)));
        equal([await contentOf(database), await pending(database)], [content, []]);
        database = await reopen(entitiesWith(collation, edit), { ddl: true });
        await revert(database);
        equal(await contentOf(database), content);
        await database.synchronize();
        equal(await contentOf(database), content);
      });
    }

    test('synchronize without ddl loses nothing', async () => {
      const database = await openOld({}, [], {});
      const content = await contentOf(database);
      await database.synchronize();
      equal([await contentOf(database), await pending(database)], [content, []]);
    });

    test('a view is no obstacle to a shrunk @Length, or to a column that is renamed', async () => {
      const database = await openOld(
        { ...name({}, 6), handle: text({ unique: true, name: 'alias' }, Length(2, 8)) },
        [VIEW],
      );
      const seen = async () => [await contentOf(database), await rowsIn(database, ['overview'])];
      const before = await seen();
      const revert = await migrate(database, asAdvised(await generate(database)));
      equal(await seen(), before);
      await revert(database);
      equal(await seen(), before);
    });

    test(
      'a view stops a grown @Length, until the migration drops it and makes it again',
      onPostgres,
      async () => {
        const database = await openOld(name({}, 40), [VIEW]);
        const [content, { up, down }] = [await contentOf(database), await generate(database)];
        await rejects(migrate(database, { up, down }), /used by a view/);
        await migrate(database, { up: ['DROP VIEW overview', ...up, VIEW], down });
        equal(await contentOf(database), content);
      },
    );

    test(
      'a grown @Length makes room, and its revert is stopped where it would cut spaces off',
      onPostgres,
      async () => {
        const database = await openOld(name({}, 40));
        const revert = await migrate(database, await generate(database));
        await database.manager.update('Author', 1, { name: 'Ada'.padEnd(40) });
        await rejects(revert(database), /every_value_fits/);
        ok(await database.manager.existsBy('Author', { name: 'Ada'.padEnd(40) }));
      },
    );

    test('a column that becomes text does not take the old length along', onPostgres, async () => {
      const statements = await pending(await openOld(name({ type: 'text' }, 10)));
      ok(
        statements.some((each) => each.endsWith('"name" text NOT NULL')),
        statements.join('\n'),
      );
    });
  },
);
