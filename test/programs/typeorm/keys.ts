// Each way to give a foreign key. The oracle is TypeORM by itself: the guard refuses just what stores a bad key.
import { deepStrictEqual as equal, ok } from 'node:assert';
import { describe, test } from 'node:test';
import { ConstraintViolationError, Max, NotNull } from 'builder-for';
import * as orm from 'typeorm';
import { declare } from './support/classes.js';
import { create, engine, failureOf, query, refuses, UNGUARDED } from './support/engines.js';

function entitiesWith({ lazy = false, hasColumn = false, cascade = false }) {
  const Team = declare('Team', [orm.Entity()], {
    id: [orm.PrimaryGeneratedColumn()],
    size: [orm.Column('int', { default: 0 })],
    members: [orm.OneToMany(() => Member, 'team', { cascade: true })],
  });
  const Member = declare('Member', [orm.Entity()], {
    id: [orm.PrimaryColumn('int')],
    age: [orm.Column('int', { default: 0 })],
    ...(hasColumn && { teamId: [orm.Column('int', { nullable: true }), Max(2)] }),
    team: [orm.ManyToOne(() => Team, 'members', { lazy, cascade: cascade && ['insert'] }), NotNull()],
  });
  return [Team, Member];
}

const RELATIONS = [
  {},
  { team: null },
  { team: 2 },
  ...[2, 3, null, undefined].map((id) => ({ team: { id } })),
];
const COLUMNS = [
  ...[null, 2, 3].map((teamId) => ({ teamId })),
  { teamId: null, team: { id: 2 } },
  { teamId: 2, team: { id: 3 } },
];
const WAYS = {
  insert: (members, values) => members.insert({ id: 2, ...values }),
  'save new': (members, values) => members.save({ id: 2, ...values }),
  'save an instance': (members, values) => members.save(Object.assign(members.create(), { id: 2 }, values)),
  update: (members, values) => members.update(1, { age: 1, ...values }),
  'save loaded': async (members, values) =>
    members.save(Object.assign(await members.findOneBy({ id: 1 }), { age: 1 }, values)),
};

/** What each write comes to. One that TypeORM itself fails on has no outcome. */
async function outcomesOf(options, settings) {
  const database = await create(entitiesWith(options), settings);
  await database.manager.insert('Team', [{ size: 1 }, { size: 2 }, { size: 3 }]);
  const outcomes = {};
  for (const [way, write] of Object.entries(WAYS)) {
    for (const [at, values] of [...RELATIONS, ...(options.hasColumn ? COLUMNS : [])].entries()) {
      await query(database, 'DELETE FROM member');
      await query(database, 'INSERT INTO member (id, "teamId") VALUES (1, 1)');
      const error = await failureOf(write(database.getRepository('Member'), structuredClone(values)));
      const keys = (await query(database, 'SELECT * FROM member')).map(({ teamId }) => teamId);
      const isBad = keys.some((key) => key === null || (options.hasColumn && key > 2));
      const isRefused = settings === UNGUARDED ? isBad : error instanceof ConstraintViolationError;
      if (isRefused || !error)
        outcomes[`${way} ${at} ${JSON.stringify(values)}`] = isRefused ? 'refused' : keys.sort();
    }
  }
  return outcomes;
}

describe('foreign keys', () => {
  // What TypeORM writes there does not depend on the engine.
  const skip = engine === 'pglite';
  for (const options of [{}, { hasColumn: true }, { lazy: true }, { lazy: true, hasColumn: true }]) {
    test(`a key is judged as it is written: ${JSON.stringify(options)}`, { skip }, async () => {
      const expected = await outcomesOf(options, UNGUARDED);
      const actual = await outcomesOf(options, {});
      ok(Object.keys(expected).length > 25);
      const wrong = Object.keys(expected).filter((name) => String(actual[name]) !== String(expected[name]));
      equal(
        wrong.map((name) => `${name}: ${actual[name]} for ${expected[name]}`),
        [],
      );
    });
  }

  test('a reference needs no id if the same save inserts it', async () => {
    const [Team, Member] = entitiesWith({ hasColumn: true, cascade: true });
    const { manager } = await create([Team, Member]);
    await manager.save(Member, { id: 1, teamId: null, team: { size: 1 } });
    await manager.save(Team, { size: 2, members: [{ id: 2, teamId: null }] });
    equal(
      (await manager.find(Member, { order: { id: 'ASC' } })).map(({ teamId }) => teamId),
      [1, 2],
    );
    await refuses(() => manager.insert(Member, { id: 3, team: { size: 3 } }), 'team NotNull');
  });

  test('a lazy relation may be given as a promise', async () => {
    const [Team, Member] = entitiesWith({ lazy: true });
    const { manager } = await create([Team, Member]);
    const team = await manager.save(Team, { size: 1 });
    const member = (id) => Object.assign(new Member(), { id, team: Promise.resolve(team) });
    await manager.save(member(1));
    await manager.save(Team, { size: 2, members: [Object.assign(new Member(), { id: 2 })] });
    equal(await manager.count(Member), 2);
  });
});
