// The oracle is the entity with everything loaded: a patch of one with less stores the same rows, or is refused.
import { deepStrictEqual as equal, match, ok, rejects, throws } from 'node:assert';
import { describe, test } from 'node:test';
import { applyPatch, ConstraintDefinitionError, Positive, ReadOnly, Typed, Valid } from 'builder-for';
import * as orm from 'typeorm';
import { declare } from './support/classes.js';
import { create, rowsIn } from './support/engines.js';

const text = (...more) => [orm.Column('text', { nullable: true }), Typed(String), ...more];
const counted = () => [orm.PrimaryGeneratedColumn(), Positive()];
const cascade = { cascade: true };

class Unpaid {
  paid = 0;
}

const owned = (name, id, inverse) =>
  declare(
    name,
    [orm.Entity()],
    {
      id,
      sku: text(),
      paid: [orm.Column('int'), ReadOnly()],
      shop: [orm.ManyToOne('Shop', inverse)],
    },
    Unpaid,
  );

const Org = declare('Org', [orm.Entity()], { id: counted(), name: text(), city: text() });
const Profile = declare('Profile', [orm.Entity()], { id: counted(), bio: text(), site: text() });
const Line = owned('Line', counted(), 'lines');
const Coupon = owned('Coupon', [orm.PrimaryColumn('int'), Positive()], 'coupons');
const Shop = declare('Shop', [orm.Entity()], {
  id: counted(),
  orgId: [orm.Column('int', { nullable: true }), Positive()],
  org: [orm.ManyToOne(() => Org, cascade), Valid(() => Org)],
  bank: [orm.Column('int', { name: 'bank_ref', nullable: true }), Positive()],
  lender: [orm.ManyToOne(() => Org, { lazy: true }), orm.JoinColumn({ name: 'bank_ref' })],
  profile: [orm.OneToOne(() => Profile, cascade), orm.JoinColumn(), Valid(() => Profile)],
  look: [orm.Column('simple-json', { nullable: true, select: false }), Typed(Object)],
  lines: [orm.OneToMany(() => Line, 'shop', cascade), Valid(() => [Line])],
  coupons: [orm.OneToMany(() => Coupon, 'shop', cascade), Valid(() => [Coupon])],
});

/** Shop 1 has row 1 of each table. Shop 2 has nothing but line 2. */
async function shops() {
  const database = await create([Org, Profile, Line, Coupon, Shop]);
  const { manager } = database;
  await manager.insert(
    Org,
    ['Acme', 'Other'].map((name) => ({ name, city: 'Oslo' })),
  );
  await manager.insert(Profile, { bio: 'old', site: 'a.example' });
  await manager.insert(Shop, [{ orgId: 1, bank: 1, profile: { id: 1 }, look: { a: 1, b: 1 } }, { look: {} }]);
  await manager.insert(
    Line,
    [1, 2].map((id) => ({ sku: 'old', paid: 5, shop: { id } })),
  );
  await manager.insert(Coupon, { id: 1, sku: 'old', paid: 5, shop: { id: 1 } });

  const bare = (id) => manager.findOneBy(Shop, { id });
  async function whole(id) {
    const query = manager.createQueryBuilder(Shop, 'shop').addSelect('shop.look').where({ id });
    for (const name of ['org', 'profile', 'lines', 'coupons']) query.leftJoinAndSelect(`shop.${name}`, name);
    const shop = await query.getOne();
    await shop.lender;
    return shop;
  }
  async function rowsAfter(shop, patch) {
    await manager.save(applyPatch(shop, patch));
    const rows = JSON.parse(JSON.stringify(await rowsIn(database)));
    equal(shop.orgId, rows.shop[0].orgId);
    return rows;
  }
  return { bare, whole, rowsAfter };
}

const paid = ({ id, paid, shopId }) => [id, paid, shopId];

