// A patch that names a child by its primary key, and what a cascading save then writes.
import { deepStrictEqual as equal, ok, throws } from 'node:assert';
import { describe, test } from 'node:test';
import { applyPatch, Positive, ReadOnly, Typed, Valid } from 'builder-for';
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
