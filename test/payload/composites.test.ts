import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import * as b from 'builder-for';
import { anyOf, parse, toJsonSchema, toPlain, tryParse, tupleOf, Typed } from 'builder-for';
import { fixtureFor } from 'builder-for/fixtures';
import { IsEmail } from 'class-validator';
import fc from 'fast-check';
import { anyJson } from '../support/arbitraries.js';
import { Id, Instant, Money, Sku } from '../support/domain.js';
import {
  brief,
  classWith,
  found,
  instance,
  judged,
  messages,
  refusals,
  refused,
  SEEDED,
} from '../support/helpers.js';

class Person {
  @b.NotBlank() name;
  @b.Positive() age;
}

describe('anyOf', () => {
  class Mail {
    @Typed(anyOf(String, [String])) @b.Size({ max: 2 }) to;
    @b.Valid(() => anyOf(Sku, Person, Number)) author;
    @Typed(anyOf(Number, Boolean, String)) limit;
  }

  test('reads the first member whose kind fits', () => {
    expect(parse(Mail, { to: 'a', author: 'TEA', limit: '5' })).toEqual({
      to: 'a',
      author: new Sku('TEA'),
      limit: '5',
    });
    expect(parse(Mail, { to: ['a'], author: { name: 'Ada' } }).author).toBeInstanceOf(Person);
    expect(refused(anyOf(Date, String), 'soon')).toEqual(['Type']);
  });

  test("reports that member's violations, or else names the members", () => {
    expect(refused(Mail, { to: ['a', 1], author: { age: 0 } })).toEqual([
      'to[1] Type',
      'author.name NotBlank',
      'author.age Positive',
    ]);
    expect(refused(Mail, { to: 'abc', author: 'x' })).toEqual(['to Size', 'author Pattern']);
    expect(messages(tryParse(Mail, { to: 1, author: [] }).violations)).toEqual([
      'must be of type string | array',
      'must be of type Sku | Person | number',
    ]);
  });

  test('in a form, text is a number if it reads as one', () => {
    expect(['5', 'off', 'all'].map((limit) => parse(Mail, new URLSearchParams({ limit })).limit)).toEqual([
      5,
      false,
      'all',
    ]);
  });

  test('checks instances by the member that they are of', () => {
    expect(refusals(b.builderFor(Mail).to(1).author(new Sku('x')).tryBuild())).toEqual([
      'to Type',
      'author Pattern',
    ]);
    expect(refusals(b.builderFor(Mail).author(b.builderFor(Person)).tryBuild())).toEqual([
      'author.name NotBlank',
    ]);
    expect(brief(judged([Typed(anyOf(String, Number)), b.Positive(), b.Length(2)], 0))).toEqual([
      'value Positive',
    ]);
    expect(() => judged([Typed(anyOf(String, Boolean)), b.Positive()], 'a')).toThrow('no value fits');
  });

  test('a patch merges into the same member, and replaces another', () => {
    const mail = parse(Mail, { author: { name: 'Ada' } });
    expect(toPlain(b.applyPatch(mail, { author: { age: 3 } }))).toEqual({ author: { name: 'Ada', age: 3 } });
    expect(toPlain(b.applyPatch(mail, { author: 'TEA' }))).toEqual({ author: 'TEA' });
    expect(toPlain(b.applyPatch(mail, { author: { name: 'Bo' } }))).toEqual({ author: { name: 'Bo' } });
  });
});

describe('one or many', () => {
  const Text = () => Typed(anyOf(String, [String]));
  const Emails = b.compose('Emails', [b.Each(b.Email())], { message: 'must be addresses' });
  const Address = b.compose('Address', [b.Email()], { message: 'must be an address' });
  const GOOD = 'ada@example.com';

  test.each([
    ['@Each', [b.Each(b.Email())], 'to Email', 'to[1] Email'],
    ['a rule for text', [b.Email()], 'to Email', 'to[1] Email'],
    ['a rule for each form', [b.Email(), b.Each(b.Email())], 'to Email', 'to[1] Email'],
    ['a composed rule', [Address()], 'to Address', 'to[1] Address'],
    ['a composed @Each', [Emails()], 'to Emails', 'to Emails'],
    ["class-validator's rule", [IsEmail()], 'to isEmail', 'to[1] isEmail'],
    ["class-validator's each", [IsEmail({}, { each: true })], 'to isEmail', 'to isEmail'],
  ])('%s checks both forms, once', (_title, rules, ofOne, ofMany) => {
    const type = classWith({ to: [Text(), ...rules] });
    const outcomes = [GOOD, [GOOD], 'x', [GOOD, 'x']].map((to) => [
      refused(type, { to }),
      refusals(b.builderFor(type).to(to).tryBuild()),
      found(instance(type, { to })),
    ]);
    expect(outcomes).toEqual([[], [], [ofOne], [ofMany]].map((each) => [each, each, each]));
  });

  test('a rule that is declared for each form keeps to it', () => {
    const type = classWith({ to: [Text(), b.Length(1, 3), b.Each(b.Length(1, 1), b.Pattern(/a+/))] });
    expect(['aaa', 'b', ['aa']].map((to) => refused(type, { to }))).toEqual([
      [],
      ['to Pattern'],
      ['to[0] Length'],
    ]);
  });

  test('groups hold for both forms', () => {
    const type = classWith({ to: [Text(), b.Each(b.Email(), { groups: ['send'] })] });
    expect([refused(type, { to: 'x' }), refused(type, { to: 'x' }, { groups: ['send'] })]).toEqual([
      [],
      ['to Email'],
    ]);
  });

  test('it goes for other types and at any depth, but not for unlike members', () => {
    expect(brief(judged([Typed(anyOf(Number, b.setOf(Number))), b.Each(b.Positive())], 0))).toEqual([
      'value Positive',
    ]);
    expect(
      brief(judged([Typed([anyOf(String, [String])]), b.Each(b.Each(b.Email()))], ['x', ['x']])),
    ).toEqual(['value[0] Email', 'value[1][0] Email']);
    expect(judged([Typed(anyOf(Number, [String])), b.Each(b.Size(2))], 1)).toEqual([]);
    expect(judged([Typed(anyOf(URL, [String])), b.Each(b.Email())], new URL('https://example.com'))).toEqual(
      [],
    );
  });

  test('an instance counts as an element too', () => {
    const Adult = b.defineConstraint({ name: 'Adult', validate: ({ age }) => age >= 18 });
    const type = classWith({ by: [b.Valid(() => anyOf(Person, [Person])), b.Each(Adult())] });
    const child = { name: 'Bo', age: 3 };
    expect([child, [child]].map((by) => refused(type, { by }))).toEqual([['by Adult'], ['by[0] Adult']]);
  });

  test('without the type, the other form is refused', () => {
    expect(brief([...judged(b.Each(b.Email()), GOOD), ...judged(b.Email(), [GOOD])])).toEqual([
      'value Type',
      'value Type',
    ]);
  });

  test('the JSON Schema and the fixtures agree', () => {
    const type = classWith({ to: [Text(), b.NotNull(), b.Each(b.Pattern(/a{2}/))] });
    const check = new Ajv2020({ strict: false }).compile(toJsonSchema(type));
    expect(['aa', ['aa'], 'a', ['a']].map((to) => check({ to }))).toEqual([true, true, false, false]);
    for (let seed = 0; seed < 10; seed++)
      expect(check(toPlain(fixtureFor(type, { seed }).build()))).toBe(true);
  });
});

