import { addMessages, assertValid, Each, Length, Min, OneOf, Pattern, Positive } from 'builder-for';
import { english } from '../../src/rules/messages/en.js';
import { failure } from '../../src/rules/rule.js';
import { messageFor } from '../../src/report/messages.js';
import { classWith, instance, judged, messages } from '../support/helpers.js';

const messageOf = (decorator, value, locale?) => messages(judged(decorator, value, { locale }))[0];

test('a language is there only once it is imported, and serves its regions', async () => {
  expect(messageOf(Positive(), 0, 'de')).toBe('must be greater than 0');
  await import('builder-for/locales/de');
  expect(messageOf(Positive(), 0, 'de-CH')).toBe('muss größer als 0 sein');
  expect(messageOf(Positive(), 0)).toBe('must be greater than 0');
});

test.each(['de', 'fr', 'es'])(
  '%s has every message, with no placeholder that English lacks',
  async (locale) => {
    await import(`builder-for/locales/${locale}`);
    for (const [key, original] of Object.entries(english)) {
      const template = messageFor(failure(key), undefined, {}, locale);
      expect(template).not.toBe(original);
      for (const placeholder of template.match(/\{\w+\}/g) ?? []) expect(original).toContain(placeholder);
    }
  },
);

test("users' catalogues override single messages, and a message at the constraint beats them", () => {
  addMessages('en-PI', { Min: 'be {value} or more, matey' });
  expect(messageOf(Min(3), 0, 'en-pi')).toBe('be 3 or more, matey');
  expect(messageOf(Positive(), 0, 'en-PI')).toBe('must be greater than 0');
  expect(messageOf(Min(3, { message: 'more' }), 0, 'en-PI')).toBe('more');
});

test('placeholders are attributes; anything else stays as written', () => {
  expect(
    messageOf(Length(2, 3, { message: '{min}-{max} \\{min\\} {other} {constructor} $value' }), 'a'),
  ).toBe('2-3 {min} {other} {constructor} $value');
});

test('an attribute or a value is never expanded', () => {
  expect(messageOf(OneOf(['{values}', '$value', '$&']), 'x')).toBe('must be one of {values}, $value, $&');
  expect(messageOf(Pattern(/a/, { message: ({ value }) => `not ${value}` }), '{regexp}')).toBe(
    'not {regexp}',
  );
});

test("a key cannot start a line of its own in the error's message", () => {
  const subject = instance(classWith({ prices: [Each(Positive())] }), { prices: { 'a\nb': 0 } });
  expect(() => assertValid(subject)).toThrow("'prices[a\\u000ab]'");
});
