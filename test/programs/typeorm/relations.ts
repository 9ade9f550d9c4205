// A mandatory relation: what the guard refuses, and when its key is NOT NULL.
import { deepStrictEqual as equal, match } from 'node:assert';
import { describe, test } from 'node:test';
import { NotNull, Valid } from 'builder-for';
import * as orm from 'typeorm';
import { declare } from './support/classes.js';
import { create, failureOf, refuses, reopen, rowsIn, UNGUARDED } from './support/engines.js';

const id = () => [orm.PrimaryColumn('int')];

function teams(options = {}, { ofTeam = {}, ofMember = {}, cascade = true } = {}) {
  const Team = declare('Team', [orm.Entity()], {
    id: id(),
    members: [orm.OneToMany(() => Member, 'team', { cascade })],
    ...ofTeam,
  });
  const Member = declare('Member', [orm.Entity()], {
    id: id(),
    team: [orm.ManyToOne(() => Team, 'members', options), NotNull()],
    ...ofMember,
  });
  return [Team, Member];
}

/** Team 1 has two members, and team 2 none. */
async function filled(entities, settings) {
  const { manager } = await create(entities, settings);
  await manager.insert('Team', [{ id: 1 }, { id: 2 }]);
  await manager.insert(
    'Member',
    [1, 2].map((id) => ({ id, team: { id: 1 } })),
  );
  const [first, second] = await manager.find('Team', {
    relations: { members: true },
    order: { id: 'ASC', members: { id: 'ASC' } },
  });
  const keys = async () =>
    (await manager.query('SELECT * FROM member ORDER BY id')).map(({ teamId }) => teamId);
  return { manager, first, second, keys };
}

describe('a mandatory relation', () => {
  for (const ddl of [false, true]) {
    test(`a child that is taken off its list is refused, and its row stays (ddl: ${ddl})`, async () => {
      const { manager, first } = await filled(teams(), { ddl });
      first.members.pop();
      await refuses(() => manager.save(first), 'team NotNull');
    });
  }

  test('orphanedRowAction deletes that child, if it says so', async () => {
    const { manager, first, keys } = await filled(teams({ orphanedRowAction: 'delete' }), { ddl: true });
    first.members.pop();
    await manager.save(first);
    equal(await keys(), [1]);
  });

  test('find gives the rows that lack it, before the migration', async () => {
    const entities = teams();
    await (await create(entities, UNGUARDED)).manager.insert('Member', { id: 1 });
    const { manager } = await reopen(entities, { ddl: true });
    equal(
      (await manager.find('Member', { relations: { team: true } })).map(({ team }) => team),
      [null],
    );
  });

  test('a child is refused without it, though the other side cascades', async () => {
    const { manager, keys } = await filled(teams(), {});
    await refuses(() => manager.save('Member', { id: 3 }), 'team NotNull');
    await refuses(() => manager.insert('Member', { id: 3 }), 'team NotNull');
    await manager.save('Team', { id: 3, members: [{ id: 3 }] });
    equal(await keys(), [1, 1, 3]);
  });

  test('a NOT NULL key stops a move by both lists, which passes through a null, but no move by the new list', async () => {
    const move = async (options, toSave) => {
      const { manager, first, second, keys } = await filled(teams(options, { cascade: false }), {
        ddl: true,
      });
      second.members.push(first.members.pop());
      return { error: await failureOf(manager.save(toSave(first, second))), keys: await keys() };
    };
    const stopped = await move({}, (...both) => both);
    match(stopped.error.message, /null/i);
    equal(stopped.keys, [1, 1]);
    equal(await move({}, (_from, to) => to), { error: undefined, keys: [1, 2] });
    equal(await move({ nullable: true }, (...both) => both), { error: undefined, keys: [1, 2] });
  });

  test('its key is NOT NULL only where TypeORM never inserts a null first', async () => {
    const to = (target, options?) => [orm.ManyToOne(target, options), NotNull()];
    async function unexpressed(entities) {
      const left = [];
      const onUnexpressed = ({ property }) => left.push(property);
      const database = await create(entities, { ddl: true, onUnexpressed });
      const runner = database.createQueryRunner();
      const { isNullable } = (await runner.getTable('member')).findColumnByName('teamId');
      await runner.release();
      equal(isNullable, left.includes('team'));
      return left.sort();
    }
    equal(await unexpressed(teams()), []);
    equal(await unexpressed(teams({ onDelete: 'SET NULL' })), ['team']);
    equal(await unexpressed(teams({}, { ofMember: { mentor: to('Member') } })), ['mentor']);
    equal(await unexpressed(teams({}, { ofTeam: { captain: to('Member') } })), ['captain', 'team']);

    const Club = declare('Club', [orm.Entity()], { id: id() });
    const withClub = (options) => [
      Club,
      ...teams(options, { ofMember: { club: to(() => Club, { nullable: false }) } }),
    ];
    equal(await unexpressed(withClub({})), ['team']);
    equal(await unexpressed(withClub({ nullable: false })), []);
  });

  test('it may stand in an embedded object', async () => {
    const Team = declare('Team', [orm.Entity()], {
      id: id(),
      members: [orm.OneToMany(() => Member, 'seat.team', { cascade: true })],
    });
    const Seat = declare('Seat', [], { team: [orm.ManyToOne(() => Team, 'members'), NotNull()] });
    const Member = declare('Member', [orm.Entity()], {
      id: id(),
      seat: [orm.Column(() => Seat), Valid(() => Seat)],
    });
    const database = await create([Team, Member]);
    await refuses(() => database.manager.save(Member, { id: 1, seat: {} }), 'seat.team NotNull');
    await database.manager.save(Team, { id: 1, members: [{ id: 1, seat: {} }] });
    equal((await rowsIn(database)).member.map(Object.values), [[1, 1]]);
  });
});