/** The patch, what it must store, and whether it needs more than the shop's own row. */
// prettier-ignore
const CASES = [
  [{ orgId: 2 }, ({ shop }) => shop[0].orgId, 2],
  [{ orgId: null }, ({ shop }) => shop[0].orgId, null],
  [{ bank: 2 }, ({ shop }) => shop[0].bank_ref, 2],
  [{ org: null }, ({ shop }) => shop[0].orgId, null],
  [{ org: { id: 2 } }, ({ shop, org }) => [shop[0].orgId, org[1].city], [2, 'Oslo']],
  [{ orgId: 2, org: { id: 2 } }, ({ shop }) => shop[0].orgId, 2],
  [{ orgId: 1, org: { id: 2 } }, ({ shop }) => shop[0].orgId, 2],
  [{ org: { name: 'New' } }, ({ org }) => org[0], { id: 1, name: 'New', city: 'Oslo' }, 'needs more'],
  [{ profile: { bio: 'new' } }, ({ profile }) => profile, [{ id: 1, bio: 'new', site: 'a.example' }], 'needs more'],
  [{ look: { a: 2 } }, ({ shop }) => JSON.parse(shop[0].look), { a: 2, b: 1 }, 'needs more'],
  [{ lines: [{ id: 1, sku: 'new' }] }, ({ line }) => line.map(paid), [[1, 5, 1], [2, 5, 2]]],
  [{ lines: [{ id: 2 }, { sku: 'new' }] }, ({ line }) => line.map(paid), [[1, 5, null], [2, 5, 1], [3, 0, 1]]],
  [{ coupons: [{ id: 1 }, { id: 7 }] }, ({ coupon }) => coupon.map(paid), [[1, 5, 1], [7, 0, 1]], 'needs more'],
];

describe('a patch of a partly loaded entity', () => {
  for (const [patch, pick, expected, needsMore] of CASES)
    test(JSON.stringify(patch), async () => {
      const first = await shops();
      const rows = await first.rowsAfter(await first.whole(1), patch);
      equal(pick(rows), expected);

      const second = await shops();
      const saving = second.rowsAfter(await second.bare(1), patch);
      if (!needsMore) return equal(await saving, rows);
      await rejects(saving, (error) => {
        match(error.message, new RegExp(`Shop\\.${Object.keys(patch)[0]}.*not loaded`));
        return error instanceof ConstraintDefinitionError;
      });
    });

  test('adds a child where it is known that there is none', async () => {
    const { bare, whole } = await shops();
    ok(applyPatch(await whole(2), { profile: { bio: 'new' } }).profile instanceof Profile);
    ok(applyPatch(await bare(2), { org: { name: 'New' } }).org instanceof Org);
    ok(
      applyPatch(Object.assign(await bare(2), { profile: null }), { profile: {} }).profile instanceof Profile,
    );
    ok(applyPatch(new Shop(), { profile: { bio: 'new' } }).profile instanceof Profile);
  });

  test("takes a key of the application's for that of a new entity", () => {
    const patch = { shop: { orgId: 1 } };
    const as = declare('Change', [], { shop: [Valid(() => Shop)] });
    equal(applyPatch(Object.assign(new Coupon(), { id: 1 }), patch, { as }).shop.orgId, 1);
    throws(() => applyPatch(Object.assign(new Line(), { id: 1 }), patch, { as }), /Line\.shop.*not loaded/);
  });

  test('refuses a column that is at odds with its relation', async () => {
    const shop = await (await shops()).whole(1);
    for (const org of [{ id: 1 }, { name: 'New' }, null])
      throws(() => applyPatch(shop, { orgId: 2, org }), /'orgId' is a key that is .* at odds/);
    equal([shop.orgId, shop.org.name], [1, 'Acme']);
  });

  test('keeps the loaded rows if it is refused, or names the same ones', async () => {
    const shop = await (await shops()).whole(1);
    const before = { ...shop };
    throws(() => applyPatch(shop, { orgId: 2, bank: -1 }), /'bank' must be greater/);
    equal({ ...applyPatch(shop, { orgId: 1, bank: 1 }) }, before);
  });
});
