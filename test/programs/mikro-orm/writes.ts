// Upserts, other subscribers, and rules that query.
import { deepStrictEqual as equal, ok, rejects } from 'node:assert';
import { test } from 'node:test';
import * as orm from '@mikro-orm/core';
import * as b from 'builder-for';
import { ConstraintSubscriber } from 'builder-for/mikro-orm';
import { insert, openFor, POSTGRES } from './support.mjs';

const { Collection, Embeddable, Embedded, Entity, ManyToMany, ManyToOne, PrimaryKey, Property } = orm;

const guard = (options?) => [new ConstraintSubscriber(options)];

@Embeddable()
class Spot {
  @Property() @b.Range({ min: -90, max: 90 }) latitude: number;
}

@Embeddable()
class Address {
  @Property() @b.NotBlank() street: string;
  @Embedded(() => Spot, { nullable: true }) @b.Valid(() => Spot) spot;
}

@Embeddable({ abstract: true, discriminatorColumn: 'kind' })
class Pet {
  @Property() kind: string;
}
@Embeddable({ discriminatorValue: 'cat' })
class Cat extends Pet {
  @Property({ nullable: true }) @b.Max(9) lives: number;
}
@Embeddable({ discriminatorValue: 'dog' })
class Dog extends Pet {
  @Property({ nullable: true }) @b.NotBlank() breed: string;
}

class Settings {
  @b.Past() @b.Typed(Date) seen: Date;
}

/** Both of its forms are numbers, so only MikroORM knows which one it has. */
class Cents extends orm.Type {
  convertToDatabaseValue = (euros) => euros * 100;
  convertToJSValue = (cents) => cents / 100;
  getColumnType = () => 'integer';
}

@Entity()
@b.Check((shop: Shop) => shop.partners.count() < 3, { path: 'partners' })
class Shop {
  @PrimaryKey() id: number;
  @Embedded(() => Address, { nullable: true }) @b.Valid(() => Address) address;
  @Embedded(() => Address, { nullable: true, object: true }) @b.Valid(() => Address) depot;
  @Embedded(() => Address, { nullable: true, array: true }) @b.Valid(() => [Address]) branches;
  @Embedded(() => [Cat, Dog], { nullable: true, object: true }) @b.Valid() pet;
  @Property({ type: 'json', nullable: true }) @b.Valid(() => Settings) settings;
  @Property({ type: 'string[]', nullable: true }) @b.Size({ max: 2 }) @b.Typed([String]) tags;
  @Property({ type: Cents, nullable: true }) @b.Range({ min: 1, max: 50 }) fee: number;
  @Property({ nullable: true }) @b.Past() opened: Date;
  @ManyToMany(() => Shop) @b.NotNull() partners = new Collection(this);
}

const made = (type, values) => Object.assign(new type(), values);
const address = (street, latitude = 1) => made(Address, { street, spot: made(Spot, { latitude }) });
const validShop = () => ({
  address: address('Main'),
  depot: address('Dock'),
  branches: [address('Side')],
  pet: made(Cat, { kind: 'cat', lives: 9 }),
  settings: made(Settings, { seen: new Date(5) }),
  tags: ['tea', 'coffee'],
  fee: 50,
  opened: new Date(5000),
});
const plain = (value) => structuredClone(value);

const UPSERTS = {
  'upsert of data': (em, data) => em.upsert(Shop, plain(data)),
  'upsert of data with instances': (em, data) => em.upsert(Shop, data),
  'upsert of an entity': (em, data) => em.upsert(made(Shop, data)),
  'upsertMany of data': (em, data) => em.upsertMany(Shop, [{ ...validShop(), id: 9 }, data].map(plain)),
  'upsertMany of entities': (em, data) =>
    em.upsertMany([made(Shop, { ...validShop(), id: 9 }), made(Shop, data)]),
};

