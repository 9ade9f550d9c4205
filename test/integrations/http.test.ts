import { Each, Positive } from 'builder-for';
import { localeFor, problemDetails } from 'builder-for/http';
import 'builder-for/locales/de';
import { judged } from '../support/helpers.js';

test('problem details point at each violation, with keys escaped', () => {
  expect(problemDetails(judged(Each(Positive()), { 'a/b~ é\ud800': 0 }))).toEqual({
    type: 'about:blank',
    title: 'Bad Request',
    status: 400,
    errors: [
      {
        pointer: '#/value/a~1b~0%20%C3%A9%EF%BF%BD',
        detail: 'must be greater than 0',
        constraint: 'Positive',
      },
    ],
  });
});

test.each([
  ['da, en;q=0.5, de-CH;q=0.8', 'de-CH'],
  ['de;q=0, en', 'en'],
  ['fr, *', undefined],
  ['de\r\nX: y', undefined],
  [undefined, undefined],
])('the locale for %j is %s', (header, locale) => {
  expect(localeFor(header)).toBe(locale);
});
