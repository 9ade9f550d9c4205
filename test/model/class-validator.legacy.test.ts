import { builderFor, Length, NotNull, parse, toJsonSchema, validate, validateAsync } from 'builder-for';
import * as cv from 'class-validator';
import {
  brief,
  classWith,
  found,
  instance,
  judged,
  messages,
  refusals,
  refused,
} from '../support/helpers.js';

test('a built-in rule keeps its name and message in every call', () => {
  class Dto {
    @cv.IsIBAN() iban = 'x';
  }
  expect(validate(new Dto())).toMatchObject([{ constraint: 'isIBAN', message: 'iban must be an IBAN' }]);
  expect(refusals(builderFor(Dto).tryBuild())).toEqual(['iban isIBAN']);
  expect(refused(Dto, {})).toEqual(['iban isIBAN']);
});

test('each judges the elements, and reports once', () => {
  const each = cv.MaxLength(1, { each: true });
  for (const value of [['a', 'bb', 'cc'], new Set(['bb']), new Map([[1, 'bb']])]) {
    expect(messages(judged(each, value))).toEqual([
      'each value in value must be shorter than or equal to 1 characters',
    ]);
  }
});

describe("a user's condition that is named isOptional", () => {
  const named = (condition) => (prototype, propertyName) =>
    cv.getMetadataStorage().addValidationMetadata({
      type: 'conditionalValidation',
      name: 'isOptional',
      target: prototype.constructor,
      propertyName,
      constraints: [condition],
    });

  test('decides for itself, and is asked once', () => {
    const condition = jest.fn((_, value) => value !== undefined && value !== '');
    const type = classWith({ count: [named(condition), cv.IsDefined(), cv.IsNotEmpty()] });
    expect(found(instance(type, { count: '' }))).toEqual([]);
    expect(condition).toHaveBeenCalledTimes(1);
    expect(refused(type, {})).toEqual([]);
    expect(refused(type, { count: null })).toContain('count isDefined');
  });

  test('has the schema of any other condition', () => {
    const schemaWith = (decorator) => toJsonSchema(classWith({ count: [decorator, cv.IsInt(), cv.Min(1)] }));
    const condition = (object) => object.isCounted;
    expect(schemaWith(named(condition))).toEqual(schemaWith(cv.ValidateIf(condition)));
  });

  test('may be that of @IsOptional, for another property', () => {
    const other = classWith({ other: [cv.IsOptional()] });
    const [{ constraints }] = cv.getMetadataStorage().getTargetValidationMetadatas(other, '', false, false);
    const type = classWith({ other: [cv.Allow()], count: [named(constraints[0]), cv.IsInt()] });
    expect(refused(type, {})).toEqual([]);
    expect(refused(type, { other: 1 })).toEqual(['count isInt']);
  });
});

test('@IsOptional, @IsDefined and @Allow', () => {
  class Dto {
    @cv.IsOptional() @cv.IsInt() optional;
    @cv.IsDefined() defined;
    @cv.Allow() anything;
  }
  expect(refused(Dto, { optional: null })).toEqual(['defined isDefined']);
  expect(refused(Dto, { optional: 'x', defined: 0 })).toEqual(['optional isInt']);
  expect(parse(Dto, { defined: 0, anything: { a: [1] }, other: 1 })).toEqual({
    defined: 0,
    anything: { a: [1] },
  });
});

test("@ValidateIf governs a property, ours included, and a rule's validateIf only that rule", () => {
  class Dto {
    @cv.IsBoolean() strict = false;
    @cv.ValidateIf(({ strict }) => strict) @NotNull() @Length(2) note;
    @cv.Min(5, { validateIf: ({ strict }) => strict }) @cv.Min(1) count = 0;
  }
  expect(refused(Dto, {})).toEqual(['count min']);
  expect(refused(Dto, { strict: true, count: 2 })).toEqual(['note NotNull', 'count min']);
});

test('@ValidateNested cascades, and refuses what it cannot enter', () => {
  const Inner = classWith({ count: [cv.IsInt()] });
  expect(brief(judged(cv.ValidateNested({ each: true }), [new Inner()]))).toEqual(['value[0].count isInt']);
  expect(brief(judged(cv.ValidateNested(), 'text'))).toEqual(['value nestedValidation']);
  expect(brief(judged(cv.ValidateNested(), { count: 1 }))).toEqual(['value unknownValue']);
});

test('@ValidatePromise judges what the promise resolves to', async () => {
  const subject = instance(classWith({ age: [cv.ValidatePromise(), cv.Min(5)] }), {
    age: Promise.resolve(1),
  });
  expect(brief(await validateAsync(subject))).toEqual(['age min']);
  expect(() => validate(subject)).toThrow('Use validateAsync()');
});

test('message tokens and functions work, and a value is never expanded', () => {
  const message = '$target.$property: $value is under $constraint1';
  expect(messages(judged(cv.MinLength(20, { message }), '$property $&'))).toEqual([
    'Subject.value: $property $& is under 20',
  ]);
  const quoting = cv.MinLength(20, { message: ({ value }) => `$property: ${value}` });
  expect(messages(judged(quoting, '$target'))).toEqual(['value: $target']);
});

test('context, groups and always', () => {
  class Dto {
    @cv.IsInt({ context: { code: 7 } }) plain;
    @cv.IsInt({ groups: ['a'] }) grouped;
    @cv.IsInt({ always: true }) always;
  }
  expect(validate(new Dto())).toMatchObject([{ attributes: { context: { code: 7 } } }, { path: 'always' }]);
  expect(found(new Dto(), { groups: ['a'] })).toEqual(['grouped isInt', 'always isInt']);
});

test('a custom validator class comes from the container, and runs once', () => {
  const seen = [];
  @cv.ValidatorConstraint({ name: 'isString' })
  class Listed {
    constructor(readonly list) {}
    validate(value, { constraints, object }) {
      seen.push([value, constraints, object.constructor.name]);
      return this.list.includes(value);
    }
    defaultMessage() {
      return '$property is not listed';
    }
  }
  cv.useContainer({ get: (type) => (type === Listed ? new Listed(['a']) : undefined) }, { fallback: true });
  const Dto = classWith({ code: [cv.Validate(Listed, [1])] });
  expect(builderFor(Dto).code('a').build().code).toBe('a');
  expect(messages(builderFor(Dto).code('b').tryBuild().violations)).toEqual(['code is not listed']);
  expect(seen).toEqual([
    ['a', [1], 'Subject'],
    ['b', [1], 'Subject'],
  ]);
});

test("a subclass's presence rule overrules its parent's @IsOptional", () => {
  const Parent = classWith({ name: [cv.IsOptional(), cv.IsString()] });
  expect(found(new (classWith({ name: [NotNull()] }, Parent))())).toEqual(['name NotNull']);
});
