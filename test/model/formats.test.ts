// A quick test may say yes only where class-validator does.
import { parse, tryParse } from 'builder-for';
import { isDateString, isEmail, isISO8601, isURL, isUUID } from 'class-validator';
import fc from 'fast-check';
import { commonUuid, isCommonEmail, isCommonIsoDate, isCommonUrl } from '../../src/rules/formats.js';
import { SEEDED } from '../support/helpers.js';

const ODD = [...'.-_@:/?#%+ <>"\\\n\0aZ09gé😀', '..', '--', 'xn--', 'a'.repeat(50), 'a'.repeat(64)];

/** The text itself, or the text with up to two pieces put in, taken out or replaced. */
const nearly = (text) =>
  fc
    .tuple(text, fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...ODD)), { maxLength: 2 }))
    .map(([start, edits]) =>
      edits.reduce((now, [at, cut, put]) => {
        const index = at % (now.length + 1);
        return now.slice(0, index) + put + now.slice(index + cut);
      }, start),
    );

const host = fc.stringMatching(/^([a-zA-Z0-9]{1,8}(-[a-z0-9]{1,3})?\.){1,2}[a-z]{2,4}$/);
const email = fc.tuple(fc.stringMatching(/^[\w+]{1,8}(\.\w{1,4})?$/), host).map((parts) => parts.join('@'));
const url = fc
  .tuple(fc.constantFrom('http://', 'https://'), host, fc.stringMatching(/^([/?#][!-~]{0,12})?$/))
  .map((parts) => parts.join(''));
const instant = fc
  .date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
  .map((date) => date.toISOString());
const iso = instant.chain((text) => fc.constantFrom(text, text.slice(0, 10), `${text.slice(0, 19)}Z`));

test.each([
  ['email', isCommonEmail, isEmail, email],
  [
    'URL',
    isCommonUrl,
    (text) => isURL(text) && isURL(text, { require_protocol: true, require_tld: false }),
    url,
  ],
  ['UUID', commonUuid(), isUUID, fc.uuid()],
  ['UUID 4', commonUuid('4'), (text) => isUUID(text, 4), fc.uuid({ version: [4, 5] })],
  ['ISO date', isCommonIsoDate, (text) => isISO8601(text) && isDateString(text), iso],
])('the quick test of a %s', (_name, isCommon, isAccepted, usual) => {
  const texts = fc.sample(nearly(usual), { ...SEEDED, numRuns: 6000 });
  const passed = texts.filter((text) => isCommon(text));
  expect(passed.filter((text) => !isAccepted(text))).toEqual([]);
  expect(passed.length).toBeGreaterThan(1000);
  expect(texts.length - passed.length).toBeGreaterThan(1000);
});

test('a date in its common spelling is read as Date reads it', () => {
  fc.assert(
    fc.property(iso, (text) => expect(parse(Date, text)).toEqual(new Date(text))),
    SEEDED,
  );
});

test('the end of each month is where Date has it', () => {
  for (const year of [1900, 2000, 2023, 2024]) {
    for (let month = 1; month <= 12; month++) {
      const texts = [28, 29, 30, 31].map((day) => `${year}-${String(month).padStart(2, '0')}-${day}`);
      const real = texts.filter((text) => new Date(text).toISOString().startsWith(text));
      expect(texts.filter((text) => tryParse(Date, text).ok)).toEqual(real);
    }
  }
});
