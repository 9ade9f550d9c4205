import * as b from 'builder-for';
import { fixtureFor, invalidPayloadsFor } from 'builder-for/fixtures';
import 'builder-for/locales/de';
import fc from 'fast-check';
import { brief, classWith, judged, messages, SEEDED, thrownBy } from '../support/helpers.js';

test('it is exact for decimal steps and bigints', () => {
  const units = fc.bigInt({ min: -(10n ** 12n), max: 10n ** 12n });
  const property = fc.property(units, fc.bigInt({ min: 1n, max: 40n }), fc.nat(9), (value, step, places) => {
    const asNumber = (whole) => Number(`${whole}e-${places}`);
    for (const each of [value, value * step]) {
      const expected = each % step === 0n ? [] : ['value MultipleOf'];
      expect(brief(judged(b.MultipleOf(asNumber(step)), asNumber(each)))).toEqual(expected);
      expect(brief(judged(b.MultipleOf(step * 10n ** 20n), each * 10n ** 20n))).toEqual(expected);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});

test.each([0, -1, NaN, Infinity, '2'])('a step of %p is a definition error', (step) => {
  expect(thrownBy(() => classWith({ value: [b.MultipleOf(step)] })).message).toMatch('above 0');
});

test('its schema has the keyword only where validators divide exactly', () => {
  const schemaFor = (step) => b.toJsonSchema(classWith({ value: [b.MultipleOf(step)] })).properties.value;
  expect([schemaFor(6).multipleOf, schemaFor(0.25).multipleOf]).toEqual([6, 0.25]);
  expect(schemaFor(0.1)).toEqual({ type: ['number', 'null'], $comment: 'Also checked: MultipleOf' });
});

test.each([
  [[b.MultipleOf(0.05), b.Range(0.11, 0.17)], 0.15],
  [[b.MultipleOf(0.25), b.Integer(), b.Range(2.5, 3.5)], 3],
  [[b.MultipleOf(6), b.MultipleOf(4), b.Range(-23, -1)], -12],
  [[b.MultipleOf(10n ** 20n), b.Positive(), b.Max(10n ** 20n)], 10n ** 20n],
])('a fixture finds the one multiple within the bounds (%#)', (rules, value) => {
  const type = classWith({ value: [b.NotNull(), ...rules] });
  expect(fixtureFor(type).build().value).toBe(value);
});

test('it has an invalid payload', () => {
  const payloads = invalidPayloadsFor(classWith({ value: [b.MultipleOf(0.05)] }));
  expect(payloads.map(({ constraint }) => constraint)).toEqual(['MultipleOf']);
});

test("a user's rule of that name takes on nothing of it", () => {
  const own = (message?) =>
    b.defineConstraint({ name: 'MultipleOf', message, accepts: ['number'], validate: () => false });
  const inGerman = (rule) => messages(judged(rule, 7, { locale: 'de' }));
  expect(inGerman(b.MultipleOf(6))).toEqual(['muss ein Vielfaches von 6 sein']);
  expect([...inGerman(own('in sixes')({ step: 6 })), ...inGerman(own()({ step: 6 }))]).toEqual([
    'in sixes',
    'is invalid',
  ]);
  expect(
    b.toJsonSchema(classWith({ value: [own()({ step: 6 })] })).properties.value.multipleOf,
  ).toBeUndefined();
});
