// A patch that names a child by its primary key, and what a cascading save then writes.
import { deepStrictEqual as equal, ok, throws } from 'node:assert';
import { describe, test } from 'node:test';
import { applyPatch, Positive, ReadOnly, Typed, Valid } from 'builder-for';
import { IsObject, IsOptional } from 'class-validator';
import * as orm from 'typeorm';
import { declare } from './support/classes.js';
import { create } from './support/engines.js';

/** Deal 1 belongs to Acme, the first of two firms. */
async function loaded(...ofId) {
  const Firm = declare('Firm', [orm.Entity()], {
    id: [orm.PrimaryColumn('int'), Positive(), ...ofId],
    name: [orm.Column('text', { nullable: true }), Typed(String)],
  });
  const Deal = declare('Deal', [orm.Entity()], {
    id: [orm.PrimaryColumn('int')],
    firm: [orm.ManyToOne(() => Firm, { cascade: true }), Valid(() => Firm)],
  });
  const { manager } = await create([Firm, Deal]);
  await manager.insert(Firm, [
    { id: 1, name: 'Acme' },
    { id: 2, name: 'Other' },
  ]);
  await manager.insert(Deal, { id: 1, firm: { id: 1 } });
  const [deal] = await manager.find(Deal, { relations: { firm: true } });
  async function saved(patch) {
    await manager.save(applyPatch(deal, patch));
    const [{ firmId }] = await manager.query('SELECT * FROM deal');
    return [firmId, (await manager.query('SELECT * FROM firm ORDER BY id')).map(({ name }) => name)];
  }
  return { deal, saved };
}

describe("a patch with a child's primary key", () => {
  for (const [title, firm, expected] of [
    ['its own changes that row', { id: 1, name: 'New' }, [1, ['New', 'Other']]],
    ["another row's points at that row", { id: 2 }, [2, ['Acme', 'Other']]],
    ['an unused one copies nothing', { id: 9 }, [9, ['Acme', 'Other', null]]],
  ])
    test(title, async () => equal(await (await loaded()).saved({ firm }), expected));

  test('a read-only key must be that of the child', async () => {
    const { deal, saved } = await loaded(ReadOnly());
    throws(() => applyPatch(deal, { firm: { id: 2, name: 'New' } }), /'firm.id' must be that of an existing/);
    equal({ ...deal.firm }, { id: 1, name: 'Acme' });
    equal(await saved({ firm: { id: 1, name: 'New' } }), [1, ['New', 'Other']]);
  });

  test('an embedded key counts, and the id of a class that is no entity does not', () => {
    const Key = declare('Key', [], { id: [orm.PrimaryColumn('int'), Positive()] });
    const Site = declare('Site', [orm.Entity()], { key: [orm.Column(() => Key), Valid(() => Key)] });
    const Visit = declare('Visit', [], { site: [Valid(() => Site)], key: [Valid(() => Key)] });
    const [key, loose] = [1, 1].map((id) => Object.assign(new Key(), { id }));
    const visit = Object.assign(new Visit(), { site: Object.assign(new Site(), { key }), key: loose });
    applyPatch(visit, { site: { key: { id: 2 } }, key: { id: 2 } });
    equal([key.id, visit.site.key.id, loose.id], [1, 2, 2]);
    ok(visit.key === loose);
  });
});

/** Task 1 is Ann's and task 2 is nobody's. No row has a default of its class. */
async function tasks(cascade = true) {
  const Desk = declare(
    'Desk',
    [],
    { room: [orm.Column('int'), Positive()], floor: [orm.Column('int'), ReadOnly()] },
    class {
      floor = 1;
    },
  );
  const Person = declare(
    'Person',
    [orm.Entity()],
    {
      id: [orm.PrimaryGeneratedColumn(), Positive()],
      name: [orm.Column('text'), Typed(String)],
      role: [orm.Column('text'), ReadOnly()],
      desk: [orm.Column(() => Desk), Valid(() => Desk)],
      boss: [orm.ManyToOne(() => Person, { cascade })],
    },
    class {
      role = 'member';
    },
  );
  const Task = declare('Task', [orm.Entity()], {
    id: [orm.PrimaryColumn('int')],
    owner: [orm.ManyToOne(() => Person, { cascade }), Valid(() => Person)],
    readers: [orm.ManyToMany(() => Person, { cascade }), orm.JoinTable(), Valid(() => [Person])],
  });
  const { manager } = await create([Person, Task]);
  const row = (name) => ({ name, role: 'admin', desk: { room: 5, floor: 7 } });
  await manager.insert(Person, [row('Ann'), row('Bob')]);
  await manager.insert(Task, [{ id: 1, owner: { id: 1 } }, { id: 2 }]);
  const load = (id) => manager.findOne(Task, { where: { id }, relations: { owner: true, readers: true } });
  async function person(id) {
    const { name, role, desk } = await manager.findOneBy(Person, { id });
    return [name, role, desk.room, desk.floor];
  }
  return { manager, load, person };
}

