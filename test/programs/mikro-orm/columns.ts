// What was saved can be saved again, whatever form the driver loads it in.
import { deepStrictEqual as equal } from 'node:assert';
import { after, test } from 'node:test';
import * as orm from '@mikro-orm/core';
import * as b from 'builder-for';
import { ConstraintSubscriber } from 'builder-for/mikro-orm';
import * as cv from 'class-validator';
import { insert, open } from './support.mjs';

const made = (type, values) => Object.assign(new type(), values);

class Visit {
  @b.Past() at: Date;
}
class Card {
  @b.Past() issued: Date;
}
class Cash {
  @b.Positive() amount: number;
}
const Payment = b.unionOf('kind', { card: Card, cash: Cash });

const [PAST, FUTURE] = [new Date('2020-01-05T00:00:00Z'), new Date('2999-01-05T00:00:00Z')];
const UUID = '3F2504E0-4F89-41D3-9A0C-0305E82C3301';
const decimal = { type: 'decimal', precision: 10, scale: 2 };
const matching = (pattern) => [b.Typed(String), b.Pattern(pattern)];

/** The column, its rules, a valid value and an invalid one. */
const COLUMNS = {
  'decimal as a number': [decimal, [b.Typed(Number), b.Positive()], 9.5, -1],
  'decimal as text': [decimal, matching(/^\d\.\d$/), '9.5', '19.5'],
  'numeric by its column type': [
    { type: 'number', columnType: 'numeric(10,2)' },
    [cv.IsNumber(), cv.Min(1)],
    9.5,
    0,
  ],
  double: [{ type: 'double' }, [b.Typed(Number), b.Positive()], 0.1, -1],
  float: [{ type: 'float' }, [b.Typed(Number), b.Positive()], 0.5, -1],
  bigint: [{ type: 'bigint' }, [b.Typed(BigInt), b.Positive()], 2n ** 40n, -1n],
  'bigint as a number': [{ type: 'bigint' }, [b.Typed(Number), b.Positive()], 5, -1],
  'bigint as text': [{ type: 'bigint' }, [cv.IsNumberString(), cv.MaxLength(2)], '5', '555'],
  boolean: [{ type: 'boolean' }, [b.AssertTrue()], true, false],
  'tinyint as a boolean': [{ type: 'tinyint' }, [b.Typed(Boolean), b.AssertTrue()], 1, 0],
  'date as a Date': [{ type: 'date' }, [b.Typed(Date), b.Past()], PAST, FUTURE],
  'date as text': [{ type: 'date' }, [b.CalendarDate()], '2020-01-05', '2020-02-31'],
  timestamp: [{ type: 'Date' }, [b.Typed(Date), b.Past()], PAST, FUTURE],
  'timestamp as text': [{ type: 'datetime' }, [cv.IsDateString()], PAST.toISOString(), 'Jan 5 2020'],
  time: [{ type: 'time' }, matching(/^1\d:\d\d:00$/), '10:30:00', '09:30:00'],
  'time without seconds': [{ type: 'string', columnType: 'time' }, matching(/^1\d:\d\d$/), '10:30', '09:30'],
  interval: [{ type: 'interval' }, matching(/^\d hours$/), '2 hours', '20 hours'],
  'char(3)': [{ type: 'string', columnType: 'char(3)' }, matching(/^\w\w$/), 'ab', 'a'],
  uuid: [{ type: 'uuid' }, matching(/^[\dA-F-]+$/), UUID, UUID.toLowerCase().replace('3', '4')],
  blob: [{ type: 'blob' }, [cv.IsInstance(Buffer)], Buffer.from('ab'), 'text'],
  'JSON with a Date': [{ type: 'json' }, [b.Valid(() => Visit)], made(Visit, { at: PAST }), { at: FUTURE }],
  'JSON with a list': [{ type: 'json' }, [b.Valid(() => [Visit])], [{ at: PAST }], [{ at: FUTURE }]],
  'JSON with a union': [
    { type: 'json' },
    [b.Valid(() => Payment)],
    { kind: 'card', issued: PAST },
    { kind: 'cash', amount: 0 },
  ],
  'JSON with a union that has no tag': [
    { type: 'json' },
    [b.Valid(() => Payment)],
    made(Card, { issued: PAST }),
    made(Cash, { amount: 0 }),
  ],
  'JSON with text': [{ type: 'json' }, matching(/a./), 'ab', 'b'],
  'array of text': [{ type: 'string[]' }, [b.Typed([String]), b.Size({ max: 1 })], ['a,b'], ['a', 'c']],
  'array of numbers': [{ type: 'array' }, [b.Typed([Number]), cv.Min(1, { each: true })], [1, 2], [0]],
  'array of bigints': [{ type: 'array' }, [b.Typed([BigInt]), b.Size({ max: 2 })], [1n, 2n], [1n, 2n, 3n]],
  enum: [{ enum: true, type: 'string', items: ['a', 'b'] }, [b.OneOf(['a'])], 'a', 'b'],
  'enum of numbers': [{ enum: true, type: 'number', items: [1, 2] }, [b.OneOf([1])], 1, 2],
  'array of enums': [
    { enum: true, array: true, type: 'number[]', items: [1, 2] },
    [cv.IsIn([1], { each: true })],
    [1],
    [2],
  ],
  'a reference to a decimal': [{ ...decimal, ref: true }, [b.Typed(Number), b.Positive()], 9.5, -1],
};

