// What is known of rules, at the edges. test/oracles/rules.legacy.test.ts puts every rule to the real validator.
import Ajv2020 from 'ajv/dist/2020.js';
import * as b from 'builder-for';
import { fixtureFor, invalidPayloadsFor } from 'builder-for/fixtures';
import { localeFor } from 'builder-for/http';
import 'builder-for/locales/de';
import { plainToInstance, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { brief, classWith, judged, messages } from '../support/helpers.js';

test.each([
  [
    ['a', 'b'],
    ['a', 'b'],
  ],
  [{ '720p': 'hd', sd: 'sd' }, ['hd', 'sd']],
  [{ 0: 'Low', 1: 'High', Low: 0, High: 1 }, [0, 1]],
])('@IsEnum(%j) lists its values', (members, values) => {
  const type = classWith({ value: [cv.IsEnum(members)] });
  expect(b.toJsonSchema(type).properties.value.enum).toEqual(values);
  expect(values).toContain(fixtureFor(type).build().value);
});

test('@Future reads a time that names its zone', () => {
  class Zoned {
    constructor(readonly text) {}
  }
  const spec = b.defineType(Zoned, {
    from: String,
    read: (text) => new Zoned(text),
    write: ({ text }) => text,
  });
  const type = classWith({ at: [b.Typed(spec), b.Future()] });
  const judge = (year) => b.tryParse(type, { at: `${year}-01-05T10:00:00+01:00[Europe/Paris]` }).ok;
  expect([judge(2999), judge(1999)]).toEqual([true, false]);
});

test("@ValidateNested's own message is kept for a value that is no object", () => {
  class Address {
    @cv.IsString() town: string;
  }
  class Person {
    @cv.ValidateNested({ message: 'needs an address' }) home: Address;
  }
  expect(messages(b.tryParse(Person, { home: 'Rome' }).violations)).toEqual(['needs an address']);
  expect(brief(b.tryParse(Person, { home: {} }).violations)).toEqual(['home.town isString']);
});

test("a user's rule that is named like a built-in one keeps its message in every language", () => {
  const Digits = b.defineConstraint({ name: 'Digits', message: 'only digits', validate: () => false });
  expect(messages(judged(Digits(), 'a', { locale: 'de' }))).toEqual(['only digits']);
});

test('a language tag may have extensions', () => {
  expect(['de-DE-u-co-phonebk', 'de-x-a;q=0.9, en;q=0.1'].map(localeFor)).toEqual(['de-DE', 'de']);
});

describe('fixtures', () => {
  test('give an object for @IsObject under @ValidateIf', () => {
    const type = classWith({ value: [cv.ValidateIf(() => true), cv.IsObject()] });
    expect(fixtureFor(type).build().value).toEqual({ key: 'value' });
  });

  test('repeat no id where the bounds allow, also among children', () => {
    class Line {
      @b.NotNull() @b.Integer() @b.Positive() id: number;
    }
    class Order {
      @b.NotNull() @b.Range(1, 1000) id: number;
      @b.Size({ min: 2 }) @b.Valid(() => [Line]) lines: Line[];
    }
    const orders = Array.from({ length: 1000 }, () => fixtureFor(Order).build());
    const lines = orders.flatMap((order) => order.lines);
    const countIds = (all) => new Set(all.map(({ id }) => id)).size;
    expect([countIds(orders), countIds(lines)]).toEqual([1000, lines.length]);
  });

  test('give no invalid payload that stock takes, as one with a child that lacks @Type', () => {
    class Address {
      @cv.Length(2, 9) town: string;
    }
    class Person {
      @cv.MinLength(2) name: string;
      @cv.ValidateNested() home: Address;
    }
    const payloads = invalidPayloadsFor(Person);
    const isRefused = ({ payload }) =>
      cv.validateSync(plainToInstance(Person, payload), { forbidUnknownValues: false }).length > 0;
    expect([payloads.length > 0, payloads.every(isRefused)]).toEqual([true, true]);
  });
});

test.each(['isDefined', 'nestedValidation', 'whitelistValidation'])("a user's rule named %s runs", (name) => {
  expect(brief(judged(b.defineConstraint({ name, validate: () => false })(), 'a'))).toEqual([
    `value ${name}`,
  ]);
});

test.each([
  [() => [cv.IsOptional(), cv.IsObject()], null, true],
  [() => [cv.IsOptional(), b.NotNull({ ifPresent: true })], null, true],
  [() => [cv.IsString({ each: true }), cv.IsNotEmpty()], '', false],
])('the schema of several rules agrees with parse (%#)', (rules, value, isValid) => {
  const type = classWith({ value: rules() });
  const check = new Ajv2020({ strict: false }).compile(b.toJsonSchema(type));
  expect([check({ value }), b.tryParse(type, { value }).ok]).toEqual([isValid, isValid]);
});

test('a child under @ValidateNested may be absent in the schema too, but not null', () => {
  const Address = classWith({ town: [cv.IsString()] });
  const check = new Ajv2020({ strict: false }).compile(
    b.toJsonSchema(classWith({ home: [cv.ValidateNested(), Type(() => Address)] })),
  );
  expect([check({}), check({ home: null })]).toEqual([true, false]);
});
