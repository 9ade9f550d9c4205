import {
  Each,
  Immutable,
  Integer,
  Keys,
  Length,
  mapOf,
  NotNull,
  nullable,
  OneOf,
  parse,
  Positive,
  ReadOnly,
  recordOf,
  Required,
  setOf,
  tryParse,
  Typed,
  unionOf,
  Valid,
} from 'builder-for';
import { classWith, refusals, refused } from '../support/helpers.js';

const read = (type, value, options?) => tryParse(classWith({ value: [Typed(type)] }), { value }, options);

test.each([
  [Date, '2024-02-29', new Date(Date.UTC(2024, 1, 29))],
  [Date, '2024-01-01T10:00', new Date(Date.UTC(2024, 0, 1, 10))],
  [Date, '2024-01-01T10:00:00.1239-02:30', new Date(Date.UTC(2024, 0, 1, 12, 30, 0, 123))],
  [Date, '0050-01-01', new Date('0050-01-01T00:00:00Z')],
  [BigInt, '-18446744073709551617', -18446744073709551617n],
  [BigInt, 7, 7n],
  [setOf(String), ['a', 'b'], new Set(['a', 'b'])],
  [mapOf(Date), { a: '1970-01-01' }, new Map([['a', new Date(0)]])],
  [mapOf(String, Number), { 7: 'a' }, new Map([[7, 'a']])],
  [recordOf([BigInt]), { a: ['1'] }, { a: [1n] }],
  [[nullable(Number)], [1, null], [1, null]],
  [Object, { a: [null, 'b'] }, { a: [null, 'b'] }],
])('reads %#: %p from %j', (type, sent, value) => {
  expect(read(type, sent).value.value).toEqual(value);
});

test.each([
  [String, [1, true, ['a'], {}]],
  [Number, ['1', true, [1], NaN, Infinity]],
  [Boolean, ['true', 1, 0]],
  [Date, ['2025-02-29', '2025-13-01', '2025-01-01T24:30', '01/02/2025', '2025', 'today', 0]],
  [BigInt, [2 ** 53, 1.5, '1.0', '0x10', ' 1', '']],
  [[String], ['a', { 0: 'a' }]],
  [setOf(String), [{}]],
  [mapOf(String), [[], 'a']],
  [recordOf(String), [[]]],
])('types are strict %#: %p', (type, values) => {
  for (const sent of values) expect([sent, refusals(read(type, sent))]).toEqual([sent, ['value Type']]);
});

test('nothing is dropped or merged on the way into a collection', () => {
  expect(refusals(read(setOf(Number), [1, 1]))).toEqual(['value UniqueElements']);
  expect(refusals(read([Number], [1, null, 'x']))).toEqual(['value[1] Type', 'value[2] Type']);
  expect(refusals(read(mapOf(Number, Number), { 1: 1, '01': 2 }))).toEqual(['value[01] Type']);
});

test('a type comes from the constraints, if they tell', () => {
  class Sample {
    @Positive() count;
    @Each(Length(1)) tags;
    @OneOf(['a']) choice;
    @Keys(Length(3, 3)) @Typed(recordOf(Number)) prices;
  }
  expect(refused(Sample, { count: '1', tags: [1], choice: 'b', prices: { e: 'x' } })).toEqual([
    'count Type',
    'tags[0] Type',
    'choice OneOf',
    'prices[e] Length',
    'prices[e] Type',
  ]);
});

test('a type that cannot be known is a wrong declaration, whatever the payload', () => {
  const Vague = classWith({ value: [NotNull()] });
  const Owner = classWith({ vague: [Valid(() => Vague)] });
  expect(() => tryParse(Owner, {})).toThrow('Subject.value: its type cannot be known. State it with @Typed');
});

describe('keys', () => {
  @Immutable()
  class Account {
    @ReadOnly() @OneOf(['member', 'admin']) role = 'member';
    @Required() @Length(1) name;
    internal = 0;
  }
  const sent = { name: 'Ada', role: 'admin', internal: 1, extra: 1 };

  test('that are unknown, undecorated or read-only are stripped or rejected', () => {
    expect(parse(Account, sent)).toEqual({ role: 'member', name: 'Ada', internal: 0 });
    expect(refused(Account, sent, { unknown: 'reject' })).toEqual([
      'role Unknown',
      'internal Unknown',
      'extra Unknown',
    ]);
  });

  test("are the input's own", () => {
    expect(refused(Account, Object.create({ name: 'Ada' }))).toEqual(['name Required']);
    expect(refused(classWith({ toString: [Required(), Length(1)] }), { toString: 1 })).toEqual([
      'toString Type',
    ]);
  });

  test('cannot be changed later under @Immutable', () => {
    expect(Object.isFrozen(parse([Account], [sent])[0])).toBe(true);
  });
});

describe('nested classes', () => {
  class Card {
    @Required() @Length(4, 4) digits;
  }
  class Cash {
    @Integer() change;
  }
  class Folder {
    @Valid(() => [Folder], { inverse: 'parent' }) folders = [];
    @Valid(() => [unionOf('kind', { card: Card, cash: Cash })]) payments;
    parent;
  }

  test('may be recursive, and point back at their owner', () => {
    const root = parse(Folder, { folders: [{ folders: [{}] }] });
    expect(root.folders[0].folders[0].parent.parent).toBe(root);
  });

  test('may nest to the limit on depth, and no further', () => {
    const nested = (levels) => (levels > 1 ? { folders: [nested(levels - 2)] } : {});
    expect([refused([Folder], [nested(511)]), refused(Folder, nested(513))]).toEqual([[], ['Limit']]);
    expect(refused([Folder], [nested(3)], { limits: { depth: 3 } })).toEqual(['Limit']);
  });

  test('are chosen by a tag', () => {
    const payments = [{ kind: 'cash' }, { kind: 'card', digits: '1234' }];
    expect(parse(Folder, { payments }, { unknown: 'reject' }).payments).toEqual([
      expect.any(Cash),
      expect.any(Card),
    ]);
    expect(refused(Folder, { payments: [{ kind: 'card' }, {}, { kind: 'constructor' }] })).toEqual([
      'payments[0].digits Required',
      'payments[1].kind OneOf',
      'payments[2].kind OneOf',
    ]);
  });
});
