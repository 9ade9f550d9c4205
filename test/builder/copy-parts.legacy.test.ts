// What a copy does with the objects that the original holds, and with values that go stale.
import { EventEmitter } from 'node:events';
import * as b from 'builder-for';
import { toBuilder } from 'builder-for';

test('a child on a list that points at the original is copied, and a lone parent is not', () => {
  class Item {
    @b.NotBlank() sku = 'TEA';
    order;
  }
  class Order {
    @b.NotBlank() currency = 'EUR';
    @b.Valid(() => [Item]) items = [];
    events = [];
    basket;
  }
  class Basket {
    order;
  }
  const order = new Order();
  order.items.push(Object.assign(new Item(), { order }));
  expect(toBuilder(order).currency('USD').build().items[0].order.currency).toBe('USD');

  order.items = [];
  order.events.push(Object.assign(new Basket(), { order }));
  order.basket = Object.assign(new Basket(), { order });
  const copy = toBuilder(order).build();
  expect([copy.events[0].order === copy, order.events[0].order === order]).toEqual([true, true]);
  expect(copy.basket).toBe(order.basket);
});

test('what the constructor writes into a child follows the argument, and is not done twice', () => {
  class Line {
    orderId;
    log = [];
  }
  class Order {
    constructor(
      @b.NotBlank() readonly id: string,
      readonly lines: Line[],
    ) {
      for (const line of lines) {
        line.orderId = id;
        line.log.push('added');
      }
    }
  }
  const order = new Order('a', [new Line()]);
  expect(toBuilder(order).id('b').build().lines).toEqual([{ orderId: 'b', log: ['added'] }]);
  expect(order.lines).toEqual([{ orderId: 'a', log: ['added'] }]);
});

test('a setter that writes into an argument changes a copy of it', () => {
  class Address {
    city = 'Rome';
  }
  class Person {
    constructor(readonly address: Address) {}
    @b.NotBlank() get city(): string {
      return this.address.city;
    }
    set city(city) {
      this.address.city = city;
    }
  }
  const person = new Person(new Address());
  expect(toBuilder(person).city('Oslo').build().city).toBe('Oslo');
  expect(b.applyPatch(toBuilder(person).build(), { city: 'Bern' }).city).toBe('Bern');
  expect(person.city).toBe('Rome');
});

test('a container that the constructor makes is not shared', () => {
  class Votes {
    items = [];
  }
  class Post extends EventEmitter {
    @b.NotBlank() title = 'Tea';
  }
  class Poll {
    @b.NotBlank() title = 'Tea';
    votes = new Votes();
  }
  const [post, poll] = [new Post().on('saved', () => 1), new Poll()];
  poll.votes.items.push('Ada');
  expect(
    toBuilder(post)
      .build()
      .on('sent', () => 2)
      .eventNames(),
  ).toEqual(['saved', 'sent']);
  const { votes } = toBuilder(poll).build();
  votes.items.push('Bo');
  expect([post.eventNames(), poll.votes.items, votes.items]).toEqual([['saved'], ['Ada'], ['Ada', 'Bo']]);
  expect(votes).toBeInstanceOf(Votes);
});

test('a time that is reckoned from an argument follows it, and only a change of it', () => {
  class Token {
    expires;
    usedAt;
    constructor(
      @b.Positive() readonly seconds: number,
      @b.NotNull() readonly isUsed: boolean,
    ) {
      this.expires = Date.now() + seconds * 1000;
      this.usedAt = isUsed ? new Date() : null;
    }
  }
  const clock = jest.useFakeTimers({ now: 1000 });
  try {
    const token = new Token(1, true);
    clock.setSystemTime(5000);
    expect(toBuilder(token).seconds(2).isUsed(true).build()).toMatchObject({
      expires: 7000,
      usedAt: new Date(1000),
    });
    expect(toBuilder(token).isUsed(false).build()).toMatchObject({ expires: 2000, usedAt: null });
  } finally {
    clock.useRealTimers();
  }
});

test("a getter's cache is dropped when what it reads changes", () => {
  class Cart {
    _total;
    _id;
    @b.Typed([Number]) prices = [1, 2];
    get total() {
      return (this._total ??= this.prices.reduce((sum, price) => sum + price));
    }
    get id() {
      return (this._id ??= Math.random());
    }
  }
  const cart = new Cart();
  const { total, id } = cart;
  const copy = toBuilder(cart).prices([5, 6]).build();
  expect([total, copy.total, copy.id]).toEqual([3, 11, id]);
});

test('a list that the constructor changes is carried as it is, and nothing is added to it', () => {
  class Sorted {
    @b.Typed([Number]) scores;
    constructor(scores) {
      this.scores = scores.sort();
    }
  }
  class User {
    @b.Typed([String]) roles;
    constructor(roles) {
      this.roles = ['user', ...roles];
    }
  }
  const sorted = new Sorted([2, 3]);
  sorted.scores.push(1);
  expect(toBuilder(sorted).build().scores).toEqual([2, 3, 1]);
  const copy = () => toBuilder(new User(['editor']));
  expect(() => copy().add('roles', 'admin').build()).toThrow(/User.roles: .*Set all of it/);
  expect(copy().roles(['editor', 'admin']).build().roles).toEqual(['user', 'editor', 'admin']);
});

