// A naming convention cannot tell whether a number is a word of its own, so both spellings are read.
import * as b from 'builder-for';
import { applyPatch, parse, parsePatch, toJsonSchema, toPlain, Typed, unionOf, Valid } from 'builder-for';
import { Expose, Transform } from 'class-transformer';
import { classWith, deepFreeze, instance, refused } from '../support/helpers.js';

const Address = classWith({ line1: [Typed(String)], city: [Typed(String)] });
const Person = classWith({
  ssnLast4Provided: [Typed(Boolean)],
  address2: [Valid(() => Address)],
  s3Bucket2: [b.Trim(), Transform(({ value }) => value.toUpperCase())],
});

describe.each([
  ['snake_case', 'strip', '_'],
  ['snake_case', 'reject', '_'],
  ['kebab-case', 'reject', '-'],
])('%s, with unknown: %s', (naming, unknown, mark) => {
  const options = { naming, unknown };
  const spelt = (text) => text.replaceAll('_', mark);
  const sent = (payload) => deepFreeze(JSON.parse(spelt(JSON.stringify(payload))));
  const apart = sent({ ssn_last_4_provided: true, address_2: { line_1: 'a' }, s3_bucket_2: ' b' });
  const joined = sent({ ssn_last4_provided: true, address2: { line1: 'a' }, s3_bucket2: 'B' });
  const values = { ssnLast4Provided: true, address2: { line1: 'a' }, s3Bucket2: 'B' };

  test('either spelling is read, and the joined one is written', () => {
    const form = new URLSearchParams(spelt('ssn_last_4_provided=on&address_2[line_1]=a&s_3_bucket_2=b'));
    for (const input of [apart, joined, form]) {
      expect(parse(Person, input, options)).toEqual(values);
      expect(parsePatch(Person, input, options)).toEqual(values);
      expect(applyPatch(new Person(), input, options)).toEqual(values);
    }
    expect(toPlain(parse(Person, apart, options), { naming })).toEqual(joined);
    expect(Object.keys(toJsonSchema(Person, { naming }).properties)).toEqual(Object.keys(joined));
  });

  test('a patch merges into a child under either', () => {
    const person = parse(Person, { address2: { city: 'x' } });
    expect(applyPatch(person, apart, options).address2).toEqual({ city: 'x', line1: 'a' });
  });

  test.each([
    ['ssn_last4_provided', { ssn_last_4_provided: true, ssn_last4_provided: false }],
    ['ssn_last4_provided', { ssn_last_4_provided: null, ssn_last4_provided: false }],
    ['address2', { address_2: { city: 'x' }, address2: { line1: 'a' } }],
    ['address2.line1', { address2: { line1: 'a', line_1: 'b' } }],
    ['s3_bucket2', { s3_bucket_2: 'a', s_3_bucket_2: 'b' }],
  ])('spellings of %s that disagree are a violation', (path, payload) => {
    expect(refused(Person, sent(payload), options)).toEqual([spelt(`${path} Form`)]);
    expect(() => parsePatch(Person, sent(payload), options)).toThrow('at odds');
    const person = parse(Person, joined, options);
    expect(() => applyPatch(person, sent(payload), options)).toThrow('at odds');
    expect(person).toEqual(values);
  });

  test('spellings that agree count once', () => {
    const both = sent({ ssn_last_4_provided: true, ssn_last4_provided: true });
    expect(parse(Person, both, options)).toEqual({ ssnLast4Provided: true });
  });
});

const STRICT = { naming: 'snake_case', unknown: 'reject' };

test('a key that is taken, named, closed or made by a function has no other spelling', () => {
  const type = classWith({
    line1: [Typed(String)],
    line_1: [Typed(String)],
    named: [Expose({ name: 'named2' }), Typed(String)],
    role2: [b.ReadOnly(), Typed(String)],
  });
  expect(parse(type, { line_1: 'a' }, STRICT)).toEqual({ line_1: 'a' });
  expect(refused(type, { named_2: 'a', role_2: 'a' }, STRICT)).toEqual(['named_2 Unknown', 'role_2 Unknown']);
  expect(parse(type, { role_2: 'a' }, { naming: 'snake_case' })).toEqual({});
  for (const naming of [undefined, (name) => name])
    expect(parse(Address, { line_1: 'a' }, { naming })).toEqual({});
});

test("a union's tag is read under either", () => {
  const type = classWith({ to: [Valid(() => unionOf('kind2', { home: Address, person: Person }))] });
  const made = parse(type, { to: { kind_2: 'home', city: 'x' } }, STRICT);
  expect(applyPatch(made, { to: { kind_2: 'home', line_1: 'a' } }, STRICT).to).toEqual({
    city: 'x',
    line1: 'a',
  });
  const torn = { to: { kind2: 'home', kind_2: 'person' } };
  expect(refused(type, torn, STRICT)).toEqual(['to.kind2 Form']);
  expect(() => applyPatch(made, torn, STRICT)).toThrow('at odds');
  expect(applyPatch(made, { to: { kind_2: 'person' } }, STRICT).to).toBeInstanceOf(Person);
});

test('a patch finds a child by either spelling of its key', () => {
  const Country = classWith({ iso2: [b.ReadOnly(), Typed(String)], name: [Typed(String)] });
  const type = classWith({ countries: [Valid(() => [Country], { key: 'iso2' })] });
  const child = instance(Country, { iso2: 'de', name: 'a' });
  const atlas = instance(type, { countries: [child] });
  expect(applyPatch(atlas, { countries: [{ iso_2: 'de', name: 'b' }] }, STRICT).countries[0]).toBe(child);
  expect(child).toEqual({ iso2: 'de', name: 'b' });
  expect(() => applyPatch(atlas, { countries: [{ iso2: 'de', iso_2: 'fr' }] }, STRICT)).toThrow('at odds');
});
