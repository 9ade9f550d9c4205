import { Each, Keys, Length, NotBlank, NotNull, Positive, Size } from 'builder-for';
import { brief, judged } from '../support/helpers.js';

test.each([
  [[1, 0], 'value[1]', ['value', 1]],
  [new Set([1, 0]), 'value[1]', ['value', 1]],
  [new Map([['eur', 0]]), 'value[eur]', ['value', 'eur']],
  [{ eur: 0, usd: 1 }, 'value[eur]', ['value', 'eur']],
])('@Each puts the index or key in the path: %#', (collection, path, segments) => {
  expect(judged(Each(Positive()), collection)).toMatchObject([{ path, segments, constraint: 'Positive' }]);
});

test('null elements and holes are judged like any missing value', () => {
  expect(judged(Each(Positive()), [null])).toEqual([]);
  expect(brief(judged(Each(NotNull()), new Array(1)))).toEqual(['value[0] NotNull']);
});

test('a mistyped collection or element gives one violation', () => {
  expect(brief(judged(Each(NotBlank(), Length(2)), 'ab'))).toEqual(['value Type']);
  expect(brief(judged(Each(NotBlank(), Length(2)), [1]))).toEqual(['value[0] Type']);
});

test('options after the parts apply to them all', () => {
  const decorator = Each(Positive(), { groups: ['strict'], message: 'too low' });
  expect(judged(decorator, [0])).toEqual([]);
  expect(judged(decorator, [0], { groups: ['strict'] })).toMatchObject([{ message: 'too low' }]);
});

test.each([
  ['key', ['one', 'two'], []],
  ['k', ['one', 'two'], ['value[k] key size must be at least 2']],
  ['key', ['only one'], ['value[key] size must be at least 2']],
  ['key', ['1', '2'], ['value[key][0] size must be at least 3', 'value[key][1] size must be at least 3']],
  [
    'k',
    ['1'],
    [
      'value[k] key size must be at least 2',
      'value[k] size must be at least 2',
      'value[k][0] size must be at least 3',
    ],
  ],
])('keys, values and their elements nest: %j → %j', (key, list, expected) => {
  const nested = [Keys(Size({ min: 2 })), Each(NotNull(), Size({ min: 2 }), Each(Size({ min: 3 })))];
  const violations = judged(nested, new Map([[key, list]]));
  expect(violations.map(({ path, message }) => `${path} ${message}`)).toEqual(expected);
});
