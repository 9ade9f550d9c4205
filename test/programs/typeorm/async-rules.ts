// Rules that query the database: the manual's recipe for uniqueness, `context` and `timeout`.
import { deepStrictEqual as equal, match, rejects } from 'node:assert';
import { describe, test } from 'node:test';
import { defineConstraint } from 'builder-for';
import { Column, Entity, Not, PrimaryGeneratedColumn } from 'typeorm';
import { create, failureOf, isServer, POOL_SIZE, refuses } from './support/engines.js';

const Unclaimed = defineConstraint({
  name: 'Unclaimed',
  message: 'is taken',
  validate: async (name, _attributes, { manager, write }, { object }) => {
    const others = write === 'update' ? { id: Not(object.id) } : {};
    return !(await manager.exists(Account, { where: { name, ...others } }));
  },
});

@Entity()
class Account {
  @PrimaryGeneratedColumn() id: number;
  @Column({ unique: true }) @Unclaimed() name: string;
  @Column({ default: 0 }) visits: number;
}

const accountsWith = async (settings) => (await create([Account], settings)).getRepository(Account);
const AS_ADVISED = { context: (write) => write };
const saveMany = (accounts, length) =>
  Promise.all(Array.from({ length }, (_, index) => failureOf(accounts.save({ name: `name ${index}` }))));
const withPool = { skip: !isServer && 'An embedded engine has no pool' };

describe('async rules', () => {
  test("uniqueness: another row's value is refused, on insert and on update, and the row's own is not", async () => {
    const accounts = await accountsWith(AS_ADVISED);
    const [ada, bo] = await accounts.save([{ name: 'ada' }, { name: 'bo' }]);
    await refuses(() => accounts.save({ name: 'ada' }), 'name Unclaimed');
    await refuses(() => accounts.insert({ name: 'ada' }), 'name Unclaimed');
    await refuses(() => accounts.save({ id: bo.id, name: 'ada' }), 'name Unclaimed');
    await refuses(() => accounts.update(bo.id, { id: bo.id, name: 'ada' }), 'name Unclaimed');
    await accounts.save(Object.assign(await accounts.findOneBy({ id: ada.id }), { visits: 1 }));
    await accounts.update(bo.id, { name: 'bo', visits: 2 });
    equal(
      (await accounts.find({ order: { id: 'ASC' } })).map(({ visits }) => visits),
      [1, 2],
    );
  });

  test('uniqueness: the index stops what the rule cannot see, and an upsert counts as an insert', async () => {
    const accounts = await accountsWith(AS_ADVISED);
    const [, { id }] = await accounts.save([{ name: 'ada' }, { name: 'bo' }]);
    await rejects(accounts.update(id, { name: 'ada' }), /unique|duplicate/i);
    await rejects(accounts.save([{ name: 'cy' }, { name: 'cy' }]), /unique|duplicate/i);
    await refuses(() => accounts.upsert({ name: 'ada', visits: 1 }, ['name']), 'name Unclaimed');
  });

  test("the manager sees what the write's own transaction has written", async () => {
    const { manager } = await accountsWith(AS_ADVISED);
    const twice = async (own) => [
      await own.save(Account, { name: 'ada' }),
      await own.save(Account, { name: 'ada' }),
    ];
    await refuses(() => manager.transaction(twice), 'name Unclaimed');
  });

  test('a rule that never answers fails the write after the timeout, and the next write works', async () => {
    let isStuck = true;
    const stuck = { exists: () => (isStuck ? new Promise(() => undefined) : false) };
    const accounts = await accountsWith({ context: { manager: stuck }, timeout: 20 });
    await rejects(accounts.save({ name: 'ada' }), /rule of Account has not answered within 20 ms.*pool/);
    isStuck = false;
    await accounts.save({ name: 'ada' });
    equal(await accounts.count(), 1);
  });

  test('200 concurrent saves finish on a pool of ten', withPool, async () => {
    const accounts = await accountsWith(AS_ADVISED);
    equal((await saveMany(accounts, 200)).filter(Boolean), []);
    const loaded = await accounts.find();
    await Promise.all(loaded.map((account) => accounts.save(Object.assign(account, { visits: 1 }))));
    equal(await accounts.countBy({ visits: 1 }), 200);
  });

  test('a rule that needs a second connection times out, where it would hang', withPool, async () => {
    const { manager } = await create([Account], { context: () => ({ manager }), timeout: 300 });
    // Each transaction holds a connection before any rule asks for one.
    let release;
    const allHeld = new Promise((resolve) => (release = resolve));
    let held = 0;
    const save = async (own) => {
      const name = `name ${++held}`;
      if (held === POOL_SIZE) release();
      await allHeld;
      await own.save(Account, { name });
    };
    const outcomes = await Promise.all(
      Array.from({ length: POOL_SIZE }, () => failureOf(manager.transaction(save))),
    );
    match(outcomes.find(Boolean).message, /pool/);
    equal(await manager.count(Account), outcomes.filter((error) => !error).length);
  });
});
