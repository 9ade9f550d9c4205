import Ajv2020 from 'ajv/dist/2020.js';
import * as b from 'builder-for';
import { arbitraryFor, fixtureFor, invalidPayloadsFor } from 'builder-for/fixtures';
import 'builder-for/locales/de';
import 'builder-for/locales/es';
import 'builder-for/locales/fr';
import { Expose, Type } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { classWith, found, instance, messages, refusals, refused, thrownBy } from '../support/helpers.js';

function strict(type) {
  b.StrictTypes()(type);
  return type;
}

const attempted = (action) => {
  try {
    return Boolean(action());
  } catch (error) {
    if (error instanceof b.ConstraintViolationError) return false;
    throw error;
  }
};

const RULES = { Length: () => b.Length(1, 9), NotBlank: () => b.NotBlank(), IsString: () => cv.IsString() };

// What is declared, and whether an absent value and null pass.
describe.each([
  ['nothing', true, () => [], false, false],
  ['@Optional', true, () => [b.Optional()], true, false],
  ['@Nullable', true, () => [b.Nullable()], false, true],
  ['both', true, () => [b.Optional(), b.Nullable()], true, true],
  ['@IsOptional', true, () => [cv.IsOptional()], true, true],
  ['@Optional', false, () => [b.Optional()], true, false],
  ['@Nullable', false, () => [b.Nullable()], false, true],
  ['both', false, () => [b.Nullable(), b.Optional()], true, true],
])('%s, with @StrictTypes %s', (_name, isStrict, presence, takesAbsent, takesNull) => {
  test.each(Object.keys(RULES))('means the same in every call, beside %s', (rule) => {
    const type = classWith({ value: [...presence(), RULES[rule]()] });
    if (isStrict) strict(type);
    const [input, output] = ['input', 'output'].map((side) =>
      new Ajv2020({ strict: false }).compile(b.toJsonSchema(type, { side })),
    );
    const calls = {
      parse: (values) => b.tryParse(type, values).ok,
      build: (values) =>
        Object.entries(values)
          .reduce((builder, entry) => builder.set(...entry), b.builderFor(type))
          .tryBuild().ok,
      validate: (values) => b.validate(instance(type, values)).length === 0,
      patch: (values) => attempted(() => b.applyPatch(new type(), values)),
      stock: (values) => cv.validateSync(instance(type, values)).length === 0,
      input,
      output,
    };
    for (const [name, call] of Object.entries(calls)) {
      const verdicts = [{}, { value: null }, { value: 'a' }, { value: 1 }].map((values) => call(values));
      expect([name, ...verdicts]).toEqual([name, takesAbsent, takesNull, true, false]);
    }
    expect(b.validate(fixtureFor(type).build())).toEqual([]);
  });
});

@b.StrictTypes()
class Address {
  @b.Length(2, 40) town!: string;
}

@b.StrictTypes()
class Member {
  @b.ReadOnly() @b.Positive() id!: number;
  @b.Length(3, 80) name!: string;
  @b.Optional() @b.Email() @b.NotNull({ groups: ['invite'] }) mail?: string;
  @b.Nullable() @b.Past() born!: Date | null;
  @b.Typed(Number) seats = 1;
  @b.Optional() @b.Typed([Number]) scores?: number[];
  @b.Optional() @b.Typed([Address]) homes?: Address[];
  secret = 'hidden';
}

const ADA = { name: 'Ada', born: null };
const ada = () => b.builderFor(Member).name('Ada').born(null);

test('a default stands for an absent value, and a @ReadOnly one is not demanded', () => {
  expect(b.parse(Member, ADA)).toMatchObject({ seats: 1, id: undefined });
  expect(refused(Member, { seats: null })).toEqual(['name NotNull', 'born Defined', 'seats NotNull']);
  expect(b.parsePatch(Member, { born: null })).toEqual({ born: null });
});

test('each language has the messages', () => {
  const all = ['en', 'de', 'es', 'fr'].flatMap((locale) =>
    messages(b.tryParse(Member, {}, { locale }).violations),
  );
  expect([all.slice(0, 2), new Set(all).size]).toEqual([['must not be null', 'must be present'], 8]);
});

test('rules without groups run whatever groups a call names, and a group may demand an optional value', () => {
  expect(refused(Member, { name: 'A' }, { groups: ['invite'] })).toEqual([
    'name Length',
    'mail NotNull',
    'born Defined',
  ]);
});

test('a subclass inherits it, and may demand what its parent leaves open', () => {
  const Guest = classWith({ mail: [b.NotBlank()], host: [b.Length(1)] }, Member);
  expect(refused(Guest, ADA)).toEqual(['mail NotBlank', 'host NotNull']);
});

