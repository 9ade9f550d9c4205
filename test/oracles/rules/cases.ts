// Every rule, ours and class-validator's, with arguments to try it on, and values to put to it.
import * as b from 'builder-for';
import * as cv from 'class-validator';

enum Level {
  Low,
  High,
}
const RESOLUTIONS = { '720p': 'hd', '1080p': 'full', sd: 'sd' };
const BOUNDS = [[2], [-1.5], [0], [Infinity], [-Infinity]];
const COUNTS = [[0], [1], [3]];

// A rule that is not listed takes no arguments.
// prettier-ignore
const STOCK_ARGUMENTS = {
  Equals: [['a'], [2], [true], [null]], NotEquals: [['a']],
  IsIn: [[['a', 'b']], [[1, 2]], [['a', 1]], [['a', null]], [[true]]], IsNotIn: [[['a']]],
  IsEnum: [[['a', 'b']], [Level], [RESOLUTIONS], [{ A: 'a', One: 1 }]],
  Min: BOUNDS.slice(0, 3).concat([[-Infinity]]), Max: BOUNDS.slice(0, 4), IsDivisibleBy: [[3]],
  IsNumber: [[{}], [{ maxDecimalPlaces: 1 }], [{ allowNaN: true }]],
  Length: [[1, 3], [2, undefined], [1, Infinity], [1.5, 3.5], [0, 0]], MinLength: COUNTS, MaxLength: [...COUNTS, [Infinity]], IsByteLength: [[2, 9]],
  Matches: [[/a/], [/^[a-z]+$/g], [/^A/i], [/\p{L}/], [/^\p{L}+$/u], [new RegExp('^\\d\\-$')], ['^b', 'i']].map(([a, b]) => (b ? [a, b] : [a])),
  Contains: [['a.']], NotContains: [['a']],
  IsEmail: [[undefined], [{ require_tld: false }]], IsUrl: [[undefined], [{ require_protocol: true }]],
  IsUUID: [[undefined], ['4'], [5], ['3'], ['all']],
  IsDateString: [[undefined], [{ strict: true }]], IsHash: [['md5'], ['sha256']], IsPostalCode: [['DE']],
  IsIdentityCard: [['ES']], IsPassportNumber: [['US']], IsInstance: [[Object]],
  MinDate: [[new Date('2020-01-01')]], MaxDate: [[() => new Date('2020-01-01')]],
  ArrayContains: [[['a']]], ArrayNotContains: [[['a']]], ArrayMinSize: COUNTS, ArrayMaxSize: [...COUNTS, [Infinity]],
};

// prettier-ignore
const OUR_ARGUMENTS = {
  NotNull: [[], [{ ifPresent: true }]], Length: [[1, 3], [{ min: 2 }], [1, Infinity]], Size: [[1, 3], [{ max: 1 }]],
  Pattern: [[/a/], [/[a-z]+/g], [/A/i], [/\p{L}/], [/\p{L}+/u]],
  Min: [...BOUNDS, [2n]], Max: [...BOUNDS, [2n ** 64n + 1n]], Range: [[1, 3], [1, Infinity]],
  MultipleOf: [[3], [0.5], [0.1], [2n]], DecimalMin: [['0.1'], ['1', { inclusive: false }]], DecimalMax: [['1.5']],
  Digits: [[{ integer: 1, fraction: 1 }]], OneOf: [[['a', 'b']], [Level], [RESOLUTIONS], [['a', 1, true]], [[1n]]],
  MediaType: [['image/png']],
};

const NO_RULES = /^(?:Validat|Allow$|IsOptional$|MetadataStorage$)/;
const OUR_OTHERS =
  /^(?:Abstract|Constraint|Constructor|Check$|Default$|Strict|Each$|Group|Immutable|Keys$|ReadOnly|Split|Trim|Typed|Valid|ValueObject)/;

function casesIn(library, excluded, table) {
  const names = Object.keys(library).filter((name) => /^[A-Z][a-z]/.test(name) && !excluded.test(name));
  return names.flatMap((name) =>
    (table[name] ?? [[]]).map((args) => ({
      label: `${name}(${args.map((arg) => (arg instanceof RegExp || typeof arg !== 'object' ? String(arg) : JSON.stringify(arg, (_, each) => (typeof each === 'bigint' ? `${each}n` : each)))).join(', ')})`,
      make: library[name],
      args,
    })),
  );
}

/** `alone` and `each` give the decorators. class-validator's take their options last. */
export const STOCK_CASES = casesIn(cv, NO_RULES, STOCK_ARGUMENTS).map(({ label, make, args }) => {
  const names = /\((.*?)\)/.exec(String(make))[1].split(',');
  const at = names.findIndex((name) => /OptionsOrValidation|OrAnnotationOptions|OrOptions/i.test(name));
  const count = Math.max(args.length, at >= 0 ? at : names.length - 1);
  const before = Array.from({ length: count }, (_, index) => args[index]);
  return { label: `cv.${label}`, alone: () => make(...args), each: () => make(...before, { each: true }) };
});

export const OUR_CASES = casesIn(b, OUR_OTHERS, OUR_ARGUMENTS).map(({ label, make, args }) => ({
  label,
  alone: () => make(...args),
  each: () => b.Each(make(...args)),
}));

const UUID = '3f2b8c1e-7d4a-4e6b-9a10-5c8d2e7f1a3b';

// Formats are tried with text that is plainly of them, or plainly not: at the edges, grammars differ.
// prettier-ignore
const SCALARS = [
  null, true, false, 0, 1, 2, 3, 6, -1, -1.5, 0.1, 0.3, 0.25, 1.5, 2.5, 1e15,
  '', ' ', 'a', 'b', 'A', 'ab', 'a.', 'abc', 'abcd', 'é', '😀😀', 'p{L}', '1-', '1', '1.5', 'true', 'hd', 'sd', 'Low',
  'ada@example.org', 'https://example.org/a', 'example.org', UUID, UUID.replace('-4', '-5'), UUID.replace('-4', '-3'), UUID.toUpperCase(),
  '2001-02-03', '2001-02-03T04:05:06Z', '2201-02-03T04:05:06Z',
];

/** JSON values: every scalar, and seeded lists and records of them. */
export function valuesFrom(random) {
  const list = () => Array.from({ length: random.below(5) }, () => random.one(SCALARS));
  const lists = [
    [],
    [[]],
    ...SCALARS.flatMap((each) => [[each], [each, each]]),
    ...Array.from({ length: 20 }, list),
  ];
  return [...SCALARS, ...lists, {}, { a: 1 }, [{}], [{ a: 'b' }]];
}