function classNamed(name, decorator, properties) {
  const { [name]: type } = { [name]: class {} };
  for (const [property, decorators] of Object.entries(properties))
    for (const decorate of decorators) decorate(type.prototype, property);
  decorator(type);
  return type;
}

const keyAndNote = () => ({
  id: [orm.PrimaryKey({ type: 'number' })],
  note: [orm.Property({ type: 'string' })],
});

const cases = Object.entries(COLUMNS).map(([name, [column, rules, valid, invalid]], index) => {
  const value = () => [(column.enum ? orm.Enum : orm.Property)({ ...column }), ...rules];
  const Part = classNamed(`Part${index}`, orm.Embeddable(), { value: value() });
  const Row = classNamed(`Row${index}`, orm.Entity(), { ...keyAndNote(), value: value() });
  const part = [orm.Embedded({ entity: () => Part }), b.Valid(() => Part)];
  const Owner = classNamed(`Owner${index}`, orm.Entity(), { ...keyAndNote(), part });
  return { name, column, valid, invalid, Part, Row, Owner };
});

@orm.Entity()
@b.Check((shift: Shift) => shift.pay + shift.bonus < 100, { path: 'pay' })
@b.Check((shift: Shift) => shift.starts < shift.ends, { path: 'starts' })
class Shift {
  @orm.PrimaryKey() id: number;
  @orm.Property({ type: 'bigint' }) @b.Positive() pay: number;
  @orm.Property() bonus: number;
  @orm.Property({ type: 'time' }) starts: string;
  @orm.Property({ type: 'time' }) ends: string;
  @orm.Property({ nullable: true }) @b.Length({ min: 2 }) name: string;
}

const entities = [Shift, ...cases.flatMap(({ Part, Row, Owner }) => [Part, Row, Owner])];
const { fork, refuses, close } = await open(entities, [new ConstraintSubscriber()]);
after(close);

const change = (entity, values) => async (em) => {
  em.assign(await em.findOneOrFail(entity, 1), values);
  await em.flush();
};

for (const { name, column, valid, invalid, Row, Owner } of cases) {
  test(`${name} is saved again, alone and embedded, and is still judged`, async () => {
    const places = [[Row, (value) => ({ value })]];
    if (!column.ref) places.push([Owner, (value) => ({ part: { value } })]);
    for (const [entity, holding] of places) {
      await insert(entity, { id: 1, note: 'old', ...holding(valid) })(fork());
      await change(entity, { note: 'new' })(fork());
      equal(await fork().count(entity, { note: 'new' }), 1);
    }
    const em = fork();
    const row = await em.findOneOrFail(Row, 1);
    row.value = column.ref ? orm.ref(invalid) : invalid;
    const error = await em.flush().catch((thrown) => thrown);
    equal(
      [error instanceof b.ConstraintViolationError, error?.violations?.[0].path.slice(0, 5)],
      [true, 'value'],
    );
  });
}

test("a rule of the user's sees the declared type, and is not excused for an unchanged value", async () => {
  await insert(Shift, { id: 1, pay: 50, bonus: 1, starts: '10:00:00', ends: '12:00:00' })(fork());
  await change(Shift, { bonus: 2 })(fork());
  await refuses(change(Shift, { bonus: 50 }), 'pay Check');
  await refuses(change(Shift, { ends: '09:00:00' }), 'starts Check');
  await fork().nativeUpdate(Shift, 1, { name: 'x' });
  await refuses(change(Shift, { bonus: 3 }), 'name Length');
});
