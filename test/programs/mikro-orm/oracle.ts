// Runs generated valid operations on generated entities, with and without the guard, and prints what differs.
import { inspect } from 'node:util';
import * as orm from '@mikro-orm/core';
import * as b from 'builder-for';
import { ConstraintSubscriber } from 'builder-for/mikro-orm';
import { caseNumbers, randomFor } from '../../oracles/support/random.js';
import { open } from './support.mjs';

class Visit {}
for (const decorate of [b.Typed(Date), b.Past()]) decorate(Visit.prototype, 'at');

const Later = b.defineConstraint({ name: 'Later', validate: async (text) => text !== '' });
const day = (n) => new Date(Date.UTC(2020, 0, n));

/** The column, its rules, and the nth valid value. */
const KINDS = {
  text: [{ type: 'string' }, [b.NotBlank(), b.Length({ max: 9 })], (n) => `t${n}`],
  unique: [{ type: 'string', unique: true }, [b.NotBlank()], (n) => `u${n}`],
  async: [{ type: 'string' }, [Later()], (n) => `a${n}`],
  lazy: [{ type: 'string', lazy: true }, [b.NotBlank()], (n) => `l${n}`],
  integer: [{ type: 'number' }, [b.Integer(), b.Positive()], (n) => n],
  decimal: [{ type: 'decimal', precision: 9, scale: 2 }, [b.Typed(Number), b.Positive()], (n) => n + 0.5],
  bigint: [{ type: 'bigint' }, [b.Typed(BigInt), b.Positive()], BigInt],
  flag: [{ type: 'boolean' }, [b.Typed(Boolean)], (n) => n % 2 === 0],
  moment: [{ type: 'Date' }, [b.Typed(Date), b.Past()], day],
  day: [{ type: 'date' }, [b.CalendarDate()], (n) => day(n).toISOString().slice(0, 10)],
  json: [{ type: 'json' }, [b.Valid(() => Visit)], (n) => ({ at: day(n) })],
  list: [{ type: 'array' }, [b.Typed([Number]), b.Size({ max: 2 })], (n) => [n, n + 1]],
};

function designOf(random) {
  const columns = (kinds) =>
    random
      .shuffled(kinds)
      .slice(0, 1 + random.below(4))
      .map((kind) => ({ kind, nullable: random.chance(0.3) }));
  return {
    parent: columns(Object.keys(KINDS)),
    child: columns(Object.keys(KINDS)),
    part: columns(['text', 'integer', 'decimal', 'moment', 'json']),
    embedding: random.one([{}, { object: true }, { array: true }]),
    ref: random.chance(0.5),
    version: random.chance(0.3),
    hook: random.one([undefined, undefined, 'beforeCreate', 'beforeUpdate', 'beforeUpsert', 'onFlush']),
    context: random.chance(0.5),
  };
}

function entitiesOf(design) {
  const declare = (type, name, ...decorators) => decorators.forEach((each) => each(type.prototype, name));
  class Part {}
  class Parent {
    children = new orm.Collection(this);
    friends = new orm.Collection(this);
  }
  class Child {}
  for (const [type, columns] of [
    [Part, design.part],
    [Parent, design.parent],
    [Child, design.child],
  ]) {
    // MikroORM keeps its decorators' records by the class's name.
    Object.defineProperty(type, 'name', { value: type.name + design.number });
    if (type !== Part) declare(type, 'id', orm.PrimaryKey({ type: 'number' }), b.Positive());
    for (const { kind, nullable } of columns) {
      const [column, rules] = KINDS[kind];
      const presence = nullable
        ? rules.filter((_, at) => at > 0 || !/text|unique|lazy/.test(kind))
        : [b.NotNull(), ...rules];
      declare(type, kind, orm.Property({ ...column, nullable }), ...presence);
    }
  }
  const [part, children] = [design.embedding.array ? [Part] : Part, [Child]];
  declare(
    Parent,
    'part',
    orm.Embedded({ entity: () => Part, nullable: true, ...design.embedding }),
    b.Valid(() => part),
  );
  const owning = { entity: () => Child, mappedBy: 'parent', orphanRemoval: true };
  declare(
    Parent,
    'children',
    orm.OneToMany(owning),
    b.NotNull(),
    b.Valid(() => children),
  );
  declare(Parent, 'friends', orm.ManyToMany({ entity: () => Parent }), b.Size({ max: 99 }));
  declare(
    Child,
    'parent',
    orm.ManyToOne({ entity: () => Parent, ref: design.ref, deleteRule: 'cascade' }),
    b.NotNull(),
  );
  if (design.version) declare(Child, 'version', orm.Property({ type: 'number', version: true }), b.NotNull());
  b.Check((parent) => parent.children.count() < 99, { path: 'children' })(Parent);
  orm.Embeddable()(Part);
  orm.Entity({ tableName: 'parent' })(Parent);
  orm.Entity({ tableName: 'child' })(Child);
  return { Part, Parent, Child };
}