test('a setter that writes into a part that cannot be copied is refused', () => {
  class Link {
    url = new URL('https://example.org/');
    @b.NotBlank() get path(): string {
      return this.url.pathname;
    }
    set path(path) {
      this.url.pathname = path;
    }
  }
  const link = new Link();
  expect(() => toBuilder(link).path('/tea').build()).toThrow(b.ConstraintDefinitionError);
  expect(link.path).toBe('/');
});

test('a container that a factory makes is not shared, and a service is', () => {
  class Votes {
    items = [];
  }
  class Repository {
    rows = [];
  }
  class Post {
    constructor(readonly props) {}
    @b.NotBlank() get title(): string {
      return this.props.title;
    }
    static create(repository) {
      return new Post({ title: 'Tea', votes: new Votes(), repository });
    }
  }
  const post = Post.create(new Repository());
  const { props } = toBuilder(post).title('Coffee').build();
  props.votes.items.push('Ada');
  expect([post.props.votes.items, props.repository === post.props.repository]).toEqual([[], true]);
});

test("a factory's cached instances are never written to", () => {
  const cache = {};
  @b.ConstructorProperties('code', { factory: 'of' })
  class Currency {
    @b.Length(1, 3) symbol: string;
    constructor(@b.NotBlank() readonly code: string) {}
    static of(code) {
      return (cache[code] ??= new Currency(code));
    }
  }
  const euro = Object.assign(Currency.of('EUR'), { symbol: '€' });
  expect(toBuilder(euro).code('USD').build()).toBe(Currency.of('USD'));
  expect(() => toBuilder(euro).symbol('E').build()).toThrow('shares its instances');
  expect([euro.symbol, Currency.of('USD').symbol]).toEqual(['€', undefined]);
});

test('a setter that enters the copy in a new owner does so once', () => {
  class Owner {
    pets = [];
  }
  class Pet {
    _owner;
    @b.NotNull() get owner(): Owner {
      return this._owner;
    }
    set owner(owner) {
      if (this._owner) this._owner.pets = this._owner.pets.filter((pet) => pet !== this);
      (this._owner = owner).pets.push(this);
    }
  }
  const [first, second, pet] = [new Owner(), new Owner(), new Pet()];
  pet.owner = first;
  const copy = toBuilder(pet).owner(second).build();
  expect([first.pets.map((each) => each === pet), second.pets.map((each) => each === copy)]).toEqual([
    [true],
    [true],
  ]);
});

test('a time that is reckoned in steps is never left stale', () => {
  class Trial {
    ends = new Date();
    constructor(@b.Positive() readonly days: number) {
      this.ends.setDate(this.ends.getDate() + days);
    }
  }
  const trial = new Trial(1);
  trial.ends = new Date(+trial.ends - 50);
  expect(() => toBuilder(trial).days(10).build()).toThrow(/Trial.ends: .*Set it on the builder too/);
  expect(toBuilder(trial).build().ends).toEqual(trial.ends);
});

test('a tree is copied to its leaves', () => {
  class Category {
    @b.NotBlank() name = 'Tea';
    parent;
    children = [];
    add() {
      this.children.push(Object.assign(new Category(), { parent: this }));
      return this.children.at(-1);
    }
  }
  const root = new Category();
  root.add().add();
  const [child] = toBuilder(root).build().children;
  expect([child.children[0].parent === child, child === root.children[0]]).toEqual([true, false]);
});

test('a container is known by its static method where a bundler has renamed it', () => {
  const Votes = class e {
    items = [];
    static none() {
      return new e();
    }
  };
  class Poll {
    @b.NotBlank() title = 'Tea';
    votes = Votes.none();
  }
  const poll = new Poll();
  toBuilder(poll).build().votes.items.push('Ada');
  expect(poll.votes.items).toEqual([]);
});

test('a time that is reckoned in a variable is never left stale', () => {
  class Trial {
    ends;
    constructor(@b.Positive() readonly days: number) {
      const date = new Date();
      date.setDate(date.getDate() + days);
      this.ends = date;
    }
  }
  const trial = Object.assign(new Trial(1), { ends: new Date(Date.now() + 1000) });
  expect(() => toBuilder(trial).days(10).build()).toThrow('Set it on the builder too');
});

test("a patch of a copy does not count in the original's part", () => {
  class Stats {
    changes = 0;
  }
  class Ticket {
    stats = new Stats();
    _state = 'new';
    @b.NotBlank() get state(): string {
      return this._state;
    }
    set state(state) {
      this._state = state;
      this.stats.changes++;
    }
  }
  const ticket = new Ticket();
  const copy = b.applyPatch(toBuilder(ticket).build(), { state: 'done' });
  expect([ticket.stats.changes, copy.stats.changes]).toEqual([0, 1]);
});
