// For each column type, the properties that people declare on it.
import * as b from 'builder-for';
import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import { isServer } from '../support/engines.js';

/** @param type What the compiler would emit for the property. */
const sample = (type, rules, valid, invalid, options = {}) => ({ type, rules, valid, invalid, options });
const withOptions = (options, ...samples) => samples.map((each) => ({ ...each, options }));
const each = (types, samples) => types.split(', ').map((type) => [type, samples]);

class Visit {
  @b.Past() at: Date;
  @cv.IsDate() booked: Date;
}
class Card {
  @b.Length(4, 4) digits: string;
}
class Cash {
  @b.Positive() amount: number;
}
const make = (type, values) => Object.assign(new type(), values);
const [PAST, FUTURE] = [new Date(2001, 1, 3, 12), new Date(2037, 1, 3, 12)];
const UUID = '3F2504E0-4F89-41D3-9A0C-0305E82C3301';
const Payment = () => b.unionOf('kind', { card: Card, cash: Cash });

const discriminator = {
  property: 'kind',
  subTypes: [
    { name: 'card', value: Card },
    { name: 'cash', value: Cash },
  ],
};

const INTEGERS = [
  sample(Number, [b.Integer(), b.Positive()], 7, -7),
  sample(Number, [cv.IsInt(), cv.Min(1)], 7, -7),
];
const FLAGS = [
  sample(Boolean, [b.AssertTrue()], true, false),
  sample(Boolean, [cv.IsBoolean(), cv.Equals(false)], false, true),
];
const BIG_INTEGERS = [
  ...INTEGERS,
  sample(String, [cv.IsNumberString(), b.Pattern(/\d+/)], '12345', '-1'),
  sample(BigInt, [b.Positive()], 12345n, -1n),
];
const FRACTIONS = [
  sample(Number, [b.Positive(), b.Digits({ integer: 3, fraction: 1 })], 9.5, -9.5),
  sample(Number, [cv.IsNumber({ maxDecimalPlaces: 1 }), cv.Max(10)], 9.1, 10.5),
];
const DECIMALS = withOptions(
  { precision: 8, scale: 2 },
  ...FRACTIONS,
  sample(String, [b.DecimalMin('0.5')], '9.5', '0.25'),
  sample(String, [cv.IsDecimal({ decimal_digits: '1' }), cv.NotContains('-')], '9.5', '-9.5'),
);
const TEXTS = [
  sample(String, [b.NotBlank(), b.Length(2, 3)], 'ab ', 'a'),
  sample(String, [cv.IsEmail()], 'a@b.org', 'a'),
];
const PADDED = withOptions(
  { length: 3 },
  sample(String, [b.Pattern(/[a-z]{2}/)], 'ab', 'a'),
  sample(String, [cv.IsIn(['ab'])], 'ab', 'cd'),
);
const bytes = (...values) => Buffer.from(values);
const BYTES = [sample(Buffer, [cv.IsInstance(Uint8Array), cv.IsDefined()], bytes(1, 2), undefined)];
const DAYS = [
  sample(Date, [b.Past()], PAST, FUTURE),
  sample(Date, [cv.IsDate(), cv.MinDate(PAST)], PAST, new Date(1999, 0)),
  sample(String, [cv.IsDateString(), cv.Contains('2001')], '2001-02-03', '2037-02-03'),
];
const INSTANTS = [
  ...DAYS,
  sample(String, [cv.IsISO8601(), b.Pattern(/2001.*/)], PAST.toISOString(), FUTURE.toISOString()),
];
const TIMES = [
  sample(String, [cv.IsMilitaryTime()], '10:30', '10:30:15'),
  sample(String, [b.Pattern(/1\d:00/)], '10:00', '09:00'),
];
const CHOICES = [
  sample(String, [b.OneOf(['a'])], 'a', 'b', { enum: ['a', 'b'] }),
  sample(Number, [cv.IsEnum({ One: 1 })], 1, 2, { enum: [1, 2] }),
];
const DOCUMENTS = [
  sample(Visit, [b.Valid(() => Visit)], make(Visit, { at: PAST, booked: PAST }), {
    at: FUTURE,
    booked: PAST,
  }),
  sample(Array, [b.Valid(() => [Visit])], [{ at: PAST, booked: PAST }], [{ at: FUTURE, booked: PAST }]),
  sample(Object, [b.Valid(Payment)], make(Card, { digits: '1234' }), { kind: 'card', digits: '1' }),
  sample(Object, [b.Valid(Payment)], { kind: 'cash', amount: 2 }, { kind: 'cash', amount: -2 }),
  sample(Array, [b.Typed([Date]), b.Each(b.Past())], [PAST], [FUTURE]),
  sample(Object, [cv.IsNotEmptyObject()], { a: 1 }, {}),
  sample(
    Array,
    [cv.ValidateNested({ each: true }), Type(() => Visit)],
    [{ at: PAST, booked: PAST }],
    [{ at: FUTURE, booked: PAST }],
  ),
  sample(
    Visit,
    [cv.ValidateNested(), Type(() => Visit)],
    { at: PAST, booked: PAST },
    { at: FUTURE, booked: PAST },
  ),
  sample(
    Object,
    [cv.ValidateNested(), Type(() => Object, { discriminator })],
    { kind: 'cash', amount: 2 },
    { kind: 'cash', amount: -2 },
  ),
];
const listsOf = (options) =>
  withOptions(
    options,
    sample(Array, [b.Typed([Number]), b.Each(b.Positive())], [1, 2], [1, -2]),
    sample(Array, [b.Each(b.Positive())], [1, 2], [1, -2]),
    sample(Array, [cv.IsInt({ each: true }), cv.Min(1, { each: true })], [1, 2], [1, -2]),
  );
