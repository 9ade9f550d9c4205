// Values that reach a column without a change set: an orphan's null, a default and a rounded number.
import { deepStrictEqual as equal } from 'node:assert';
import { test } from 'node:test';
import { Collection, Entity, ManyToOne, OneToMany, PrimaryKey, Property } from '@mikro-orm/core';
import * as b from 'builder-for';
import { ConstraintSubscriber } from 'builder-for/mikro-orm';
import { insert, openFor } from './support.mjs';

@Entity()
class Team {
  @PrimaryKey() id: number;
  @Property({ default: 0 }) wins: number;
  @Property({ default: '' }) @b.NotBlank() motto: string;
  @Property({ type: 'decimal', precision: 10, scale: 2, nullable: true }) @b.Positive() fee: number;
  @OneToMany(() => Member, 'team') members = new Collection(this);
  @OneToMany(() => Member, 'favourite') fans = new Collection(this);
}

@Entity()
class Member {
  @PrimaryKey() id: number;
  @Property() @b.NotBlank() name: string;
  @ManyToOne(() => Team, { nullable: true }) @b.NotNull() team;
  @ManyToOne(() => Team, { nullable: true }) favourite;
}

async function withTeam(t) {
  const database = await openFor(t, [Team, Member], [new ConstraintSubscriber()]);
  await insert(Team, { id: 1, fee: 0.001, members: [{ id: 1, name: 'a' }] })(database.fork());
  return database;
}

const change = (edit) => async (em) => {
  edit(await em.findOne(Team, 1), em);
  await em.flush();
};

test('emptying a collection that is not loaded is judged as a null in its key', async (t) => {
  const { fork, refuses } = await withTeam(t);
  await refuses(
    change(({ members }) => members.removeAll()),
    'team NotNull',
  );
  await change(({ fans }) => fans.removeAll())(fork());
  await change(({ members }, em) => members.set([em.getReference(Member, 1)]))(fork());
  await change(({ members }, em) => {
    members.removeAll();
    em.remove(em.getReference(Member, 1));
  })(fork());
  equal(await fork().count(Member), 0);
});

test('a row is saved again with a default or a rounded number that breaks a rule', async (t) => {
  const { fork, refuses } = await withTeam(t);
  await change((team) => team.wins++)(fork());
  await change((team) => Object.assign(team, { motto: 'a', fee: 1 }))(fork());
  await refuses(
    change((team) => Object.assign(team, { motto: '', fee: 0 })),
    'motto NotBlank',
    'fee Positive',
  );
});
