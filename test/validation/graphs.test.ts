import { defineConstraint, Min, NotNull, Positive, Valid, validate } from 'builder-for';
import { brief, found, instance, judged } from '../support/helpers.js';

class Animal {}
class Bear extends Animal {
  @Min(100) weight = 50;
}
class Owl extends Animal {
  @NotNull() name;
}

test.each([
  [
    [new Bear(), new Owl()],
    ['value[0].weight Min', 'value[1].name NotNull'],
  ],
  [new Set([new Owl(), new Owl()]), ['value[0].name NotNull', 'value[1].name NotNull']],
  [new Map([['Bo', new Bear()]]), ['value[Bo].weight Min']],
  [{ den: [null, new Bear()] }, ['value[den][1].weight Min']],
])('@Valid goes through collections, by each runtime class: %#', (collection, expected) => {
  expect(brief(judged(Valid(), collection))).toEqual(expected);
});

test('a declared class gives its rules to an object literal, and refuses a stranger', () => {
  expect(
    brief(
      judged(
        Valid(() => Bear),
        { weight: 1 },
      ),
    ),
  ).toEqual(['value.weight Min']);
  expect(
    judged(
      Valid(() => Bear),
      new Owl(),
    ),
  ).toMatchObject([{ message: 'must be an instance of Bear' }]);
  expect(
    brief(
      judged(
        Valid(() => Bear),
        [new Bear()],
      ),
    ),
  ).toEqual(['value Type']);
  expect(
    brief(
      judged(
        Valid(() => [Animal]),
        [new Bear(), 'cub'],
      ),
    ),
  ).toEqual(['value[0].weight Min', 'value[1] Type']);
});

test('nothing cascades without @Valid', () => {
  expect(judged(NotNull(), new Owl())).toEqual([]);
});

test('an invalid object that several paths lead to is reported once, cycles or not', () => {
  class Home {
    @NotNull() street;
    @Valid() resident;
  }
  class Resident {
    @Valid(() => [Home]) homes;
  }
  class Delivery {
    @Valid(() => Resident) customer;
    @Valid(() => Home) shipping;
    @Valid(() => Home) billing;
  }
  const customer = new Resident();
  const [shipping, billing] = [
    instance(Home, { resident: customer }),
    instance(Home, { street: 'a', resident: customer }),
  ];
  customer.homes = [shipping, billing];
  expect(found(instance(Delivery, { customer, shipping, billing }))).toEqual([
    'customer.homes[0].street NotNull',
  ]);
});

test('a collection that contains itself ends the walk', () => {
  const list = [new Owl()];
  list.push(list);
  expect(brief(judged(Valid(), list))).toEqual(['value[0].name NotNull']);
});

describe('large graphs', () => {
  let visits = 0;
  const Counted = defineConstraint({ name: 'Counted', validate: () => ++visits > 0 });
  class Link {
    @Valid(() => Link) next;
    @Valid(() => [Link]) peers;
    @Counted() @Positive() id = 1;
  }
  beforeEach(() => (visits = 0));

  test('a chain of 100,000 objects needs no stack, and keeps the order of its violations', () => {
    let head = instance(Link, { id: 0 });
    for (let count = 1; count < 100_000; count++) head = instance(Link, { next: head });
    head.id = -1;
    const violations = validate(head);
    expect(violations.map(({ segments, value }) => [segments.length, value])).toEqual([
      [100_000, 0],
      [1, -1],
    ]);
    expect(visits).toBe(100_000);
  });

  test('among 1,000 objects that all refer to each other, each is checked once', () => {
    const all = Array.from({ length: 1000 }, () => new Link());
    for (const link of all) link.peers = [...all];
    all[999].id = 0;
    expect(validate(all[0])).toMatchObject([{ constraint: 'Positive' }]);
    expect(visits).toBe(1000);
  });
});