describe('a new child in a relation', () => {
  const bob = { id: 2, name: 'Rob', desk: { room: 6 } };
  for (const [title, id, patch] of [
    ["in another's place", 1, { owner: bob }],
    ['where there was none', 2, { owner: bob }],
    ['in a list', 1, { readers: [{ id: 1 }, bob] }],
  ])
    test(`saves no default over the row of its key, ${title}`, async () => {
      const { manager, load, person } = await tasks();
      await manager.save(applyPatch(await load(id), patch));
      equal(await person(1), ['Ann', 'admin', 5, 7]);
      equal(await person(2), ['Rob', 'admin', 6, 7]);
    });

  test("shows no default as the other row's value without a cascade", async () => {
    const { owner } = applyPatch(await (await tasks(false)).load(1), { owner: { id: 2 } });
    equal([owner.id, owner.role], [2, undefined]);
  });

  test('keeps its defaults if it has no key', async () => {
    const { manager, load, person } = await tasks();
    await manager.save(applyPatch(await load(2), { owner: { name: 'Cy', desk: { room: 6 } } }));
    equal(await person(3), ['Cy', 'member', 6, 1]);
  });

  test('is not what a changed copy of the loaded child is', async () => {
    const task = await (await tasks()).load(1);
    Object.freeze(task.owner);
    const { owner } = applyPatch(task, { owner: { id: 1, name: 'Anna' } });
    equal([owner.name, owner.role], ['Anna', 'admin']);
  });

  test('is refused if a default cannot be removed', async () => {
    class Frozen {
      role = 'member';
      constructor(readonly id) {
        Object.freeze(this);
      }
    }
    Positive()(Frozen.prototype, 'id');
    const as = declare('Change', [], { owner: [Valid(() => Frozen)] });
    const task = await (await tasks()).load(2);
    throws(() => applyPatch(task, { owner: { id: 2 } }, { as }), /Frozen\.role.*cannot be removed/);
  });

  test('is refused if its class is not known, at any depth', async () => {
    const { load } = await tasks();
    const raw = { id: 2, role: 'owner' };
    const Owner = declare('Owner', [], { id: [Positive()], boss: [IsOptional()] });
    for (const [properties, patch, message] of [
      [{ owner: [IsOptional()] }, { owner: raw }, /Change\.owner.*class is not known/],
      [{ owner: [IsObject()] }, { owner: raw }, /Change\.owner.*class is not known/],
      [{ readers: [IsOptional()] }, { readers: [raw] }, /Change\.readers.*class is not known/],
      [{ readers: [Valid(() => [Owner])] }, { readers: [{ id: 1, boss: raw }] }, /Owner\.boss.*not known/],
    ]) {
      const task = await load(1);
      throws(() => applyPatch(task, patch, { as: declare('Change', [], properties) }), message);
      equal(task, await load(1));
    }
  });

  test('is not needed to empty a relation whose class is not known', async () => {
    const as = declare('Change', [], { owner: [IsOptional()] });
    equal(applyPatch(await (await tasks()).load(1), { owner: null }, { as }).owner, null);
  });
});

test('a patch of the column that a relation refers to means another row', async () => {
  const Land = declare('Land', [orm.Entity()], {
    id: [orm.PrimaryColumn('int')],
    code: [orm.Column('varchar', { length: 2, unique: true }), Typed(String)],
  });
  const Port = declare('Port', [orm.Entity()], {
    id: [orm.PrimaryColumn('int')],
    land: [
      orm.ManyToOne(() => Land),
      orm.JoinColumn({ name: 'land_code', referencedColumnName: 'code' }),
      Valid(() => Land),
    ],
  });
  const { manager } = await create([Land, Port]);
  await manager.insert(
    Land,
    ['NO', 'DE'].map((code, id) => ({ id, code })),
  );
  await manager.insert(Port, { id: 1, land: { code: 'NO' } });
  const load = async () => (await manager.find(Port, { relations: { land: true } }))[0];
  const port = await load();
  const { land } = port;
  await manager.save(applyPatch(port, { land: { code: 'DE' } }));
  equal([land.code, (await load()).land.id], ['NO', 1]);
});

test('null for an embedded object clears its columns', async () => {
  const column = () => [orm.Column('text', { nullable: true }), Typed(String)];
  const Spot = declare('Spot', [], { grid: column() });
  const Place = declare('Place', [], { city: column(), spot: [orm.Column(() => Spot), Valid(() => Spot)] });
  const Depot = declare('Depot', [orm.Entity()], {
    id: [orm.PrimaryColumn('int')],
    place: [orm.Column(() => Place), Valid(() => Place)],
  });
  const { manager } = await create([Depot]);
  for (const [patch, city] of [
    [{ place: null }, null],
    [{ place: { spot: null } }, 'Oslo'],
  ]) {
    await manager.save(Depot, { id: 1, place: { city: 'Oslo', spot: { grid: 'A1' } } });
    await manager.save(applyPatch(await manager.findOneBy(Depot, { id: 1 }), patch));
    const { place } = await manager.findOneBy(Depot, { id: 1 });
    equal([place.city, place.spot.grid], [city, null]);
  }
});