const WORDS = sample(Array, [cv.IsString({ each: true }), b.Size({ max: 1 })], ['a'], ['a', 'b']);
/** A value that is written as text. The driver may give it back in any form. */
const written = (valid, invalid, options?) => [
  sample(String, [cv.IsString(), cv.Equals(valid)], valid, invalid, options),
  sample(String, [b.OneOf([valid])], valid, invalid, options),
];
const UUIDS = [sample(String, [b.Uuid(), b.Pattern(/3F.*/)], UUID, `4${UUID.slice(1)}`)];
const SHAPES = {
  point: 'POINT(# 2)',
  geometry: 'POINT(# 2)',
  linestring: 'LINESTRING(# 2, 3 4)',
  polygon: 'POLYGON((0 0, # 0, 1 1, 0 0))',
  multipoint: 'MULTIPOINT(# 2, 3 4)',
  multilinestring: 'MULTILINESTRING((# 2, 3 4))',
  multipolygon: 'MULTIPOLYGON(((0 0, # 0, 1 1, 0 0)))',
  geometrycollection: 'GEOMETRYCOLLECTION(POINT(# 2))',
};
const RANGES = { int4: [1, 5], int8: [1, 5], num: [1, 5], ts: ['2001-02-03', '2002-02-03'] };
Object.assign(RANGES, { tstz: RANGES.ts, date: RANGES.ts });

/** TypeORM's own types, which every driver has. */
export const PORTABLE = [
  [Number, INTEGERS],
  [String, TEXTS],
  [Boolean, FLAGS],
  [Date, DAYS.slice(0, 2)],
  ['simple-json', DOCUMENTS],
  ['simple-enum', CHOICES],
  ['simple-array', [WORDS, ...listsOf({}), sample(Array, [cv.IsBoolean({ each: true })], [true], ['x'])]],
];