function operationsOf(design, { Parent, Child }, random) {
  let count = 0;
  const valuesOf = (columns) =>
    Object.fromEntries(
      columns.map(({ kind, nullable }) => [
        kind,
        nullable && random.chance(0.3) ? null : KINDS[kind][2](++count),
      ]),
    );
  const part = () => (design.embedding.array ? [valuesOf(design.part)] : valuesOf(design.part));
  const parent = () => ({ ...valuesOf(design.parent), part: random.chance(0.3) ? null : part() });
  const child = () => valuesOf(design.child);
  const all = (em, entity, options?) => em.find(entity, {}, { orderBy: { id: 'asc' }, ...options });
  const some = async (...args) => random.some(await all(...args), 0.7);
  const keyed = () => ({ id: 1000 + random.below(3), ...parent() });
  const detached = (em, data) => em.fork().create(Parent, data, { persist: false });

  return {
    insert: (em) => em.create(Parent, { ...parent(), children: random.some([child(), child()], 0.7) }),
    async update(em) {
      for (const each of await some(em, Parent)) Object.assign(each, valuesOf(random.some(design.parent)));
    },
    async 'update children'(em) {
      for (const each of await some(em, Child)) Object.assign(each, valuesOf(random.some(design.child)));
    },
    async 'update what is partly loaded'(em) {
      for (const each of await some(em, Parent, { fields: [design.parent[0].kind] }))
        Object.assign(each, valuesOf([random.one(design.parent)]));
    },
    async 'update a reference'(em) {
      for (const { id } of await some(em.fork({ keepTransactionContext: true }), Child))
        Object.assign(em.getReference(Child, id), valuesOf([random.one(design.child)]));
    },
    async 'replace the embedded object'(em) {
      for (const each of await some(em, Parent)) em.assign(each, { part: part() });
    },
    async 'change children'(em) {
      for (const each of await some(em, Parent, { populate: ['children'] })) {
        each.children.remove(random.some(each.children.getItems()));
        em.create(Child, { ...child(), parent: each });
      }
    },
    async befriend(em) {
      const parents = await all(em, Parent, { populate: ['friends'] });
      for (const each of parents) each.friends.set(random.some(parents));
    },
    remove: async (em) => em.remove(random.some(await all(em, Child))),
    'upsert data': (em) => em.upsert(Parent, keyed()),
    'upsert an entity': (em) => em.upsert(detached(em, keyed())),
    'upsert much data': (em) => em.upsertMany(Parent, [keyed(), { ...keyed(), id: 2000 }]),
    'upsert entities': (em) =>
      em.upsertMany([keyed(), { ...keyed(), id: 2000 }].map((data) => detached(em, data))),
  };
}

/** Each step's name, and its SQL, error and rows. */
async function run(design, entities, guards) {
  const random = randomFor('mikro-orm operations', design.number);
  const others = design.hook ? [{ [design.hook]() {} }] : [];
  const { fork, queries, rows, close } = await open(Object.values(entities), [...guards, ...others]);
  const operations = operationsOf(design, entities, random);
  const steps = [];
  for (const name of ['insert', 'insert', ...random.shuffled(Object.keys(operations))]) {
    const operate = async (em) => {
      await operations[name](em);
      await em.flush();
    };
    queries.length = 0;
    const done = random.chance(0.3) ? fork().transactional(operate) : operate(fork());
    const error = await done.then(() => 'none', String);
    steps.push({ name, sql: queries.join('\n'), error, rows: inspect(await rows(), { depth: 9 }) });
  }
  await close();
  return steps;
}

const cases = [];
let writes = 0;
for (const number of caseNumbers(8)) {
  const design = { number, ...designOf(randomFor('mikro-orm entities', number)) };
  const entities = entitiesOf(design);
  const guard = new ConstraintSubscriber(design.context ? { context: (write) => write } : {});
  const [without, guarded] = [await run(design, entities, []), await run(design, entities, [guard])];
  writes += without.filter(({ sql, error }) => error === 'none' && /insert|update/.test(sql)).length;
  const failures = without.flatMap((step, at) => {
    const found = ['error', 'sql', 'rows']
      .filter((path) => step[path] !== guarded[at][path])
      .map((path) => ({ path, expected: step[path], actual: guarded[at][path] }));
    return found.length > 0
      ? [{ fault: step.name, source: JSON.stringify(design), call: `step ${at}`, found }]
      : [];
  });
  // Later steps differ because the first one does.
  cases.push(failures.slice(0, 1));
}
console.log(JSON.stringify({ cases, writes }));
