// Varied classes, each with payloads that are mostly right for it.
import * as b from 'builder-for';
import fc from 'fast-check';
import { classWith } from './helpers.js';

const ODD_KEYS = ['__proto__', 'constructor', 'prototype', 'toString', 'then'];
const NAMES = ['a', 'b', 'c', 'two words', '");throw 1;//', '`${x}`\n\u2028\\'];

export const anyJson = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, 0, -1, 1.5, 1e21, '', 'a', '1', '2025-01-01'),
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.array(tie('json'), { maxLength: 3 }),
    fc
      .array(fc.tuple(fc.constantFrom(...NAMES, ...ODD_KEYS, 'kind'), tie('json')), { maxLength: 4 })
      .map(Object.fromEntries),
  ),
})).json;

const mostly = (right) => fc.oneof({ weight: 12, arbitrary: right }, anyJson);
const text = fc.constantFrom('a', 'ab', 'ab', 'abc', 'aa', '😀😀', '', ' ', 'abcde');
const number = fc.constantFrom(1, 1, 2, 2, 3, 0, -1, 2.5);
const some = (...decorators) => fc.subarray(decorators, { maxLength: Math.min(2, decorators.length) });

/** A field is `{ decorators, sent }`: how it is declared, and an arbitrary for its payload. */
const field = (type, options, sent) =>
  options.map((decorators) => ({ decorators: [type, ...decorators], sent: mostly(sent) }));

const listOf = (element) => fc.array(element, { maxLength: 3 });
const keyed = (element) =>
  listOf(fc.tuple(fc.constantFrom('k', 'key', ...ODD_KEYS), element)).map(Object.fromEntries);

const SIMPLE_FIELDS = [
  field(
    b.Typed(String),
    some(
      b.NotBlank(),
      b.Length(2, 4),
      b.Pattern(/a.*/u),
      b.OneOf(['a', 'ab', '");throw 1;//']),
      b.Size({ max: 2, groups: ['g'] }),
    ),
    text,
  ),
  field(
    b.Typed(Number),
    some(b.NotNull(), b.Positive(), b.Integer(), b.Range({ max: 2 }), b.Null({ groups: ['g'] })),
    number,
  ),
  field(b.Typed(Boolean), some(b.Required(), b.AssertTrue()), fc.boolean()),
  field(b.Typed(BigInt), some(b.NotNull()), fc.constantFrom(1, '12345678901234567890', '1.5')),
  field(
    b.Typed(Date),
    some(b.NotNull()),
    fc.constantFrom('2020-01-01', '2020-01-01T00:00:00Z', '2020-02-30'),
  ),
  field(
    b.Typed([String]),
    some(b.NotEmpty(), b.UniqueElements(), b.Each(b.Length({ max: 3 }))),
    listOf(mostly(text)),
  ),
  field(b.Typed(b.setOf(Number)), some(b.Size({ max: 2 }), b.Each(b.Positive())), listOf(number)),
  field(
    b.Typed(b.mapOf([b.nullable(Number)])),
    some(b.NotEmpty(), b.Keys(b.Length({ max: 9 }))),
    keyed(listOf(fc.option(number))),
  ),
  field(b.Typed(Object), some(b.NotNull()), anyJson),
];

function nestedFields({ type, payload }) {
  const tagged = payload.map((sent) => ({ kind: 'one', ...sent }));
  return fc.oneof(
    field(
      b.Valid(() => type),
      some(b.NotNull()),
      payload,
    ),
    field(
      b.Valid(() => [type], { convert: { Default: 'g' } }),
      some(b.Size({ min: 1 })),
      listOf(payload),
    ),
    field(
      b.Valid(() => [type], { inverse: 'owner' }),
      some(b.NotNull()),
      listOf(mostly(payload)),
    ),
    field(
      b.Valid(() => b.recordOf(type)),
      some(b.NotNull()),
      keyed(payload),
    ),
    field(
      b.Valid(() => b.unionOf('kind', { one: type })),
      some(b.NotNull()),
      tagged,
    ),
  );
}

function classes(depth, fields) {
  const nested = depth > 0 ? [{ weight: 5, arbitrary: classes(depth - 1, fields).chain(nestedFields) }] : [];
  return fc
    .dictionary(fc.constantFrom(...NAMES), fc.oneof(...fields, ...nested), { minKeys: 1, maxKeys: 3 })
    .map((byName) => {
      const part = (key) =>
        Object.fromEntries(Object.entries(byName).map(([name, each]) => [name, each[key]]));
      const complete = fc.record(part('sent'), { noNullPrototype: true });
      const partial = fc.record(
        { ...part('sent'), extra: anyJson },
        { requiredKeys: [], noNullPrototype: true },
      );
      return {
        type: classWith(part('decorators')),
        payload: fc.oneof({ weight: 4, arbitrary: complete }, partial),
      };
    });
}

/** `[class, payloads, options]`. `more` adds fields as `[decorators, sent]`. */
export function cases(more = []) {
  const fields = [
    ...SIMPLE_FIELDS,
    ...more.map(([decorators, sent]) => fc.constant({ decorators, sent: mostly(sent) })),
  ];
  const options = fc.record(
    { unknown: fc.constant('reject'), groups: fc.constant([b.Default, 'g']) },
    { requiredKeys: [] },
  );
  return classes(2, fields).chain(({ type, payload }) =>
    fc.tuple(fc.constant(type), fc.array(mostly(payload), { minLength: 8, maxLength: 8 }), options),
  );
}

export const values = { text, number, listOf };
