// `toPlain(value, { as })`.
import * as b from 'builder-for';
import { parse, toPlain, Typed, unionOf, Valid } from 'builder-for';
import { Exclude, Expose, Transform } from 'class-transformer';
import { classWith, instance } from '../support/helpers.js';

const Card = classWith({ lastDigits: [b.Length(4, 4)] });
const Cash = classWith({ cents: [Typed(BigInt)] });
const Payment = unionOf('paymentKind', { card: Card, cash: Cash });
const [card, cash] = [instance(Card, { lastDigits: '1234' }), instance(Cash, { cents: 5n })];

@b.ValueObject()
class Sku {
  @b.NotBlank() code: string = 'a';
}

test.each([
  ['a class', Card, card],
  ['a union', Payment, cash],
  ['a list', [Payment], [card, cash]],
  ['a list of lists', [[b.nullable(Payment)]], [[card, null]]],
  ['a Set', b.setOf(Payment), new Set([card])],
  ['a Map', b.mapOf(Payment, Number), new Map([[1, card]])],
  ['a record', b.recordOf(Payment), { a: cash }],
  ['anyOf', b.anyOf(String, [Payment]), [card]],
  ['a tuple', b.tupleOf(Payment, BigInt, b.nullable(Date)), [card, 1n, null]],
  ['a value object', [Sku], [new Sku()]],
  ['a URL', URL, new URL('https://example.com/')],
  ['a bigint', BigInt, 5n],
  ['a date', Date, new Date(0)],
  ['null', b.nullable(Card), null],
  ['any JSON', Object, { a: [1, null] }],
])('parse reads what is written as %s as equal', (_title, as, value) => {
  for (const naming of [undefined, 'snake_case']) {
    const sent = JSON.parse(JSON.stringify(toPlain(value, { as, naming })));
    expect(parse(as, sent, { naming, unknown: 'reject' })).toStrictEqual(value);
  }
});

describe('an object of another class', () => {
  const View = classWith({
    id: [b.ReadOnly(), Typed(Number)],
    name: [Expose({ name: 'title' }), Transform(({ value }) => value.toUpperCase(), { toPlainOnly: true })],
    pin: [Exclude({ toPlainOnly: true }), Typed(String)],
    payments: [Valid(() => [Payment])],
    card: [Valid(() => Card)],
  });
  const CardEntity = classWith({ number: [Typed(String)] });
  const Entity = classWith({ hash: [Typed(String)], card: [Valid(() => CardEntity)] });
  const row = {
    id: 1,
    name: 'a',
    pin: '0',
    hash: 'x',
    payments: [{ paymentKind: 'cash', cents: 5n, till: 2 }],
    card: instance(CardEntity, { lastDigits: '1234', number: 'x' }),
  };
  const shown = {
    id: 1,
    title: 'A',
    payments: [{ paymentKind: 'cash', cents: '5' }],
    card: { lastDigits: '1234' },
  };

  test.each([
    ['a row', row],
    ['a row without a prototype', Object.assign(Object.create(null), row)],
    ['an entity with decorators of its own', instance(Entity, row)],
    ['an instance of a subclass', instance(classWith({ hash: [Typed(String)] }, View), row)],
    [
      'an object with toJSON',
      new (class {
        toJSON = () => row;
      })(),
    ],
  ])('is cut down to the declared output: %s', (_title, value) => {
    expect(toPlain(value, { as: View })).toEqual(shown);
    expect(toPlain(new Set([value]), { as: [View] })).toEqual([shown]);
  });

  test("keeps its other fields under 'keep', and shows none as a class without decorators", () => {
    expect(toPlain(row, { as: View, unknown: 'keep' })).toMatchObject({ ...shown, hash: 'x' });
    expect(toPlain(row, { as: class {} })).toEqual({});
  });

  test('is refused, and not written whole, if its tag names no member', () => {
    expect(() => toPlain({ ...row, payments: [{ paymentKind: 'gold' }] }, { as: View })).toThrow(
      "at 'payments': it is of no member's class, and its 'paymentKind' is not one of card, cash",
    );
    expect(() => toPlain(new Entity(), { as: Payment })).toThrow('is not one of card, cash');
  });
});

test.each([
  [Card, [card], "an instance of Array, where 'as' asks for Subject"],
  [[Card], { a: card }, "a value of type object, where 'as' asks for array"],
  [[Card], [card, null], "null at '[1]'"],
  [b.recordOf([Card]), { a: ['x'] }, "a value of type string at '[a][0]'"],
  [b.tupleOf(Card, Number), [card, '1'], "at '[1]', where 'as' asks for number"],
  [b.anyOf(Card, Number), 'x', 'Subject | number'],
  [Card, undefined, 'cannot write undefined'],
  [Card, Promise.resolve(card), 'cannot write a promise'],
])('a value without the outline of the type is an error (%#)', (as, value, message) => {
  expect(() => toPlain(value, { as })).toThrow(message);
});

test.each([[undefined], [null], ['Card'], [[]], [[undefined]], [{}], [() => Card]])('%p is no type', (as) => {
  expect(() => toPlain(card, { as })).toThrow("The option 'as' must be a class");
});

test('a child that has not been awaited is an error', () => {
  const Wallet = classWith({ card: [Valid(() => Card)] });
  expect(() => toPlain({ card: Promise.resolve(card) }, { as: Wallet })).toThrow('cannot write a promise');
});
