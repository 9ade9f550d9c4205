// Generates classes and values, and compares our engine with stock class-validator's, both ways.
// docs/migration.md lists the differences that are allowed for here.
import * as ours from 'builder-for';
import { plainToInstance } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { classWith, instance, SEEDED } from '../support/helpers.js';

const count = fc.nat(3);
const rule = (name, ...args) => fc.tuple(fc.constant(name), fc.tuple(...args));
const groups = fc.constantFrom(undefined, undefined, ['a'], ['b'], ['a', 'b']);
const scalar = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    true,
    false,
    NaN,
    0.5,
    '',
    ' ',
    'a',
    'ab',
    'a@example.com',
    '😀😀',
    'e\ufe0f',
    new Date(0),
  ),
  fc.integer({ min: -2, max: 4 }),
  fc.string({ maxLength: 4 }),
);
const value = fc.oneof({ weight: 3, arbitrary: scalar }, fc.array(scalar, { maxLength: 3 }));

const flattened = (errors, above = []) =>
  errors.flatMap(({ property, constraints = {}, children }) => [
    ...Object.entries(constraints).map(([name, message]) => [[...above, property].join('.'), name, message]),
    ...flattened(children ?? [], [...above, property]),
  ]);

const stockFindings = (object, groups) =>
  flattened(cv.validateSync(object, { groups, strictGroups: true, forbidUnknownValues: false }));

// Stock scans every class that it knows on each call, so it forgets those of earlier runs.
const forgetClasses = () => cv.getMetadataStorage().validationMetadatas.clear();

const pathsOf = (findings) => [...new Set(findings.map(([path]) => path))].sort();

describe("class-validator's decorators on our engine", () => {
  const stockRule = fc.oneof(
    ...[
      'IsString',
      'IsInt',
      'IsBoolean',
      'IsArray',
      'IsDate',
      'IsNotEmpty',
      'IsEmpty',
      'IsPositive',
      'IsDefined',
    ].map((name) => rule(name)),
    ...['ArrayNotEmpty', 'IsAscii', 'IsOptional', 'Allow'].map((name) => rule(name)),
    ...['Min', 'Max', 'MinLength', 'MaxLength', 'ArrayMinSize', 'ArrayMaxSize'].map((name) =>
      rule(name, count),
    ),
    rule('Length', count, count),
    rule('IsNumber', fc.constant({})),
    rule('IsEmail', fc.constant({})),
    rule('Matches', fc.constant(/^a/)),
    rule('IsIn', fc.constantFrom(['a', 'ab'], [1, 'a', null])),
    rule(
      'ValidateIf',
      fc.constant((object) => object.first !== undefined),
    ),
  );
  const options = fc.record(
    {
      groups,
      each: fc.constantFrom(false, false, true),
      always: fc.constantFrom(undefined, undefined, true),
    },
    { noNullPrototype: true },
  );
  const rules = fc.uniqueArray(fc.tuple(stockRule, options), {
    minLength: 1,
    maxLength: 3,
    selector: ([[name]]) => name,
  });
  const applied = (list) => list.map(([[name, args], settings]) => cv[name](...args, settings));

  test('refuse the same properties, with messages that stock gives too', () => {
    const verdicts = new Set();
    const property = fc.property(
      rules,
      rules,
      value,
      value,
      groups,
      (firstRules, secondRules, first, second, named) => {
        const Inner = classWith({ first: applied(firstRules), second: applied(secondRules) });
        const Outer = classWith({
          one: [cv.ValidateNested({ always: true })],
          many: [cv.ValidateNested({ always: true })],
        });
        const object = instance(Outer, {
          one: instance(Inner, { first, second }),
          many: [instance(Inner, { first: second })],
        });

        const stock = stockFindings(object, named);
        const own = ours
          .validate(object, { groups: named })
          .map((each) => [each.segments.join('.'), each.constraint, each.message]);
        expect(pathsOf(own)).toEqual(pathsOf(stock));
        expect(stock).toEqual(expect.arrayContaining(own));
        verdicts.add(own.length === 0);
      },
    );
    fc.assert(property.beforeEach(forgetClasses), { ...SEEDED, numRuns: 1000 });
    expect(verdicts.size).toBe(2);
  });

  test("give every one of stock's violations for a value of the right type", () => {
    const textRule = fc.oneof(
      rule('MinLength', count),
      rule('MaxLength', count),
      rule('IsAscii'),
      rule('IsEmail'),
      rule('IsNotEmpty'),
    );
    const property = fc.property(
      fc.uniqueArray(textRule, { selector: ([name]) => name }),
      fc.string({ unit: 'grapheme', maxLength: 4 }),
      (list, text) => {
        const object = instance(classWith({ text: list.map(([name, args]) => cv[name](...args)) }), { text });
        const own = ours.validate(object).map(({ path, constraint, message }) => [path, constraint, message]);
        expect(own.sort()).toEqual(stockFindings(object).sort());
      },
    );
    fc.assert(property.beforeEach(forgetClasses), SEEDED);
  });
});

describe("our decorators on class-validator's engine", () => {
  const presence = ['NotNull', 'Required', 'Null'].map((name) => rule(name));
  const families = [
    [
      rule('NotBlank'),
      rule('Email'),
      rule('Pattern', fc.constant(/a+/)),
      rule('Length', fc.record({ max: count })),
    ],
    [rule('Min', count), rule('Positive'), rule('Integer'), rule('DecimalMax', fc.constant('2.5'))],
    [
      rule('NotEmpty'),
      rule('Size', fc.record({ max: count })),
      rule('UniqueElements'),
      rule('Each', fc.constant(ours.NotBlank())),
    ],
    [rule('AssertTrue')],
    [rule('Past')],
  ];
  const rules = fc.oneof(
    ...families.map((family) => fc.array(fc.oneof(...family, ...presence), { minLength: 1, maxLength: 3 })),
  );
  const applied = (list) => list.map(([name, args]) => ours[name](...args));

  test('refuse the same properties, inherited rules included', () => {
    const verdicts = new Set();
    const property = fc.property(rules, value, (list, held) => {
      const Inner = classWith(
        { held: applied(list.slice(1)) },
        classWith({ held: applied(list.slice(0, 1)) }),
      );
      const Outer = classWith({ list: [ours.Valid(() => [Inner])], none: [ours.Valid(() => Inner)] });
      const object = instance(Outer, { list: [instance(Inner, { held })], none: null });
      const own = ours.validate(object).map(({ segments }) => [segments.slice(0, 3).join('.')]);
      expect(pathsOf(stockFindings(object))).toEqual(pathsOf(own));
      verdicts.add(own.length === 0);
    });
    fc.assert(property.beforeEach(forgetClasses), { ...SEEDED, numRuns: 1000 });
    expect(verdicts.size).toBe(2);
  });

  test('work after plainToInstance, with groups, checks and messages', () => {
    class Line {
      @ours.Positive() count;
      @ours.NotBlank({ groups: ['a'] }) note;
    }
    @ours.Check(({ lines }) => lines.length > 1, { message: 'needs two lines' })
    class Bill {
      @ours.NotNull() @ours.Valid(() => [Line]) lines;
    }
    const bill = plainToInstance(Bill, { lines: [{ count: 0 }] });
    expect(stockFindings(bill)).toEqual([
      ['lines.0.count', 'Positive', 'count must be greater than 0'],
      ['', 'Check', 'needs two lines'],
    ]);
    expect(stockFindings(bill, ['a'])).toEqual([['lines.0.note', 'NotBlank', 'note must not be blank']]);
  });
});