for (const [name, upsert] of Object.entries(UPSERTS)) {
  test(`${name} is judged on embedded objects, JSON, arrays and custom types`, async (t) => {
    const { fork, refuses } = await openFor(t, [Shop, Address, Spot, Pet, Cat, Dog], guard());
    for (const [change, violation] of [
      [{ address: address(' ') }, 'address.street NotBlank'],
      [{ address: address('Main', 91) }, 'address.spot.latitude Range'],
      [{ depot: address('Dock', 91) }, 'depot.spot.latitude Range'],
      [{ branches: [address('Side'), address('')] }, 'branches[1].street NotBlank'],
      [{ pet: made(Cat, { kind: 'cat', lives: 10 }) }, 'pet.lives Max'],
      [{ settings: made(Settings, { seen: new Date('2999-01-01') }) }, 'settings.seen Past'],
      [{ tags: ['a', 'b', 'c'] }, 'tags Size'],
      [{ fee: 500 }, 'fee Range'],
      [{ fee: 0.5 }, 'fee Range'],
      [{ opened: new Date('2999-01-01') }, 'opened Past'],
    ])
      await refuses((em) => upsert(em, { id: 1, ...validShop(), ...change }), violation);

    await upsert(fork(), { id: 1, ...validShop() });
    await upsert(fork(), { id: 2, ...validShop(), address: null, depot: null, pet: null });
    const [full, bare] = await fork().find(Shop, [1, 2], { orderBy: { id: 'asc' } });
    equal([full.address.street, full.tags, full.fee, bare.address], ['Main', ['tea', 'coffee'], 50, null]);
  });
}

test("an upsert is judged on an embedded object's own columns too", async (t) => {
  const { refuses } = await openFor(t, [Shop, Address, Spot, Pet, Cat, Dog], guard());
  await refuses((em) => em.upsert(Shop, { id: 1, address_street: ' ' }), 'address.street NotBlank');
});

@Entity({ discriminatorColumn: 'kind', discriminatorValue: 'guest' })
class Guest {
  @PrimaryKey() id: number;
  @Property() kind: string;
}
@Entity({ discriminatorValue: 'host' })
class Host extends Guest {
  @Property({ nullable: true }) @b.NotBlank() room: string;
  @b.AssertTrue() @b.NotNull() hasAgreed: boolean;
}

test('an upsert is judged by the class that its discriminator names', async (t) => {
  const { fork, refuses } = await openFor(t, [Guest, Host], guard());
  await refuses((em) => em.upsert(Guest, { id: 1, kind: 'host' }), 'room NotBlank', 'hasAgreed NotNull');
  await fork().upsert(Guest, { id: 1, kind: 'guest' });
  await fork().upsert(made(Host, { id: 2, kind: 'host', room: 'A', hasAgreed: true }));
  equal(await fork().count(Guest), 2);
});

@Entity()
class Person {
  @PrimaryKey() id: number;
  @Property({ unique: true, nullable: true }) @b.NotBlank() name: string;
}

/** A subscriber that renames whoever is called so. */
const renaming = (from, to) => ({
  async onFlush({ uow }) {
    await Promise.resolve();
    for (const { entity } of uow.getChangeSets()) {
      if (entity.name !== from) continue;
      entity.name = to;
      uow.recomputeSingleChangeSet(entity);
    }
  },
});

test('an entity is judged as a later onFlush subscriber leaves it', async (t) => {
  const { fork, refuses } = await openFor(
    t,
    [Person],
    [...guard(), renaming('Bad', ' '), renaming('', 'New')],
  );
  await refuses(insert(Person, { name: 'Bad' }), 'name NotBlank');
  await refuses((em) => em.transactional(insert(Person, { name: 'Bad' })), 'name NotBlank');
  const { id } = await insert(Person, { name: '' })(fork());
  await refuses(async (em) => {
    const person = await em.findOne(Person, { id, name: 'New' });
    person.name = 'Bad';
    await em.flush();
  }, 'name NotBlank');
});