test('NaN and invalid dates are refused', () => {
  expect(refusals(ada().seats(NaN).scores([1, NaN]).born(new Date(NaN)).tryBuild())).toEqual([
    'born Type',
    'seats Type',
    'scores[1] Type',
  ]);
  expect(ada().seats(Infinity).tryBuild().ok).toBe(true);
});

test('build validates what the instance holds, and makes instances of literals', () => {
  expect(
    refusals(
      ada()
        .homes([new Address(), { town: 'X' }])
        .tryBuild(),
    ),
  ).toEqual(['homes[0].town NotNull', 'homes[1].town Length']);
  const member = ada()
    .homes(b.lazy(() => [{ town: 'Rome' }]))
    .add('homes', { town: 'Oslo' })
    .build();
  expect(member.homes).toStrictEqual([
    b.parse(Address, { town: 'Rome' }),
    b.parse(Address, { town: 'Oslo' }),
  ]);
  member.homes[0].town = '';
  expect(found(member)).toEqual(['homes[0].town Length']);
});

test("a literal's tag chooses the member of a union", () => {
  const Cash = strict(classWith({ cents: [b.Positive()] }));
  const Order = strict(classWith({ payment: [b.Typed(b.unionOf('kind', { cash: Cash }))] }));
  const paying = (payment) => b.builderFor(Order).set('payment', payment);
  expect(paying({ kind: 'cash', cents: 1 }).build().payment).toStrictEqual(instance(Cash, { cents: 1 }));
  expect(refusals(paying({ kind: 'card' }).tryBuild())).toEqual(['payment.kind OneOf']);
});

test('toPlain writes only what is declared', () => {
  expect(b.toPlain(ada().build())).toEqual({ ...ADA, seats: 1 });
});

test('fixtures try null where it is allowed, and invalid payloads leave each mandatory value out', () => {
  const members = fc.sample(arbitraryFor(Member), { seed: 1, numRuns: 60 });
  expect([members.some(({ born }) => born === null), members.some(({ mail }) => mail === null)]).toEqual([
    true,
    false,
  ]);
  expect(invalidPayloadsFor(Member).map(({ path, constraint }) => `${path} ${constraint}`)).toEqual(
    expect.arrayContaining(['name NotNull', 'mail NotNull', 'born Defined']),
  );
});

test('they are not for elements', () => {
  const type = classWith({ tags: [b.Each(b.Nullable())] });
  expect(thrownBy(() => b.validate(new type())).message).toMatch('Use nullable(type)');
});

test.each([
  [() => [b.Optional()], 'its type cannot be known'],
  [() => [cv.IsOptional()], 'its type cannot be known'],
  [() => [b.Nullable(), cv.ValidateNested()], 'its class cannot be known'],
])('a property of no known type is a definition error (%#)', (rules, problem) => {
  expect(() => b.prepare(strict(classWith({ value: rules() })))).toThrow(problem);
});

test('@ValidateIf lets a value be absent, but not null or mistyped', () => {
  const type = strict(classWith({ vat: [cv.ValidateIf(() => false), b.Length(9)] }));
  const verdicts = [undefined, 'short', null, 3].map((vat) => found(instance(type, { vat })));
  expect(verdicts).toEqual([[], [], ['vat NotNull'], ['vat Type']]);
});

test('a missing element is refused, unless its type is nullable', () => {
  const type = strict(classWith({ rows: [b.Typed([[String]])], notes: [b.Typed([b.nullable(String)])] }));
  expect(found(instance(type, { rows: [null, [undefined]], notes: [null] }))).toEqual([
    'rows[0] NotNull',
    'rows[1][0] NotNull',
  ]);
});

test("a subclass's presence replaces its parent's", () => {
  const Base = classWith({ a: [b.Optional(), b.Nullable(), b.Length(1)], b: [cv.IsOptional(), b.Length(1)] });
  const Narrow = classWith({ a: [b.Optional()], b: [b.Nullable()] }, Base);
  expect([refused(Base, { a: null }), refused(Narrow, { a: null })]).toEqual([
    [],
    ['a NotNull', 'b Defined'],
  ]);
});

test("build makes instances of the class that class-transformer's @Type names", () => {
  const type = strict(classWith({ homes: [Type(() => Address), cv.IsArray()] }));
  const homes = (town) => b.builderFor(type).set('homes', [{ town }]);
  expect(homes('Rome').build().homes[0]).toBeInstanceOf(Address);
  expect(refusals(homes(1).tryBuild())).toEqual(['homes[0].town Type']);
});

test('a property that only a group may send is not demanded', () => {
  expect(refused(strict(classWith({ role: [Expose({ groups: ['admin'] }), b.Length(1)] })), {})).toEqual([]);
});
