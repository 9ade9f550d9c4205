// Constructors as domain-driven code has them, where a value could be lost or changed on its way in.
import * as b from 'builder-for';
import { builderFor, ConstraintDefinitionError, parse, toBuilder, toJsonSchema, toPlain } from 'builder-for';
import { refusals, refused, thrownBy } from '../support/helpers.js';

const ADVICE = "@ConstructorProperties({ named: true, factory: 'from' })";
const ID = '3f2504e0-4f89-41d3-9a0c-0305e82c3301';

describe('a value lands', () => {
  test("past a subclass's initialiser", () => {
    class Base {
      constructor(values?) {
        Object.assign(this, values);
      }
    }
    class Box extends Base {
      @b.Min(0) size = 1;
    }
    expect([parse(Box, { size: 5 }).size, builderFor(Box, { size: 5 }).build().size]).toEqual([5, 5]);
    expect([refused(Box, { size: -5 }), refusals(builderFor(Box).size(-5).tryBuild())]).toEqual([
      ['size Min'],
      ['size Min'],
    ]);
  });

  test('if it is read and not stored, but is not assigned over what a helper has made of it', () => {
    const pick = ({ size, secret }) => ({ size: Math.min(size, 10), secret: secret && `${Math.random()}` });
    class Settings {
      @b.Min(0) size;
      @b.Length(1) note;
      @b.Length(1) secret;
      constructor(values) {
        Object.assign(this, pick({ size: 10, ...values }));
      }
    }
    expect(parse(Settings, { size: 50, note: 'n', secret: 's' })).toEqual({
      size: 10,
      note: 'n',
      secret: expect.stringMatching(/^0\./),
    });
  });

  test('in the constructor of a base class that has no rules', () => {
    class Base {
      key;
      constructor(value?) {
        Object.assign(this, { value: value?.toLowerCase(), key: `key:${value}` });
      }
    }
    class Code extends Base {
      @b.Length(1) declare value;
    }
    expect(parse(Code, { value: 'AB' })).toEqual({ value: 'ab', key: 'key:AB' });
  });

  test('after a parameter that is no property', () => {
    class Page {
      @b.Length(1) title;
      slug;
      constructor(_log = console, title = '') {
        this.title = title;
        this.slug = title.toLowerCase();
      }
    }
    expect([
      parse(Page, { title: 'A' }).slug,
      builderFor(Page, console, 'A').title('B').build().slug,
    ]).toEqual(['a', 'b']);
  });

  test('beside a service', () => {
    class Refund {
      @b.Required() @b.Length(1) reason;
      constructor(readonly bank) {}
    }
    const bank = new Map();
    expect(builderFor(Refund, bank).reason('late').build()).toEqual({ bank, reason: 'late' });
  });

  test('under a name that the source spells with escapes', () => {
    const Shoe = (0, eval)(
      '(class { constructor(gr\\u00F6\\u00DFe) { this.gr\\u00F6\\u00DFe = gr\\u00F6\\u00DFe; } })',
    );
    b.Min(1)(Shoe, undefined, 0);
    b.Typed(Number)(Shoe, undefined, 0);
    expect([parse(Shoe, { größe: 40 }), refused(Shoe, { größe: 0 })]).toEqual([{ größe: 40 }, ['größe Min']]);
  });
});

describe('a guess must be stable', () => {
  test('a scaled argument is refused, with advice that works', () => {
    class Price {
      @b.Required() @b.Min(0) cents;
      constructor(euros) {
        this.cents = euros * 100;
      }
    }
    @b.ConstructorProperties({ named: true, factory: 'from' })
    class Advised extends Price {
      static from({ cents }) {
        return new Advised(cents / 100);
      }
    }
    expect(() => parse(Price, { cents: 250 })).toThrow(ADVICE);
    expect([parse(Advised, { cents: 250 }).cents, builderFor(Price, 2.5).build().cents]).toEqual([250, 250]);
  });

  test('a minified parameter that has a default is left out', () => {
    class Sender {
      @b.Length(1) host;
      constructor(e = 'x@y') {
        this.host = e.split('@')[1];
      }
    }
    expect([parse(Sender, { host: 'a@b' }).host, parse(Sender, { host: 'b' }).host]).toEqual(['a@b', 'b']);
  });

  test('an entry argument of another type is passed on', () => {
    class Count {
      @b.Required() @b.Min(0) value;
      constructor(text) {
        this.value = parseInt(text);
      }
    }
    expect(builderFor(Count, '7').build().value).toBe(7);
  });
});

