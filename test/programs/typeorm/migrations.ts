// Migrations that rules bring about, on tables that have rows.
import { deepStrictEqual as equal, rejects } from 'node:assert';
import { describe, test } from 'node:test';
import { Length, NotBlank, NotNull } from 'builder-for';
import * as orm from 'typeorm';
import { declare } from './support/classes.js';
import { create, VARCHAR, dialect, query, reopen, rowsIn, UNGUARDED } from './support/engines.js';
import { asAdvised, generate, migrate, pending } from './support/migrations.js';

const id = () => [orm.PrimaryColumn('int')];
const only = (wanted) => ({ skip: dialect !== wanted && `It is about ${wanted}` });

function entitiesWith(column = {}, ...rules) {
  const Team = declare('Team', [orm.Entity()], {
    id: id(),
    name: [orm.Column({ ...VARCHAR, ...column }), Length({ max: 5 }), ...rules],
  });
  const Member = declare('Member', [orm.Entity()], {
    id: id(),
    nick: [orm.Column({ ...VARCHAR, name: column.name ?? 'nick' })],
    team: [orm.ManyToOne(() => Team, { onDelete: 'CASCADE' }), NotNull()],
  });
  return [Team, Member];
}

/** Tables that TypeORM alone has made, opened with `ddl`. */
async function beforeDdl(old, next = old, name = 'ab  ') {
  const { manager } = await create(old, UNGUARDED);
  await manager.insert('Team', { id: 1, name });
  await manager.insert('Member', { id: 1, nick: 'ada', team: { id: 1 } });
  return reopen(next, { ddl: true });
}

async function beforeNewRule() {
  await (await beforeDdl(entitiesWith())).synchronize();
  return reopen(entitiesWith({}, NotBlank()), { ddl: true });
}

/** Each step has a data source of its own, as it has on the command line. */
async function afterRevert(options, edit = (migration) => migration) {
  const database = await beforeNewRule();
  const revert = await migrate(database, edit(await generate(database)));
  await revert(await reopen([]), options);
  return reopen(entitiesWith());
}

const isKeyNullable = async (database) => {
  const runner = database.createQueryRunner();
  const table = await runner.getTable('member').finally(() => runner.release());
  return table.findColumnByName('teamId').isNullable;
};

describe('migrations', () => {
  test('a column that is renamed in the migration that first has ddl is renamed', async () => {
    const database = await beforeDdl(entitiesWith(), entitiesWith({ name: 'title' }));
    await migrate(database, await generate(database));
    const { team, member } = await rowsIn(database);
    equal([team[0].title, member[0].title], ['ab  ', 'ada']);
    equal([await isKeyNullable(database), await pending(database)], [false, []]);
  });

  test('@Length adds only a CHECK, under a collation and a view', only('postgres'), async () => {
    const database = await beforeDdl(entitiesWith({ collation: 'C' }));
    await query(database, 'CREATE VIEW names AS SELECT name FROM team');
    const migration = await generate(database);
    const ofTeam = migration.up.filter((statement) => statement.startsWith('ALTER TABLE "team"'));
    equal(
      ofTeam.map((each) => each.replace(/"CHK_\w+" /, '')),
      ['ALTER TABLE "team" ADD CONSTRAINT CHECK (length("name") <= 5)'],
    );
    await migrate(database, migration);
    equal(await query(database, 'SELECT * FROM names'), [{ name: 'ab  ' }]);
  });

  test('trailing spaces beyond @Length stop the migration, and are not cut', only('postgres'), async () => {
    const entities = entitiesWith();
    const database = await beforeDdl(entities, entities, 'abcde  ');
    await rejects(migrate(database, await generate(database)), /CHK_team_name_Length/);
    equal((await rowsIn(database)).team, [{ id: 1, name: 'abcde  ' }]);
  });

  test(
    'a plain revert on SQLite deletes ON DELETE CASCADE children, as the manual warns',
    only('sqlite'),
    async () => {
      equal((await rowsIn(await afterRevert({}))).member, []);
    },
  );

  test('a new CHECK on SQLite keeps a collation', only('sqlite'), async () => {
    const database = await beforeDdl(entitiesWith({ collation: 'NOCASE' }));
    await database.synchronize();
    equal(await database.manager.countBy('Team', { name: 'AB  ' }), 1);
  });

  test(
    "with transaction 'none' alone, a revert keeps them but breaks their key",
    only('sqlite'),
    async () => {
      const database = await afterRevert({ transaction: 'none' });
      equal((await rowsIn(database)).member.length, 1);
      await rejects(
        database.manager.insert('Member', { id: 2, nick: 'bo', team: { id: 1 } }),
        /temporary_team/,
      );
    },
  );

  test("with the manual's advice, a revert keeps them and their key", only('sqlite'), async () => {
    const database = await afterRevert({ transaction: 'none' }, asAdvised);
    equal((await rowsIn(database)).member.length, 1);
    await database.manager.delete('Team', 1);
    equal((await rowsIn(database)).member, []);
  });

  test(
    "a view stops a migration on SQLite, unless it follows the manual's advice",
    only('sqlite'),
    async () => {
      const database = await beforeNewRule();
      await query(database, 'CREATE VIEW names AS SELECT name FROM team');
      const migration = await generate(database);
      await rejects(migrate(database, migration), /view names/);
      await migrate(database, asAdvised(migration));
      equal(
        [await query(database, 'SELECT * FROM names'), await pending(database)],
        [[{ name: 'ab  ' }], []],
      );
    },
  );
});
