import {
  Length,
  mapOf,
  parse,
  parseJson,
  Positive,
  ReadOnly,
  recordOf,
  Required,
  setOf,
  toPlain,
  Typed,
  unionOf,
  Valid,
} from 'builder-for';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { IsInt, IsString, ValidateNested } from 'class-validator';
import fc from 'fast-check';
import { classWith, deepFreeze, instance, refused, SEEDED } from '../support/helpers.js';

describe('parse', () => {
  test('@Expose renames a key, in paths too, and @Exclude closes it', () => {
    class User {
      @Expose({ name: 'first_name' }) @Length(2) firstName: string;
      @Exclude() @IsString() role = 'member';
      @Exclude({ toPlainOnly: true }) @Length(1) password: string;
    }
    const user = parse(User, { first_name: 'Ada', firstName: 'x', role: 'admin', password: 'p' });
    expect(user).toEqual({ firstName: 'Ada', role: 'member', password: 'p' });
    expect(toPlain(user)).toStrictEqual({ first_name: 'Ada' });
    expect(refused(User, { first_name: 'A' })).toEqual(['first_name Length']);
  });

  test('@Transform runs once, before validation, on a copy', () => {
    const sort = jest.fn(({ value }) => value.sort());
    class Dto {
      @Transform(({ value }) => value.trim()) @Length(2) name: string;
      @Transform(sort) @IsInt({ each: true }) list: number[];
    }
    expect(refused(Dto, deepFreeze({ name: ' a ', list: [2, 1] }))).toEqual(['name Length']);
    expect(sort).toHaveBeenCalledTimes(1);
  });

  test("a transform's result must have the property's type", () => {
    expect(refused(classWith({ id: [Transform(() => 'one'), Positive()] }), { id: 1 })).toEqual(['id Type']);
  });

  test('a transform added after first use takes effect', () => {
    const Dto = classWith({ name: [Length(1)] });
    expect(parse(Dto, { name: 'a' }).name).toBe('a');
    Transform(({ value }) => value.toUpperCase())(Dto.prototype, 'name');
    expect(parse(Dto, { name: 'a' }).name).toBe('A');
  });

  test('@Type names the class of elements, or converts text to a number', () => {
    class Line {
      @Type(() => Number) @IsInt() qty: number;
    }
    class Bill {
      @ValidateNested({ each: true }) @Type(() => Line) lines: Line[];
      @Type(() => Line) byKey: Map<string, Line>;
    }
    const line = instance(Line, { qty: 2 });
    expect(parse(Bill, { lines: [{ qty: '2' }], byKey: { a: { qty: 2 } } })).toStrictEqual(
      instance(Bill, { lines: [line], byKey: new Map([['a', line]]) }),
    );
    expect(refused(Bill, { lines: { qty: 1 }, byKey: { a: { qty: 'x' } } })).toEqual([
      'lines Type',
      'byKey[a].qty isInt',
    ]);
  });
});

describe('toPlain', () => {
  class Card {
    @Required() @Typed(BigInt) number;
    owner;
    constructor(number) {
      this.number = number;
    }
  }
  class Cash {
    @Typed(setOf(Number)) coins;
    owner;
  }
  class Wallet {
    @Expose({ name: 'opened_at' }) @Typed(Date) openedAt;
    @Typed(mapOf(String)) notes;
    @Typed(recordOf([Boolean])) flags;
    @Valid(() => [unionOf('kind', { card: Card, cash: Cash })], { inverse: 'owner' }) means;
  }

  test('and JSON.stringify write what parseJson reads back equal', () => {
    const key = fc.oneof(fc.string(), fc.constantFrom('__proto__', 'constructor', 'toJSON'));
    const means = fc.oneof(
      fc.bigInt().map((number) => new Card(number)),
      fc.uniqueArray(fc.integer()).map((coins) => instance(Cash, { coins: new Set(coins) })),
    );
    const values = fc.record({
      openedAt: fc.date({ noInvalidDate: true }),
      notes: fc.array(fc.tuple(key, fc.string({ unit: 'binary' }))).map((entries) => new Map(entries)),
      flags: fc.array(fc.tuple(key, fc.array(fc.boolean()))).map(Object.fromEntries),
      means: fc.array(means),
    });
    const withoutOwners = ({ means, flags, ...rest }) => [
      rest,
      Object.entries(flags),
      means.map((each) => [each.constructor, each.number, each.coins]),
    ];
    const property = fc.property(values, (given) => {
      const wallet = instance(Wallet, given);
      for (const each of wallet.means) each.owner = wallet;
      const back = parseJson(Wallet, JSON.stringify(toPlain(wallet)), { unknown: 'reject' });
      expect(withoutOwners(back)).toEqual(withoutOwners(wallet));
      expect(back.means.every(({ owner }) => owner === back)).toBe(true);
    });
    fc.assert(property, SEEDED);
  });

  test('writes read-only properties and exposed getters, by groups', () => {
    class User {
      @ReadOnly() id = 1;
      @Expose({ groups: ['admin'] }) notes = 'n';
      @Transform(({ value }) => value * 2, { toPlainOnly: true }) score = 2;
      @Expose() get link() {
        return `/users/${this.id}`;
      }
    }
    expect(toPlain([new User()])).toStrictEqual([{ id: 1, score: 4, link: '/users/1' }]);
    expect(toPlain(new User(), { groups: ['admin'] }).notes).toBe('n');
  });

  test('names a cycle that it cannot write', () => {
    const node = new (classWith({ next: [Valid()] }))();
    node.next = node;
    expect(() => toPlain(node)).toThrow("toPlain met a cycle at 'next'");
  });
});
