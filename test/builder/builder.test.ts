import { inspect } from 'node:util';
import {
  builderFor,
  ConstraintDefinitionError,
  ConstraintViolationError,
  Each,
  Email,
  Immutable,
  lazy,
  Length,
  NotBlank,
  Positive,
  Required,
  Size,
  Typed,
} from 'builder-for';
import { brief, refusals, thrownBy } from '../support/helpers.js';

class Customer {
  @Required() @Positive() id;
  @Required() @Length(3) lastName;
  @Email() email;
  @Each(NotBlank()) @Size({ max: 3 }) tags = ['new'];
  greeting;
  roles = new Set();
  limits = new Map();

  constructor(id, lastName) {
    this.id = id;
    this.lastName = lastName;
    this.greeting = `Dear ${lastName}`;
  }

  get initial() {
    return this.lastName[0];
  }
}

const smith = () => builderFor(Customer, 1, 'Smith');

test('builds an instance, in which unset properties keep their defaults', () => {
  expect(smith().email('s@example.com').build()).toStrictEqual(
    Object.assign(new Customer(1, 'Smith'), { email: 's@example.com' }),
  );
});

test('reports every violation, and hands out no instance', () => {
  const builder = builderFor(Customer, 0, 'Al').email('x');
  expect(() => builder.build()).toThrow(ConstraintViolationError);
  expect(builder.tryBuild()).toEqual({ ok: false, violations: expect.any(Array) });
  expect(refusals(builder.tryBuild())).toEqual(['id Positive', 'lastName Length', 'email Email']);
});

test('the setter of a constructor property replaces the argument, and the last call wins', () => {
  const builder = smith();
  for (let count = 0; count < 200; count++) builder.lastName(`Jones ${count}`);
  expect(builder.build().greeting).toBe('Dear Jones 199');
});

test('each build is new, and shares no collection with the builder or another', () => {
  const tags = ['a'];
  const builder = smith()
    .tags(tags)
    .roles(new Set(['x']));
  const [first, second] = [builder.build(), builder.build()];
  first.tags.push('b');
  first.roles.add('y');
  expect([tags, second.tags, builder.build().roles.size]).toEqual([['a'], ['a'], 1]);
});

test('add appends to the default or to what was set', () => {
  const built = smith()
    .add('tags', 'a')
    .add('tags', 'b')
    .add('roles', 'x', 'x')
    .add('limits', ['day', 5])
    .build();
  expect([built.tags, built.roles, built.limits]).toEqual([
    ['new', 'a', 'b'],
    new Set(['x']),
    new Map([['day', 5]]),
  ]);
  expect(smith().add('tags', 'lost').tags(['a']).add('tags', 'b').build().tags).toEqual(['a', 'b']);
  expect(refusals(smith().add('tags', ' ').tryBuild())).toEqual(['tags[1] NotBlank']);
  expect(() => smith().add('greeting', '!').build()).toThrow('add() needs an array, a Set or a Map');
});

test('a clone is independent', () => {
  const original = smith().add('tags', 'a');
  const clone = original.clone().add('tags', 'b').id(2);
  expect([original.build(), clone.build()]).toMatchObject([
    { id: 1, tags: ['new', 'a'] },
    { id: 2, tags: ['new', 'a', 'b'] },
  ]);
});

test('a lazy value is worked out at each build, wherever it stands', () => {
  let next = 0;
  const builder = builderFor(
    Customer,
    lazy(() => ++next),
    'Smith',
  ).tags([lazy(() => `tag ${next}`)]);
  expect(next).toBe(0);
  expect([builder.build(), builder.build()]).toMatchObject([
    { id: 1, tags: ['tag 1'] },
    { id: 2, tags: ['tag 2'] },
  ]);
});

test('set reaches a property that is named like a call of the builder', async () => {
  class Job {
    @Positive() build;
    @Length(1) then;
  }
  expect(builderFor(Job).set('build', 7).set('then', 'x').build()).toEqual({ build: 7, then: 'x' });
});

test('a builder can be awaited, logged and serialised, and shows no value', async () => {
  const builder = smith().email('secret@example.com');
  expect(await builder).toBe(builder);
  expect([inspect(builder), `${builder}`, JSON.stringify(builder)]).toEqual([
    'Builder<Customer>(email)',
    'Builder<Customer>(email)',
    '{}',
  ]);
});

test('a factory function may stand for the class', () => {
  const guest = (id) => new Customer(id, 'Guest');
  expect(builderFor(guest, 7).email('g@example.com').build()).toMatchObject({
    id: 7,
    email: 'g@example.com',
  });
  expect(() => builderFor(guest, 0).build()).toThrow("Customer has invalid fields:\n- 'id'");
});

test.each([
  ['emial', "Customer.emial: there is no such property. Did you mean 'email'?"],
  ['colour', 'Customer.colour: there is no such property.'],
  ['initial', 'Customer.initial: it has only a getter.'],
])('the setter %s gives an error, not a lost value', (name, message) => {
  const build = () => smith()[name]('x').build();
  expect(build).toThrow(ConstraintDefinitionError);
  expect(build).toThrow(message);
});

test('@Immutable freezes the instance with its arrays, but not what was passed in', () => {
  @Immutable()
  class Grid {
    @Typed([[Number]]) rows = [];
  }
  const rows = [[1]];
  const grid = builderFor(class extends Grid {})
    .rows(rows)
    .build();
  expect([grid, grid.rows, grid.rows[0], rows, rows[0]].map(Object.isFrozen)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});

describe('terms', () => {
  test('requiring is enforced at run time, null included', () => {
    expect(refusals(smith().requiring('email', 'roles').roles(null).tryBuild())).toEqual([
      'email Required',
      'roles Required',
    ]);
    expect(smith().requiring('email').email('s@example.com').tryBuild().ok).toBe(true);
  });

  test('inOrder refuses a setter before its turn', () => {
    const ordered = () => smith().inOrder('greeting', 'tags');
    expect(() => ordered().tags([])).toThrow("Customer.tags: it comes after 'greeting'. Set that first.");
    expect(refusals(ordered().greeting('Hi').tryBuild())).toEqual(['tags Required']);
    expect(ordered().greeting('Hi').tags([]).build().greeting).toBe('Hi');
  });

  test('eager checks each later value at once, and does not keep a refused one', () => {
    const builder = smith().eager();
    expect(brief(thrownBy(() => builder.email('x')).violations)).toEqual(['email Email']);
    expect(() => builder.add('tags', ' ')).toThrow('must not be blank');
    expect(builder.build().email).toBeUndefined();
    expect(refusals(builder.email(lazy(() => 'x')).tryBuild())).toEqual(['email Email']);
  });
});