describe('tupleOf', () => {
  class Row {
    @b.Valid(() => tupleOf(Number, Person, b.nullable(Date))) @b.Each(b.Positive()) cells;
  }

  test('reads each position as its type, from a form too', () => {
    const cells = [1, expect.any(Person), null];
    expect(parse(Row, { cells: [1, { name: 'a' }, null] }).cells).toEqual(cells);
    expect(parse(Row, new URLSearchParams('cells[0]=1&cells[1][name]=a&cells[2]=')).cells).toEqual(cells);
  });

  test('reports the position, or the length', () => {
    expect(refused(Row, { cells: [0, {}, 'soon'] })).toEqual([
      'cells[0] Positive',
      'cells[1].name NotBlank',
      'cells[2] Type',
    ]);
    expect(messages(tryParse(Row, { cells: [1] }).violations)).toEqual(['must be an array of 3 elements']);
    expect(
      refusals(
        b
          .builderFor(Row)
          .cells(['a', b.builderFor(Person), null])
          .tryBuild(),
      ),
    ).toEqual(['cells[0] Type', 'cells[1].name NotBlank']);
  });
});

describe('over generated types', () => {
  const leaves = [
    [Money, fc.integer().map((cents) => String(cents / 100))],
    [Id, fc.stringMatching(/^[0-9a-f]{24}$/)],
    [Instant, fc.integer({ min: 0 }).map((time) => new Date(time * 1000).toISOString())],
    [URL, fc.webUrl({ withQueryParameters: true }).map((text) => new URL(text).href)],
    [Sku, fc.stringMatching(/^[A-Z]{3}$/)],
    [String, fc.string()],
  ];
  const { typed } = fc.letrec((tie) => ({
    typed: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      tie('typed').map(([type, value]) => [[type], fc.array(value, { maxLength: 2 })]),
      tie('typed').map(([type, value]) => [
        b.mapOf(type),
        fc.record({ someKey: value }, { noNullPrototype: true }),
      ]),
      tie('typed').map(([type, value]) => [tupleOf(Boolean, type), fc.tuple(fc.boolean(), value)]),
      tie('typed').map(([type, value]) => [anyOf(Number, type), fc.oneof(fc.integer(), value)]),
      tie('typed').map(([type, value]) => [
        classWith({ innerValue: [Typed(type)] }),
        fc.record({ inner_value: value }, { noNullPrototype: true }),
      ]),
    ),
  }));
  const cases = typed.chain(([type, value]) =>
    fc.tuple(fc.constant(classWith({ theValue: [b.Valid(() => [type])] })), value, anyJson),
  );
  const naming = 'snake_case';

  test('what toPlain writes, parse reads as equal, and the schemas accept', () => {
    const validators = {
      'draft-2020-12': addFormats(new Ajv2020({ strict: false })),
      'draft-07': addFormats(new Ajv({ strict: false })),
    };
    const property = fc.property(
      cases,
      fc.constantFrom(...Object.keys(validators)),
      fc.constantFrom('input', 'output'),
      ([type, value], target, side) => {
        const made = parse(type, { the_value: [value] }, { naming });
        const plain = JSON.parse(JSON.stringify(toPlain(made, { naming })));
        expect(plain).toEqual({ the_value: [value] });
        expect(parse(type, plain, { naming })).toEqual(made);
        const check = validators[target].compile(toJsonSchema(type, { naming, side, target }));
        expect([check(plain), check({ the_value: [false] })]).toEqual([true, false]);
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 120 });
  });

  test('any JSON gives the same result on both routes, and never an exception', () => {
    const property = fc.property(cases, ([type, value, other]) => {
      const run = (codeGeneration) =>
        tryParse(type, { the_value: [value, other] }, { naming, codeGeneration });
      expect(run(true)).toEqual(run(false));
    });
    fc.assert(property, SEEDED);
  });
});