describe('getters over props', () => {
  class Entity {
    constructor(
      protected props,
      protected _id = 'generated',
    ) {}
  }
  class User extends Entity {
    @b.NotBlank() get name() {
      return this.props.name;
    }
    @b.Length(1) get id() {
      return this._id;
    }
  }

  test('are read, described and written once', () => {
    const user = parse(User, { name: 'Ada' });
    expect(Object.keys(toJsonSchema(User).properties)).toEqual(['name', 'id']);
    expect(toPlain(user)).toEqual({ name: 'Ada', id: 'generated' });
    expect(() => b.applyPatch(user, { name: 'Eve' })).toThrow('Use toBuilder');
    expect(toPlain(toBuilder(user).name('Eve').id('7').build())).toEqual({ name: 'Eve', id: '7' });
  });

  test('do not trade an id that was sent for a generated one', () => {
    expect(() => parse(User, { name: 'Ada', id: ID })).toThrow(ADVICE);
  });

  test('inside another object are built and copied, and parsed through a factory', () => {
    class Wallet {
      props;
      constructor({ id, props }) {
        Object.assign(this, { id });
        this.props = props;
      }
      @b.Required() @b.Min(0) get balance() {
        return this.props.balance;
      }
    }
    const wallet = builderFor(Wallet, { id: ID, props: { balance: 1 } }).build();
    expect(toBuilder(wallet).balance(2).build()).toEqual({ id: ID, props: { balance: 2 } });
    expect(() => parse(Wallet, { balance: 1 })).toThrow(ADVICE);
  });
});

describe('what throws on a value', () => {
  class Link {
    host;
    constructor(@b.Url() readonly url: string) {
      this.host = new URL(url).host;
      if (this.host === 'blocked.org') throw new RangeError('blocked');
    }
    @b.Min(0) get clicks(): number {
      return 0;
    }
    set clicks(count) {
      if (count !== 0) throw new RangeError('clicks');
    }
  }

  test('gives a violation if the value breaks a rule', () => {
    expect([refused(Link, { url: 'nope' }), refusals(builderFor(Link, 'nope').tryBuild())]).toEqual([
      ['url Url'],
      ['url Url'],
    ]);
    expect(refused(Link, { url: 'https://a.org', clicks: -1 })).toEqual(['clicks Min']);
    expect(thrownBy(() => b.applyPatch(new Link('https://a.org'), { clicks: -1 })).violations).toHaveLength(
      1,
    );
  });

  test('and otherwise passes through', () => {
    expect(() => parse(Link, { url: 'https://blocked.org' })).toThrow(new RangeError('blocked'));
    expect(() => builderFor(Link, 'https://a.org').clicks(1).tryBuild()).toThrow(new RangeError('clicks'));
    expect(() => b.applyPatch(new Link('https://a.org'), { clicks: 1 })).toThrow(new RangeError('clicks'));
  });
});

test('a result wrapper is not taken for the instance', () => {
  class Result {
    constructor(readonly value?) {}
  }
  class Mail {
    @b.Email() address;
    static create(address) {
      return new Result(Object.assign(new Mail(), { address }));
    }
  }
  expect(() => builderFor(Mail.create, 'x').tryBuild()).toThrow(ADVICE);
  expect(refusals(builderFor((address) => Mail.create(address), 'x').tryBuild())).toEqual([
    'value.address Email',
  ]);
});

test.each([Object.freeze, Object.seal])(
  'a constructor that calls %p gives the same error each time',
  (lock) => {
    class Locked {
      @b.Length(1) declare note;
      constructor() {
        lock(this);
      }
    }
    const calls = [() => parse(Locked, { note: 'n' }), () => builderFor(Locked).note('n').build()];
    for (const call of [...calls, ...calls]) {
      expect(call).toThrow(ConstraintDefinitionError);
      expect(call).toThrow('Locked.note: the instance is frozen');
    }
  },
);

