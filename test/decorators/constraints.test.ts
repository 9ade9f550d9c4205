import * as rules from 'builder-for';
import { brief, classWith, judged, messages } from '../support/helpers.js';

const NOW = new Date('2030-06-01T12:00:00Z');
const [EARLIER, LATER] = [new Date(+NOW - 1), new Date(+NOW + 1)];
const clock = () => NOW;

enum Level {
  Low,
  High,
}

// Name, arguments, values that pass, values that fail, a value of the wrong type, the message.
// prettier-ignore
const TABLE = [
  ['NotEmpty', [], [' ', [null], new Set([1]), new Map([[1, 1]]), { a: 1 }], ['', [], new Set(), new Map(), {}], 1, 'must not be empty'],
  ['NotBlank', [], ['a', ' a', '\u001c'], ['', ' \t\n', '\u00a0', '\ufeff'], 1, 'must not be blank'],
  ['Length', [2, 3], ['ab', 'abc', '😀😀😀'], ['a', '😀', 'abcd'], ['a', 'b'], 'length must be between 2 and 3'],
  ['Length', [{ min: 2 }], ['ab'], ['a'], 12, 'length must be at least 2'],
  ['Length', [{ max: 1 }], ['', '😀'], ['ab'], 1, 'length must be at most 1'],
  ['Size', [{ min: 1, max: 2 }], ['😀😀', [1], new Set([1, 2]), { a: 1 }], [[], 'abc', new Map(), { a: 1, b: 2, c: 3 }], 1, 'size must be between 1 and 2'],
  ['Pattern', [/a|b+/g], ['a', 'bb', 'bb'], ['ab', 'a\n', ''], 1, 'must match "a|b+"'],
  ['Pattern', [/^a$/im], ['A'], ['a\na', 'b\na'], 1, 'must match "^a$"'],
  ['Email', [], ['a@example.com'], ['', 'a@', 'a\ud800@example.com'], 1, 'must be a well-formed email address'],
  ['Url', [], ['https://example.com/a?b', 'http://localhost:80'], ['', 'example.com', 'javascript:go()'], 1, 'must be a valid URL'],
  ['Uuid', [], ['3f2b8c1e-7d4a-4e6b-9a10-5c8d2e7f1a3b'], ['', '3f2b8c1e'], 1, 'must be a valid UUID'],
  ['Min', [5], [5, 5n, Infinity], [4.9, 4n, NaN], '6', 'must be greater than or equal to 5'],
  ['Max', [2n ** 64n], [2n ** 64n, 1], [2n ** 64n + 1n, Infinity, NaN], '1', 'must be less than or equal to 18446744073709551616'],
  ['Range', [{ max: 5 }], [0, 5], [-1, 6], '1', 'must be between 0 and 5'],
  ['Positive', [], [1e-9, 1n], [0, -0, -1, NaN], '1', 'must be greater than 0'],
  ['PositiveOrZero', [], [0, -0, 0n], [-1, NaN], '1', 'must be greater than or equal to 0'],
  ['Negative', [], [-1, -1n], [0, -0, NaN], '-1', 'must be less than 0'],
  ['NegativeOrZero', [], [0, -0, -1], [1, NaN], '0', 'must be less than or equal to 0'],
  ['Integer', [], [0, -3, 2n ** 70n], [0.5, 2 ** 53, NaN, Infinity], '1', 'must be an integer'],
  ['DecimalMin', ['0.1'], ['0.10', 0.1, '1e999999999', 1n], ['0.09999999999999999999', '1e-999999999', 'x', ' 1', ''], true, 'must be greater than or equal to 0.1'],
  ['DecimalMax', ['1e3', { inclusive: false }], ['999.999999999999999999', '-1e999999999'], ['1000.0', 1000n, `1e${'9'.repeat(50_000)}`], true, 'must be less than 1e3'],
  ['Digits', [{ integer: 2, fraction: 1 }], ['-099.5', 1.5, 99n, '9e1'], ['1.50', 100, '1e999999999', '1e-999999999', NaN], true, 'must have at most 2 digits before the point and 1 after it'],
  ['Past', [], [EARLIER], [NOW, LATER], '2020-01-01', 'must be in the past'],
  ['PastOrPresent', [], [EARLIER, NOW], [LATER], new Date(NaN), 'must not be in the future'],
  ['Future', [], [LATER], [NOW, EARLIER], 4e12, 'must be in the future'],
  ['FutureOrPresent', [], [NOW, LATER], [EARLIER], {}, 'must not be in the past'],
  ['AssertTrue', [], [true], [false], 1, 'must be true'],
  ['AssertFalse', [], [false], [true], 0, 'must be false'],
  ['OneOf', [['a', 'b']], ['a'], ['A', ''], 1, 'must be one of a, b'],
  ['OneOf', [Level], [Level.Low, Level.High], [2], 'Low', 'must be one of 0, 1'],
  ['UniqueElements', [], [[1, '1'], [{ a: 1 }, { a: 2 }]], [[null, null], [{ a: [1] }, { a: [1] }], [NOW, new Date(NOW)]], 'aa', 'must not contain duplicates'],
];

