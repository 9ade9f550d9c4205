import { parse, tryParse, Typed } from 'builder-for';
import { refused } from '../support/helpers.js';

class Search {
  @Typed(String) text;
  @Typed(Number) page = 1;
  @Typed(Boolean) exact;
  @Typed([Number]) ids;
  @Typed(Date) since;
}

test('URLSearchParams and FormData are coerced', () => {
  const query = new URLSearchParams('text=007&page=2e1&exact=on&ids=1&ids=-2.5&since=');
  const form = new FormData();
  for (const [key, value] of query) form.append(key, value);
  const expected = { text: '007', page: 20, exact: true, ids: [1, -2.5] };
  expect([parse(Search, query), parse(Search, form)]).toEqual([expected, expected]);
});

test("'' is absent, but for text", () => {
  expect(parse(Search, new URLSearchParams('text=&page=&exact=&ids='))).toEqual({ text: '', page: 1 });
});

test('a lone value becomes a list, and a repeated one is no scalar', () => {
  expect(parse(Search, new URLSearchParams('ids[]=1')).ids).toEqual([1]);
  expect(refused(Search, new URLSearchParams('page=1&page=2&text=a&text=b'))).toEqual([
    'text Type',
    'page Type',
  ]);
});

test.each([' 1', '0x10', '1_000', 'Infinity', '1e999', '9007199254740993', '1 2', '١'])(
  '%j is not guessed to be a number',
  (page) => {
    expect(refused(Search, { page }, { coerce: true })).toEqual(['page Type']);
  },
);

test('a file is not text', () => {
  const form = new FormData();
  form.append('text', new Blob(['a']));
  expect(refused(Search, form)).toEqual(['text Type']);
});

test('coercion can be turned off for a form', () => {
  expect(tryParse(Search, new URLSearchParams('page=2'), { coerce: false }).ok).toBe(false);
});