test('add appends to the default of a class that takes one object', () => {
  class Plain {
    roles = new Set();
    @b.Typed([String]) tags = ['std'];
    constructor(values?) {
      Object.assign(this, values);
    }
  }
  class Deriving extends Plain {
    count = this.tags.length;
  }
  expect(builderFor(Plain).add('roles', 'a').add('tags', 'b').build()).toEqual({
    roles: new Set(['a']),
    tags: ['std', 'b'],
  });
  expect(builderFor(Deriving).add('roles', 'a').add('tags', 'b').build()).toEqual({
    roles: new Set(['a']),
    tags: ['std', 'b'],
    count: 2,
  });
});

test('@Immutable leaves a shared default alone', () => {
  const STANDARD = ['read'];
  @b.Immutable()
  class Role {
    @b.Typed([String]) rights = STANDARD;
  }
  expect([Object.isFrozen(builderFor(Role).build().rights), Object.isFrozen(STANDARD)]).toEqual([
    true,
    false,
  ]);
});

test('toPlain writes a kept value once, under its getter', () => {
  class Order {
    private _lines = ['tea'];
    constructor(@b.Length(1) private readonly _name: string) {}
    get name() {
      return this._name;
    }
    @b.Size({ max: 3 }) get lines() {
      return [...this._lines];
    }
  }
  for (const unknown of ['keep', 'strip'])
    expect(toPlain(new Order('a'), { unknown })).toEqual({ name: 'a', lines: ['tea'] });
});

test('a setter does not reset a value that was given with its own', () => {
  class Place {
    @b.NotBlank() city: string = 'Bonn';
    _country = 'DE';
    @b.NotBlank() get country(): string {
      return this._country;
    }
    set country(country) {
      this._country = country;
      this.city = 'unknown';
    }
  }
  const values = { country: 'FR', city: 'Paris' };
  const places = [
    b.parse(Place, values),
    b.applyPatch(new Place(), values),
    b.builderFor(Place).country('FR').city('Paris').build(),
    b.toBuilder(new Place()).country('FR').city('Paris').build(),
  ];
  expect(places.map(({ country, city }) => ({ country, city }))).toEqual(places.map(() => values));
});

test('a constructor that takes part of a value has the last word on it', () => {
  let ticks = 0;
  class Command {
    @b.Typed(Object) meta;
    @b.Length(1) id;
    constructor(values) {
      this.id = values.id;
      this.meta = { at: ++ticks, user: values.meta?.user };
    }
  }
  expect(b.parse(Command, { meta: { user: 'Ada', isAdmin: true } }).meta).toEqual({ at: 1, user: 'Ada' });
});

test('a minified parameter whose value is changed each time is not guessed at', () => {
  class User {
    @b.NotBlank() password: string;
    constructor(e = '') {
      this.password = `hash(${e})`;
    }
  }
  expect(() => b.parse(User, { password: 'secret' })).toThrow(/Declare how it is made/);
  expect(() => b.toBuilder(new User('old')).password('new').build()).toThrow(/Declare how it is made/);
});

describe('a class with a declared factory', () => {
  @b.ConstructorProperties({ named: true, factory: 'from' })
  class Author {
    constructor(readonly props) {}
    @b.NotBlank() get name(): string {
      return this.props.name;
    }
    @b.NotNull() get rank(): number {
      return this.props.rank;
    }
    static from({ name, rank = 1 }) {
      if (!name || name === 'root') throw new Error('No such name');
      return new Author({ name, rank });
    }
  }

  test('gives a violation for a missing value that it throws on, and none for one with a default', () => {
    expect(b.tryParse(Author, {}).violations.map(({ path }) => path)).toEqual(['name']);
    expect(() => b.tryParse(Author, { name: 'root' })).toThrow('No such name');
  });

  test("points a builder at the factory, for a getter's value", () => {
    const values = { name: 'Ada', rank: 1 };
    expect(() => b.builderFor(Author, values).name('Bo').build()).toThrow('builderFor(Author.from, …)');
    expect(b.builderFor(Author.from, values).name('Bo').build().name).toBe('Bo');
  });
});