describe.each(TABLE)('@%s %#', (name, args, passing, failing, mistyped, message) => {
  const judge = (value) => judged(rules[name](...args), value, { clock });

  test('passes good values', () => {
    for (const value of passing) expect([value, brief(judge(value))]).toEqual([value, []]);
  });

  test('refuses bad values with its message', () => {
    for (const value of failing) {
      expect([value, judge(value)]).toMatchObject([value, [{ path: 'value', constraint: name, message }]]);
    }
  });

  test('gives one Type violation for a value of another type', () => {
    for (const value of [mistyped, Symbol('odd'), () => 1])
      expect(brief(judge(value))).toEqual(['value Type']);
  });

  test('passes a missing value, unless it is about presence', () => {
    const expected = name.startsWith('Not') ? [`value ${name}`] : [];
    expect([brief(judge(null)), brief(judge(undefined))]).toEqual([expected, expected]);
  });
});

test('@Required and @NotNull refuse only missing values, and @Null all others', () => {
  for (const value of [null, undefined, 0, '', false]) {
    const all = [rules.Required(), rules.NotNull(), rules.Null()];
    expect(brief(judged(all, value))).toEqual([value == null ? 'value Required' : 'value Null']);
  }
});

test('@UniqueElements uses the equals method of its elements', () => {
  class Name {
    constructor(readonly text) {}
    equals(other) {
      return this.text.toLowerCase() === other.text.toLowerCase();
    }
  }
  expect(judged(rules.UniqueElements(), [new Name('a'), new Name('A')])).toHaveLength(1);
  expect(judged(rules.UniqueElements(), [new Name('a'), new Name('b')])).toEqual([]);
});

test('a constraint may be repeated, each time with its own message', () => {
  const both = [
    rules.Pattern(/.*\d.*/, { message: 'digit' }),
    rules.Pattern(/.*[a-z].*/, { message: 'letter' }),
  ];
  expect(messages(judged(both, '!'))).toEqual(['digit', 'letter']);
});

test.each([
  [() => rules.Length(9, 3), '@Length has min 9 above max 3. Swap them.'],
  [() => rules.Length({}), "@Length needs a 'min' or a 'max'."],
  [() => rules.Size({ min: -1 }), '@Size takes whole numbers from 0 up.'],
  [() => rules.Range({ min: 2, max: 1 }), '@Range has min 2 above max 1.'],
  [() => rules.Min('5'), '@Min takes a number or a bigint.'],
  [() => rules.DecimalMin('1,5'), '@DecimalMin takes a decimal as text'],
  [() => rules.Digits({ integer: 1 }), "@Digits needs 'integer' and 'fraction'"],
  [() => rules.Pattern('a+'), '@Pattern takes a regular expression'],
  [() => rules.OneOf([]), '@OneOf takes an enum, or an array'],
  [() => rules.Email({ each: true }), "@Email has no option 'each'. Wrap it in @Each"],
  [() => rules.NotNull({ groups: [rules.sequence('a')] }), '@NotNull takes an array of groups.'],
  [() => rules.Each(rules.NotBlank), "@Each takes builder-for's constraints, called"],
  [() => rules.Valid(class Address {}), '@Valid takes a function that returns the type'],
])('a wrong declaration names class, property and fix: %#', (decorator, fix) => {
  const declare = () => classWith({ value: [decorator()] });
  expect(declare).toThrow(rules.ConstraintDefinitionError);
  expect(declare).toThrow(`Subject.value: ${fix}`);
});

test.each([
  ['Length', ['', 'a', 'abc']],
  ['Size', [[], [1], [1, 2, 3]]],
  ['Range', [0, 1, 3]],
])('@%s takes its bounds as arguments too', (name, values) => {
  const outcomes = (...args) => values.map((value) => messages(judged(rules[name](...args), value)));
  expect(outcomes(1, 2).map(({ length }) => length)).toEqual([1, 0, 1]);
  expect(outcomes(1, 2)).toEqual(outcomes({ min: 1, max: 2 }));
  expect(outcomes(1)).toEqual(outcomes({ min: 1 }));
  expect(outcomes(1, 2, { message: 'no' })).toEqual([['no'], [], ['no']]);
  expect(outcomes({ min: 1 }, { message: 'no' })).toEqual([['no'], [], []]);
  expect(() => outcomes(2, 1)).toThrow('Swap them');
});

test('@Range takes bigints as arguments', () => {
  expect(brief(judged(rules.Range(1n, 2n), 3n))).toEqual(['value Range']);
});

test('constraints that no value can meet together are a wrong declaration', () => {
  expect(() => judged([rules.Email(), rules.Positive()], 1)).toThrow(/Subject.value: no value fits/);
});