test('so is one that it adds', async (t) => {
  const auditing = { onFlush: ({ uow }) => uow.computeChangeSet(made(Person, { name: ' ' })) };
  const { refuses } = await openFor(t, [Person], [...guard(), auditing]);
  await refuses(insert(Person, { name: 'Ada' }), 'name NotBlank');
});

test('subscribers that come after the first flush count too, and each rule runs once', async (t) => {
  let runs = 0;
  const { fork, refuses } = await openFor(t, [Person], guard({ context: () => runs++ }));
  const events = fork().getEventManager();
  const blanking = (name) => ({
    beforeCreate: ({ entity }) => void (entity.name = entity.name.replace(name, '')),
  });
  const additions = { A: renaming('A', ''), B: renaming('B', ''), C: blanking('C'), D: blanking('D') };
  for (const [name, subscriber] of Object.entries(additions)) {
    events.registerSubscriber(subscriber);
    await refuses(insert(Person, { name }), 'name NotBlank');
  }
  const known = [...(events.getSubscribers?.() ?? events.subscribers)];
  await insert(Person, { name: 'E' })(fork());
  equal([runs, [...(events.getSubscribers?.() ?? events.subscribers)]], [5, known]);
});

test('two guards both judge', async (t) => {
  const seen = [];
  const guards = ['one', 'two'].flatMap((name) => guard({ context: () => seen.push(name) }));
  const { fork } = await openFor(t, [Person], [...guards, renaming('A', 'B')]);
  await insert(Person, { name: 'A' })(fork());
  await fork().upsert(Person, { id: 5, name: 'C' });
  equal(seen.sort(), ['one', 'one', 'two', 'two']);
});

@Entity()
class Link {
  @PrimaryKey() id: number;
  @ManyToOne(() => Link, { nullable: true }) @b.NotNull() next;
  @ManyToMany(() => Link) @b.Size({ min: 1, max: 1 }) peers = new Collection(this);
}

for (const [name, others] of [
  ['', []],
  [', also after hooks', [{ beforeCreate() {}, beforeUpdate() {} }]],
]) {
  test(`values that MikroORM holds back for a second UPDATE are judged${name}`, async (t) => {
    const { fork, refuses } = await openFor(t, [Person, Link], [...guard(), ...others]);
    const rename = (names) => async (em) => {
      for (const [at, person] of (await em.find(Person, {}, { orderBy: { id: 'asc' } })).entries())
        person.name = names[at];
      await em.flush();
    };
    const ring = (size) => (em) => {
      const links = Array.from({ length: size }, () => new Link());
      for (const link of links) Object.assign(link, { next: link }).peers.set(links);
      return em.persist(links).flush();
    };
    for (const name of ['A', 'B']) await insert(Person, { name })(fork());
    await refuses(rename(['C', ' ']), 'name NotBlank');
    await refuses(ring(2), 'peers Size');
    await rename(['C', 'D'])(fork());
    await ring(1)(fork());
    equal([await fork().count(Person, { name: ['C', 'D'] }), await fork().count(Link)], [2, 1]);
  });
}

test('a refused flush gives those values back, so it can be mended and repeated', async (t) => {
  const { fork, rows } = await openFor(t, [Person], guard());
  const em = fork();
  const [first, second] = [await insert(Person, { name: 'A' })(em), await insert(Person, { name: 'B' })(em)];
  [first.name, second.name] = [' ', 'D'];
  await rejects(em.flush(), b.ConstraintViolationError);
  first.name = 'C';
  await em.flush();
  equal(
    (await rows()).flat().map(({ name }) => name),
    ['C', 'D'],
  );
});

const IsUnique = b.defineConstraint({
  name: 'Unique',
  async validate(email, _attributes, { manager, write }, { object }) {
    const holder = await manager.findOne(Account, { email });
    return !holder || (write === 'update' && holder.id === object.id);
  },
});