const COMMON = [
  ...each('int, integer, smallint, mediumint, int2, int4', INTEGERS),
  ['tinyint', [...INTEGERS, ...FLAGS]],
  ...each('bigint, int8, unsigned big int', BIG_INTEGERS),
  ...each('real, float, float4, float8, double, double precision', FRACTIONS),
  ...each('decimal, numeric, dec, fixed', DECIMALS),
  ...each('varchar, nvarchar, character varying, varying character, national varchar', TEXTS),
  ...each('text, tinytext, mediumtext, longtext, citext, clob', TEXTS),
  ...each('char, character, nchar, native character, national char', PADDED),
  ...each('bytea, blob, tinyblob, mediumblob, longblob, varbinary', BYTES),
  ...each('bool, boolean', FLAGS),
  ['date', DAYS],
  ...each(
    'datetime, timestamp, timestamptz, timestamp with time zone, timestamp without time zone',
    INSTANTS,
  ),
  ...each('time, timetz, time with time zone, time without time zone', TIMES),
  ...each('json, jsonb', DOCUMENTS),
  ['enum', CHOICES],
  ['uuid', UUIDS],
];

/** Pairs of a type and its samples. A type may come more than once. */
export const SAMPLES = {
  sqlite: [...COMMON, ...each('int, smallint', FLAGS)],
  postgres: [
    ...COMMON,
    ...each('int, bigint, numeric', listsOf({ array: true })),
    ['bigint', [sample(Array, [b.Typed([BigInt]), b.Each(b.Positive())], [1n], [-1n], { array: true })]],
    ['text', withOptions({ array: true }, WORDS)],
    // PGlite cannot write a list of an enum that was made after it started.
    ['enum', isServer ? withOptions({ array: true, enum: ['a', 'b'] }, WORDS) : []],
    [
      'timestamptz',
      [
        sample(Array, [cv.IsDateString({}, { each: true })], [PAST.toISOString()], undefined, {
          array: true,
        }),
      ],
    ],
    ['money', [...FRACTIONS, ...written('9.5', '1')]],
    [
      'hstore',
      [
        sample(Object, [cv.IsNotEmptyObject()], { a: '1' }, {}, { hstoreType: 'object' }),
        ...written('a=>1', 'b=>1'),
      ],
    ],
    ...each('bit, varbit, bit varying', written('101', '111', { length: 3 })),
    ['interval', written('90 minutes', '2 days')],
    ['point', written('1,2', '3,4')],
    ...each('line, lseg, box, path, polygon', written('(0, 0), (1, 2)', '(0, 0), (3, 4)')),
    ['circle', written('1,2,3', '1,2,4')],
    ...each('cidr, inet', [sample(String, [cv.IsIP(4)], '192.0.2.1', '2001:db8::1')]),
    ...each('macaddr, macaddr8', written('08-00-2B-01-02-03', '08-00-2B-01-02-04')),
    ...each('tsvector, tsquery, ltree', written('cat', 'dog')),
    ['xml', written('<a/>', '<b/>')],
    ['jsonpath', written('$.a', '$.b')],
    ...Object.entries(RANGES).flatMap(([name, [from, to]]) => [
      [`${name}range`, written(`[${from},${to}]`, 'empty')],
      [`${name}multirange`, written(`{[${from},${to}]}`, '{}')],
    ]),
    ['cube', listsOf({})],
  ],
  mariadb: [
    ...COMMON,
    ...each('int, smallint', FLAGS),
    ['bit', [...FLAGS, sample(Number, [b.Integer(), b.Max(5)], 5, 6, { precision: 3 })]],
    ['year', [sample(Number, [b.Min(2000)], 2001, 1999), ...written('2001', '1999')]],
    ['set', withOptions({ enum: ['a', 'b'] }, WORDS)],
    ['binary', withOptions({ length: 3 }, ...BYTES)],
    ...each('binary, varbinary', written('ab', 'cd', { length: 3 })),
    ['inet4', [sample(String, [cv.IsIP(4), cv.Contains('.1')], '192.0.2.1', '192.0.2.2')]],
    ['inet6', written('2001:DB8:0::1', '2001:db8::2')],
    ...Object.entries(SHAPES).map(([type, text]) => [
      type,
      written(text.replace('#', '1'), text.replace('#', '7')),
    ]),
  ],
};

/** The types that need what the tested engines lack. */
export const SKIPPED = {
  sqlite: {},
  postgres: { geometry: 'PostGIS', geography: 'PostGIS', vector: 'pgvector', halfvec: 'pgvector' },
  mariadb: { vector: 'MariaDB 11.7' },
};
