// Inputs that class-validator, class-transformer or NestJS's pipe get wrong.
import { inspect } from 'node:util';
import * as ours from 'builder-for';
import { parse, parsePatch, tryParse, Typed, Valid } from 'builder-for';
import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import { brief, classWith, found, instance, refused, thrownBy } from '../support/helpers.js';

class Line {
  @cv.IsInt() qty: number;
}
const coerced = (type, value) => tryParse(classWith({ value: [Typed(type)] }), { value }, { coerce: true });

describe('a patch', () => {
  @ours.Check(() => false)
  class Product {
    @ours.NotNull() sku: string;
    @cv.IsString() name: string;
    @ours.Length(1) state = 'draft';
    @Valid() line: Line;
    @ours.ReadOnly() id: number;
  }
  const refusal = (input, options?) => brief(thrownBy(() => parsePatch(Product, input, options)).violations);

  test('may leave out a mandatory property, but not null it', () => {
    expect(parsePatch(Product, {})).toStrictEqual({});
    expect(refusal({ sku: null, name: null })).toEqual(['sku NotNull', 'name isString']);
  });

  test('holds exactly the keys that were sent and may be', () => {
    expect(parsePatch(Product, { sku: 'x', state: null, name: undefined, id: 1 })).toStrictEqual({
      sku: 'x',
      state: null,
    });
    expect(refusal({ id: 1 }, { unknown: 'reject' })).toEqual(['id Unknown']);
  });

  test('replaces a nested object whole', () => {
    expect(parsePatch(Product, { line: { qty: 1 } }).line).toBeInstanceOf(Line);
    expect([refusal({ line: {} }), refusal(null)]).toEqual([['line.qty isInt'], ['Type']]);
  });
});

test("a parent's rule holds beside its child's", () => {
  const Child = classWith({ ref: [cv.MaxLength(40)] }, classWith({ ref: [cv.IsUUID()] }));
  expect(refused(Child, { ref: 'nope' })).toEqual(['ref isUuid']);
});

describe('one nested object', () => {
  class Declared {
    @cv.ValidateNested() @Type(() => Line) line: Line;
  }
  class Emitted {
    @cv.ValidateNested() line: Line;
  }
  class Ours {
    @Valid() line: Line;
  }

  test.each([Declared, Emitted, Ours])('is no list, and is validated: %p', (type) => {
    for (const line of [[], [{ qty: 1 }], 'x']) expect(refused(type, { line })).toEqual(['line Type']);
    expect(refused(type, { line: { qty: 'x' } })).toEqual(['line.qty isInt']);
  });
});

test('a list as the body is validated', () => {
  expect(refused([Line], [{ qty: 'x' }, null])).toEqual(['[0].qty isInt', '[1] Type']);
  expect(refused([Line], { qty: 1 })).toEqual(['Type']);
});

test.each([[null], [undefined], ['text'], [[]], [7], [true]])('%j as the body is a violation', (body) => {
  expect(refused(Line, body)).toEqual(['Type']);
});

test('coercion guesses nothing', () => {
  expect(['false', '0', 'on', 'true'].map((text) => coerced(Boolean, text).value.value)).toEqual([
    false,
    false,
    true,
    true,
  ]);
  expect(brief(coerced(Boolean, 'banana').violations)).toEqual(['value Type']);
  expect(coerced(Number, '').value).toEqual({});
  for (const text of ['1,5', '1,000']) {
    expect(coerced(Number, text).violations).toMatchObject([
      { constraint: 'Type', message: expect.stringContaining('comma') },
    ]);
  }
  expect(coerced([String], 'a').value.value).toEqual(['a']);
  expect(brief(coerced(String, { a: 1 }).violations)).toEqual(['value Type']);
});

test('a day that does not exist is no date', () => {
  class Dto {
    @cv.IsDate() @Type(() => Date) day: Date;
  }
  expect(refused(Dto, { day: '2025-02-30' })).toEqual(['day Type']);
  expect(parse(Dto, { day: '2025-02-28' }).day).toEqual(new Date('2025-02-28'));
});

test('a constructor gets its arguments', () => {
  class Dto {
    @cv.IsString() name: string;
    constructor(name: string) {
      this.name = name.trim();
    }
  }
  expect(parse(Dto, { name: ' a ' }).name).toBe('a');
  expect(refused(Dto, {})).toEqual(['name isString']);
});

test('so does one that reads an object, while one that can do without is called without', () => {
  class Reading {
    @cv.IsString() name: string;
    constructor(data) {
      this.name = data.name.toUpperCase();
    }
  }
  class Copying {
    @cv.IsString() name: string;
    @cv.IsInt() size = 5;
    constructor(data?) {
      if (data) Object.assign(this, { name: data.name, size: data.size });
    }
  }
  expect(parse(Reading, { name: 'a' })).toEqual({ name: 'A' });
  expect(parse(Copying, { name: 'a' })).toEqual({ name: 'a', size: 5 });
});

test('an unknown tag is a violation that names the choices', () => {
  class Dto {
    @cv.ValidateNested()
    @Type(() => Object, { discriminator: { property: 'kind', subTypes: [{ name: 'line', value: Line }] } })
    part;
  }
  expect(tryParse(Dto, { part: { kind: 'x' } }).violations).toMatchObject([
    { path: 'part.kind', message: 'must be one of line' },
  ]);
  expect(parse(Dto, { part: { kind: 'line', qty: 1 } }).part).toStrictEqual(instance(Line, { qty: 1 }));
});

test('each value of a record is validated', () => {
  const Dto = classWith({ lines: [Valid(() => ours.recordOf(Line))] });
  expect(parse(Dto, { lines: { a: { qty: 1 } } }).lines.a).toBeInstanceOf(Line);
  expect(refused(Dto, { lines: { a: {} } })).toEqual(['lines[a].qty isInt']);
});

test('a missing value gives one violation', () => {
  const Dto = classWith({ name: [cv.IsString(), cv.MinLength(2), cv.MaxLength(9), cv.IsNotEmpty()] });
  expect([refused(Dto, {}), refused(Dto, { name: 7 })]).toEqual([['name isNotEmpty'], ['name isString']]);
});

test('a rule across optional properties runs', () => {
  @ours.Check(({ mail, phone }) => Boolean(mail ?? phone))
  class Dto {
    @cv.IsOptional() @cv.IsEmail() mail: string;
    @cv.IsOptional() @cv.IsString() phone: string;
  }
  expect(refused(Dto, {})).toEqual(['Check']);
});

test('an error holds neither the value nor the object for a log', () => {
  const error = thrownBy(() => parse(classWith({ password: [cv.MinLength(8)] }), { password: 'hunter2' }));
  expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toContain('hunter2');
});

test('a sync call does not skip an async rule', () => {
  const Dto = classWith({
    name: [cv.ValidateBy({ name: 'free', validator: { validate: async () => false } })],
  });
  expect(() => parse(Dto, { name: 'a' })).toThrow('Use parseAsync()');
});

test('two classes with one name get two definitions', () => {
  const [first, second] = [classWith({ a: [cv.IsInt()] }), classWith({ b: [cv.IsInt()] })];
  const { $defs } = ours.toJsonSchema(
    classWith({ first: [Valid(() => first)], second: [Valid(() => second)] }),
  );
  expect(Object.values($defs).map(({ required }) => required)).toEqual([['a'], ['b']]);
});

test('objects that cascade to each other are accepted', () => {
  const Node = classWith({ other: [cv.ValidateNested()] });
  const order = new Node();
  order.other = instance(Node, { other: order });
  expect(found(order)).toEqual([]);
});
