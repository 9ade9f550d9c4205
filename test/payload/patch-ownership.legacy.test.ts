// What a patch may change, and what a refused one leaves. test/oracles has the generated cases.
import * as b from 'builder-for';
import { applyPatch, applyPatchAsync, ConstraintViolationError, parse } from 'builder-for';
import { Type } from 'class-transformer';

class Address {
  @b.Length(1) town = 'Rome';
}

test('a default that all instances share is replaced, not changed', () => {
  const NOWHERE = new Address();
  class Person {
    @b.Valid(() => Address) home = NOWHERE;
  }
  expect([applyPatch(new Person(), { home: { town: 'Oslo' } }).home.town, NOWHERE.town]).toEqual([
    'Oslo',
    'Rome',
  ]);
});

test('a value object behind a getter is replaced where it is kept', () => {
  class Money {
    constructor(@b.Min(0) readonly amount: number) {}
  }
  const FREE = new Money(0);
  class Line {
    constructor(private props) {}
    @b.Valid(() => Money) get price() {
      return this.props.price;
    }
  }
  const line = applyPatch(new Line({ price: FREE }), { price: { amount: 5 } });
  expect([line.price, FREE]).toEqual([new Money(5), new Money(0)]);
});

describe('async patches', () => {
  const Free = b.defineConstraint({
    name: 'Free',
    accepts: ['string'],
    validate: (name) => new Promise((resolve) => setTimeout(() => resolve(name !== 'taken'))),
    async: true,
  });
  class User {
    @Free() name = 'ada';
    @b.Min(0) age = 1;
    visits = 0;
  }

  test('that overlap run in turn', async () => {
    const user = new User();
    const results = await Promise.allSettled([
      applyPatchAsync(user, { name: 'taken' }),
      applyPatchAsync(user, { age: 2 }),
    ]);
    expect([results.map(({ status }) => status), user.name, user.age]).toEqual([
      ['rejected', 'fulfilled'],
      'ada',
      2,
    ]);
  });

  test('undo nothing that others have changed meanwhile', async () => {
    const user = new User();
    const patching = applyPatchAsync(user, { name: 'taken' });
    user.visits++;
    await expect(patching).rejects.toThrow(ConstraintViolationError);
    expect(user).toEqual({ name: 'ada', age: 1, visits: 1 });
  });
});

describe("a setter's traces", () => {
  class Log {
    events = [];
  }
  class Doc {
    #title = 'old';
    #revision = 0;
    log = new Log();
    @b.Length(2) get title(): string {
      return this.#title;
    }
    set title(title) {
      this.#title = title;
      this.log.events.push(title);
    }
    @b.Length(2) get body(): string {
      return 'text';
    }
    set body(_body) {
      this.#raise();
    }
    #raise() {
      return ++this.#revision;
    }
  }

  test('are gone after a refused patch', () => {
    const doc = new Doc();
    expect(() => applyPatch(doc, { title: 'x' })).toThrow(ConstraintViolationError);
    expect([doc.title, doc.log.events]).toEqual(['old', []]);
  });

  test('are an error if they are out of sight', () => {
    expect(() => applyPatch(new Doc(), { body: 'new', title: 'x' })).toThrow(
      /Doc.body: .*Discard the instance/,
    );
  });
});

describe('a @Type function', () => {
  class Sms {
    @b.Length(1) tel;
    @b.Typed(Boolean) urgent;
  }
  class Mail {
    @b.Length(1) to;
    @b.Typed(Boolean) urgent;
  }
  class Notice {
    @b.Length(1) via;
    @Type(({ object }) => (object.via === 'sms' ? Sms : Mail)) opts;
  }
  const notice = () => parse(Notice, { via: 'sms', opts: { tel: '1', urgent: false } });

  test('sees the merged object', () => {
    const { opts } = applyPatch(notice(), { opts: { urgent: true } });
    expect(opts).toStrictEqual(Object.assign(new Sms(), { tel: '1', urgent: true }));
  });

  test('may choose another class, which gets the values that it knows', () => {
    const { opts } = applyPatch(notice(), { via: 'mail' }, { unknown: 'reject' });
    expect(opts).toStrictEqual(Object.assign(new Mail(), { urgent: false }));
  });
});

describe('a shared default is replaced, not changed', () => {
  const NOWHERE = new Address();
  const BY_NAME = { nowhere: NOWHERE };

  class WithParameter {
    constructor(@b.Valid(() => Address) public home: Address = NOWHERE) {}
  }
  class Chosen {
    @b.Valid(() => Address) home;
    constructor(@b.NotBlank() readonly kind: string = 'nowhere') {
      this.home = BY_NAME[kind];
    }
  }
  @b.ConstructorProperties({ named: true, factory: 'from' })
  class WithFactory {
    @b.Valid(() => Address) home;
    static from({ home }) {
      return Object.assign(new WithFactory(), { home: home ?? NOWHERE });
    }
  }

  test.each([WithParameter, Chosen, WithFactory])('in %p', (type) => {
    expect(applyPatch(parse(type, {}), { home: { town: 'Oslo' } }).home.town).toBe('Oslo');
    expect(NOWHERE.town).toBe('Rome');
  });

  test('in a map', () => {
    class Person {
      @b.Valid(() => b.mapOf(Address)) homes = new Map([['main', NOWHERE]]);
    }
    const { homes } = applyPatch(new Person(), { homes: { main: { town: 'Oslo' } } });
    expect([homes.get('main').town, NOWHERE.town]).toEqual(['Oslo', 'Rome']);
  });

  test('but a child that was given instead changes in place', () => {
    const home = new Address();
    expect(applyPatch(new WithParameter(home), { home: { town: 'Oslo' } }).home).toBe(home);
  });
});

test('a refused async patch takes its traces out from among those of others', async () => {
  const Free = b.defineConstraint({ name: 'Free', validate: async (name) => name !== 'taken' });
  class User {
    _name = 'Ada';
    events = [];
    touched = new Set();
    @Free() get name(): string {
      return this._name;
    }
    set name(name) {
      this._name = name;
      this.events.push('renamed');
      this.touched.add('name');
    }
  }
  const user = new User();
  const patching = applyPatchAsync(user, { name: 'taken' });
  user.events.push('login');
  user.touched.add('login');
  await expect(patching).rejects.toThrow(ConstraintViolationError);
  expect([user.events, [...user.touched]]).toEqual([['login'], ['login']]);
});

test('a child with a key changes in place, though an index mentions it', () => {
  class Home extends Address {
    @b.Positive() id = 1;
  }
  class Person {
    @b.Valid(() => [Home], { key: 'id' }) homes = [new Home()];
    main = this.homes[0];
  }
  expect(applyPatch(new Person(), { homes: [{ id: 1, town: 'Oslo' }] }).main.town).toBe('Oslo');
});