@Entity()
class Account {
  @PrimaryKey() id: number;
  @Property() @IsUnique() email: string;
  @Property() visits: number = 0;
}

const querying = () => guard({ context: (write) => write });

const change = (email, values) => async (em) => {
  const account = Object.assign(await em.findOneOrFail(Account, { email }), values);
  await em.flush();
  return account;
};

for (const [name, others, options] of [
  ['', [], {}],
  [' after hooks', [{ beforeCreate() {}, beforeUpdate() {} }], {}],
  [' where each query flushes', [], { flushMode: 'always' }],
]) {
  test(`a rule checks uniqueness through the manager${name}`, async (t) => {
    const { fork, refuses } = await openFor(t, [Account], [...querying(), ...others], options);
    for (const email of ['a', 'b']) await insert(Account, { email })(fork());
    await refuses(insert(Account, { email: 'a' }), 'email Unique');
    await refuses((em) => em.upsert(Account, { id: 9, email: 'a', visits: 0 }), 'email Unique');
    await refuses(change('b', { email: 'a' }), 'email Unique');
    await change('b', { visits: 1 })(fork());
    await change('b', { email: 'c' })(fork());
    equal(await fork().count(Account, { email: 'c', visits: 1 }), 1);
  });

  test(`the manager is in the transaction${name}`, async (t) => {
    const { refuses } = await openFor(t, [Account], [...querying(), ...others], options);
    const twice = async (em) => {
      await insert(Account, { email: 'a' })(em);
      await insert(Account, { email: 'a' })(em);
    };
    await refuses((em) => em.transactional(twice), 'email Unique');
  });
}

test("the manager shows what is stored, and neither flushes nor touches the flush's entities", async (t) => {
  let [flushes, stored] = [0, undefined];
  async function context(write) {
    [stored] = await write.manager.find(Account, {}, { refresh: true });
    return write;
  }
  const subscribers = [...guard({ context }), { beforeFlush: () => void flushes++ }];
  const { fork } = await openFor(t, [Account], subscribers, { flushMode: 'always' });
  await insert(Account, { email: 'a' })(fork());
  const em = fork();
  const account = Object.assign(await em.findOne(Account, 1), { email: 'b' });
  flushes = 0;
  await em.flush();
  equal([flushes, stored.email, account.email], [1, 'a', 'b']);
});

test('a rule that does not answer fails the write', async (t) => {
  const context = ({ write }) => ({ write, manager: { findOne: () => new Promise(() => {}) } });
  const { fork, rows } = await openFor(t, [Account], guard({ context, timeout: 5 }));
  const expected = /rule of Account has not answered within 5 ms.*pool/;
  await rejects(insert(Account, { email: 'a' })(fork()), expected);
  await rejects(fork().upsert(Account, { id: 1, email: 'a', visits: 0 }), expected);
  equal(await rows(), [[]]);
});

test('many more flushes than connections all finish', async (t) => {
  const length = POSTGRES ? 200 : 20;
  const hooked = { beforeUpdate() {} };
  const { fork } = await openFor(t, [Account], [...querying(), hooked]);
  const emails = Array.from({ length }, (_, index) => `m${index}`);
  const run = (write, index) => (index % 2 ? write(fork()) : fork().transactional(write));
  await Promise.all(emails.map((email, index) => run(insert(Account, { email }), index)));
  await Promise.all(emails.map((email, index) => run(change(email, { visits: 1 }), index)));
  equal(await fork().count(Account, { visits: 1 }), length);
});

test('JSON does not pass for an SQL expression', async (t) => {
  const { fork } = await openFor(t, [Shop, Address, Spot, Pet, Cat, Dog], guard());
  const settings = { sql: '', params: [], toJSON: 1, seen: new Date('2999-01-01') };
  const error = await insert(Shop, { settings })(fork()).catch((thrown) => thrown);
  ok(error instanceof b.ConstraintViolationError);
});
