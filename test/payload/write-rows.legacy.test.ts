// The oracle for a row under `as` is class-transformer: the row read into the class, and then written.
import { Length, toPlain } from 'builder-for';
import { Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import fc from 'fast-check';

const mask = (text = '') => text.replace(/.(?=..)/g, '*');

class Line {
  @Expose() @Type(() => Number) price: number;
  @Expose() @Type(() => Number) count: number;
  @Expose() get subtotal() {
    return this.price * this.count;
  }
}

class View {
  separator = ', ';
  private _phone: string;
  private _mail: string;
  @Expose({ name: '_id' }) @Type(() => String) id: string;
  @Expose({ name: 'given_name' }) first: string;
  @Expose() last: string;
  @Expose() @Type(() => Boolean) active: boolean;
  @Expose() @Type(() => Date) seen: Date;
  @Expose() @Type(() => Number) scores: number[];
  @Expose() @Type(() => Line) lines: Line[];
  @Expose() @Transform(({ obj }) => obj.last.length) size: number;
  @Expose() get name() {
    return this.last + this.separator + this.first + this.size;
  }
  @Expose() get phone() {
    return mask(this._phone);
  }
  set phone(phone) {
    this._phone = phone;
  }
  @Expose() get mail() {
    return this._mail;
  }
  set mail(mail) {
    this._mail = mask(mail);
  }
  @Expose() get total() {
    return this.lines?.reduce((sum, { subtotal }) => sum + subtotal, 0);
  }
  @Expose() initial() {
    return this.last?.[0];
  }
}

const number = fc.nat().chain((value) => fc.constantFrom(value, String(value), null));
const text = fc.string({ minLength: 1 });
const rows = fc.record({
  _id: fc.oneof(fc.nat(), text),
  given_name: text,
  last: text,
  active: fc.constantFrom(0, 1, true, false, null),
  seen: fc.date({ noInvalidDate: true }).chain((date) => fc.constantFrom(date, date.toISOString(), null)),
  scores: fc.array(number),
  lines: fc.array(fc.record({ price: number, count: number, cost: number })),
  phone: text,
  mail: text,
  name: text,
  hash: text,
});

class Entity {}

test('a row or an entity gives what the instance read from it does', () => {
  const options = { excludeExtraneousValues: true };
  fc.assert(
    fc.property(rows, (row) => {
      const expected = instanceToPlain(plainToInstance(View, row, options), options);
      const before = JSON.stringify(row);
      expect(toPlain(row, { as: View })).toEqual(expected);
      expect(toPlain(Object.assign(new Entity(), row), { as: View })).toEqual(expected);
      expect(JSON.stringify(row)).toBe(before);
    }),
    { seed: 1 },
  );
});

test('a row that lacks what a getter needs may bring the result', () => {
  expect(toPlain({ subtotal: 6 }, { as: Line })).toEqual({ subtotal: 6 });
});

test('a getter that masks its own field does so without a setter', () => {
  class Card {
    constructor(private readonly _number: string) {}
    @Length(4, 19) get number() {
      return mask(this._number);
    }
  }
  expect(toPlain({ number: '1234' }, { as: Card })).toEqual({ number: '**34' });
});

test('a getter that needs a #field is refused, unless it only shows it', () => {
  class Card {
    #number = '';
    #owner = '';
    @Expose() get owner() {
      return this.#owner;
    }
    set owner(owner) {
      this.#owner = owner;
    }
    @Expose({ groups: ['all'] }) get number() {
      return mask(this.#number);
    }
  }
  const row = { owner: 'Ann', number: '1234' };
  expect(toPlain(row, { as: Card })).toEqual({ owner: 'Ann' });
  expect(() => toPlain(row, { as: Card, groups: ['all'] })).toThrow(/Card\.number.*Give an instance/);
});

test("a default does not put a getter's value in the place of the row's own", () => {
  class Order {
    @Expose() lines: number[] = [];
    @Expose() get count() {
      return this.lines.length;
    }
  }
  expect(toPlain({ count: 7 }, { as: Order })).toEqual({ count: 7 });
  expect(toPlain({ count: 7, lines: [1] }, { as: Order })).toEqual({ count: 1, lines: [1] });
});

test("a getter sees the row's own getters", () => {
  class Member {
    get role() {
      return 'admin';
    }
  }
  class Badge {
    declare role: string;
    @Expose() get isAdmin() {
      return this.role === 'admin';
    }
  }
  expect(toPlain(new Member(), { as: Badge })).toEqual({ isAdmin: true });
});

test('an async transform leaves a promise of what is written', async () => {
  class Owner {
    @Expose() name: string;
  }
  class Photo {
    @Expose() @Type(() => Owner) @Transform(({ value }) => Promise.resolve(value)) owner: Owner;
  }
  const { owner } = toPlain({ owner: { name: 'Ann', password: 'secret' } }, { as: Photo });
  await expect(owner).resolves.toEqual({ name: 'Ann' });
});

describe('a toClassOnly transform', () => {
  class Account {
    @Expose() @Transform(({ value }) => mask(value), { toClassOnly: true }) iban: string;
  }

  test('is refused on a row, and each way round it works', () => {
    const row = { iban: 'DE12' };
    expect(() => toPlain(row, { as: Account })).toThrow(/Account\.iban.*toClassOnly/);
    class Masked {
      @Expose() @Transform(({ value }) => mask(value)) iban: string;
    }
    expect(toPlain(row, { as: Masked })).toEqual({ iban: '**12' });
    expect(toPlain(plainToInstance(Account, row), { as: Account })).toEqual({ iban: '**12' });
    expect(toPlain(Object.assign(new Account(), row), { as: Account })).toEqual(row);
  });

  test('is left to requests if it has a counterpart', () => {
    class Price {
      @Expose()
      @Transform(({ value }) => value * 100, { toClassOnly: true })
      @Transform(({ value }) => value / 100, { toPlainOnly: true })
      amount: number;
    }
    expect(toPlain({ amount: 250 }, { as: Price })).toEqual({ amount: 2.5 });
  });
});
