// Values that do not read back as they were given, and yet have had their effect.
import * as b from 'builder-for';
import { refused, thrownBy } from '../support/helpers.js';

test('what a constructor corrects after it has stored a value stays corrected', () => {
  class User {
    @b.NotBlank() role: string;
    @b.Length(1) note: string;
    constructor(values) {
      Object.assign(this, values);
      if (!['user', 'editor'].includes(this.role)) this.role = 'user';
      this.note = this.note?.trim() || null;
    }
  }
  class Plan {
    constructor(
      @b.NotBlank() readonly name: string,
      @b.Min(0) public seats: number,
    ) {
      if (name === 'free') this.seats = 1;
    }
  }
  const values = { role: 'admin', note: ' ' };
  expect([b.parse(User, values), b.builderFor(User, values).build()]).toEqual([
    new User(values),
    new User(values),
  ]);
  expect(b.parse(Plan, { name: 'free', seats: 50 }).seats).toBe(1);
});

test('a minified parameter that the constructor overrules is not assigned over that', () => {
  class Plan {
    @b.NotBlank() name: string;
    @b.Min(0) seats: number;
    constructor(e, t) {
      this.name = e;
      this.seats = e === 'free' ? 1 : t;
    }
  }
  expect(() => b.parse(Plan, { name: 'free', seats: 50 })).toThrow('Declare how it is made');
});

test('a minified parameter property is known, though another property is given its value', () => {
  class Stock {
    declare size;
    declare available;
    constructor(@b.Min(0) e: number) {
      this.size = e;
      this.available = e;
    }
  }
  expect([b.parse(Stock, { size: 3 }), refused(Stock, { size: -1 })]).toEqual([new Stock(3), ['size Min']]);
});

test('a setter without a getter is judged by the value that it was given', () => {
  class Login {
    hash = '';
    @b.NotNull() @b.Length(8, 64) set password(text: string) {
      this.hash = `hash(${text})`;
    }
  }
  expect(refused(Login, { password: 'short' })).toEqual(['password Length']);
  expect(b.builderFor(Login).password('short').tryBuild().ok).toBe(false);
  const login = b.parse(Login, { password: 'long enough' });
  expect(thrownBy(() => b.applyPatch(login, { password: 'short' }))).toBeInstanceOf(
    b.ConstraintViolationError,
  );
  expect([login.hash, b.validate(login)]).toEqual(['hash(long enough)', []]);
});

test('a getter that looks its value up takes it through the object of arguments', () => {
  @b.ConstructorProperties({ named: true, factory: 'from' })
  class User {
    constructor(readonly props) {}
    getProps() {
      return { ...this.props };
    }
    read(key) {
      return this.props[key];
    }
    @b.Email() get home(): string {
      return this.getProps().home;
    }
    @b.Email() get work(): string {
      const { work } = this.props;
      return work;
    }
    @b.Email() get club(): string {
      return this.read('club');
    }
    static from({ ...props }) {
      return new User(props);
    }
  }
  const mails = { home: 'a@example.org', work: 'b@example.org', club: 'c@example.org' };
  expect(b.parse(User, mails).props).toEqual(mails);
  expect(refused(User, { home: 'a', work: 'b', club: 'c' })).toEqual([
    'home Email',
    'work Email',
    'club Email',
  ]);
});

test('a minified parameter that is stored under a condition is left to that', () => {
  class Buyer {
    @b.NotBlank() kind: string;
    @b.Length(1) vat: string;
    constructor(e, t) {
      this.kind = e;
      if (e === 'company') this.vat = t;
    }
  }
  expect(b.toBuilder(new Buyer('person')).vat('DE2').build().vat).toBeUndefined();
  expect(b.toBuilder(new Buyer('company')).vat('DE2').build().vat).toBe('DE2');
});

test('a method that decides about a value for the constructor has the last word', () => {
  class Shipment {
    @b.Min(0) fee: number;
    @b.NotNull() isPickup: boolean;
    constructor(values) {
      this.isPickup = values.isPickup;
      this.fee = this.feeFor(values);
    }
    feeFor(values) {
      return values.isPickup ? 0 : values.fee;
    }
  }
  expect([true, false].map((isPickup) => b.parse(Shipment, { isPickup, fee: 5 }).fee)).toEqual([0, 5]);
});

test('a copy does not go around minified parameters that it cannot place', () => {
  class Range {
    @b.Min(0) low: number;
    @b.Min(0) high: number;
    constructor(e, t) {
      this.low = Math.min(e, t);
      this.high = Math.max(e, t);
    }
  }
  expect(() => b.toBuilder(new Range(1, 3)).low(7).build()).toThrow('Declare how it is made');
});
