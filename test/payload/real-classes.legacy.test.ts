// Declarations that real DTOs have, where data could be lost, leaked or refused without cause.
import * as b from 'builder-for';
import { parse, toJsonSchema, toPlain, Typed, Valid } from 'builder-for';
import { Exclude, plainToInstance, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { classWith, found, instance, refused } from '../support/helpers.js';

describe('a class without decorators', () => {
  class Id {
    value = Math.random();
  }
  const Dto = classWith({ id: [Typed(Id)], ids: [Typed([Id])], byKey: [Typed(b.mapOf(Id))] });

  test('is kept as an instance, and never invented', () => {
    const id = new Id();
    const dto = parse(Dto, { id, ids: [id], byKey: { a: id } });
    expect(
      [dto.id, dto.ids[0], dto.byKey.get('a'), b.parsePatch(Dto, { id }).id].every((each) => each === id),
    ).toBe(true);
    expect(refused(Dto, { id: {}, ids: ['x'], byKey: { a: {} } })).toEqual([
      'id Type',
      'ids[0] Type',
      'byKey[a] Type',
    ]);
  });

  test('may be made by a transform, or be judged by a rule for objects', () => {
    class Amount {
      get [Symbol.toStringTag]() {
        return 'Decimal';
      }
    }
    const Upload = b.defineConstraint({
      name: 'Upload',
      accepts: ['object'],
      validate: (file) => file.size > 0,
    });
    const Form = classWith({
      price: [Type(() => Amount), Transform(() => new Amount()), cv.IsDefined()],
      file: [Upload()],
    });
    expect(refused(Form, { price: '1.5', file: new File(['a'], 'a.txt') })).toEqual([]);
    expect(refused(Form, { price: '1.5', file: { size: 1 } })).toEqual(['file Type']);
  });
});

test('an instance as input shows the values behind its getters', () => {
  class Named {
    #name = 'default';
    @b.NotBlank() get name() {
      return this.#name;
    }
    set name(text) {
      this.#name = text;
    }
  }
  expect(parse(Named, instance(Named, { name: 'Ada' })).name).toBe('Ada');
});

describe('an instance that a transform makes', () => {
  class Point {
    @cv.IsInt() x: number;
  }
  class Address {
    @cv.IsString() street: string;
    @b.ReadOnly() verified: boolean = false;
    @Valid(() => Point) at: Point;
  }
  const made = (transform) =>
    classWith({
      address: [Transform(({ value }) => transform(value), { toClassOnly: true }), cv.ValidateNested()],
    });
  const address = { street: 'a', verified: true, admin: 1, at: { x: 1, y: 2 } };

  test.each([
    ['plainToInstance', (value) => plainToInstance(Address, value), address],
    ['Object.assign', (value) => Object.assign(new Address(), value), address],
    ['JSON text', (value) => plainToInstance(Address, JSON.parse(value)), JSON.stringify(address)],
  ])('by %s holds no unknown or read-only value', (_how, transform, sent) => {
    expect(toPlain(parse(made(transform), { address: sent })).address).toEqual({
      street: 'a',
      verified: false,
      at: { x: 1 },
    });
    expect(refused(made(transform), { address: sent }, { unknown: 'reject' }).sort()).toEqual([
      'address.admin Unknown',
      'address.at.y Unknown',
      'address.verified Unknown',
    ]);
  });

  test('is screened in a list too, and kept if it was looked up', () => {
    const List = made((list) => plainToInstance(Address, list));
    expect(refused(List, { address: [{ street: 'a', admin: 1 }] }, { unknown: 'reject' })).toEqual([
      'address[0].admin Unknown',
    ]);
    const stored = instance(Address, { street: 'a', verified: true, cached: 1 });
    expect(
      parse(
        made(() => stored),
        { address: 'id-1' },
        { unknown: 'reject' },
      ).address,
    ).toBe(stored);
  });
});

describe('toPlain', () => {
  class Member {
    @cv.IsString() name: string;
    @Exclude() hash: string;
  }
  class Chair extends Member {
    @cv.IsInt() since = 1;
  }
  class Team {
    @Type(() => Member) lead: Member;
    @Valid(() => [Member]) members;
    @Valid(() => b.recordOf(Member)) byRole;
    @Typed(Object) extra;
    internal = 1;
  }
  const row = { name: 'Ada', hash: 'secret', joined: 1 };

  test("applies the declared class's @Exclude to plain rows and to documents", () => {
    const document = new (class {
      toJSON = () => row;
    })();
    const shown = { name: 'Ada', joined: 1 };
    expect(
      toPlain(instance(Team, { lead: row, members: [row, document], byRole: { a: row } })),
    ).toStrictEqual({
      lead: shown,
      members: [shown, shown],
      byRole: { a: shown },
      internal: 1,
    });
  });

  test("with 'strip' writes exactly the properties of the output schema", () => {
    const team = instance(Team, {
      lead: instance(Chair, row),
      members: [row],
      byRole: {},
      extra: { any: 1 },
    });
    const plain = toPlain(team, { unknown: 'strip' });
    expect(plain).toStrictEqual({
      lead: { name: 'Ada' },
      members: [{ name: 'Ada' }],
      byRole: {},
      extra: { any: 1 },
    });
    expect(Object.keys(plain)).toEqual(Object.keys(toJsonSchema(Team, { side: 'output' }).properties));
  });
});

test("a subclass's condition replaces its parent's, as in class-validator", () => {
  const hasText = cv.ValidateIf(({ text }) => text);
  const Child = classWith(
    { style: [hasText, cv.IsIn(['bold'])] },
    classWith({ text: [cv.Allow()], style: [cv.IsOptional()] }),
  );
  expect([refused(Child, { text: 'hi' }), refused(Child, {})]).toEqual([['style isIn'], []]);
  const Relaxed = classWith({ style: [cv.IsOptional()] }, Child);
  expect([refused(Relaxed, { text: 'hi' }), refused(Relaxed, { style: 'x' })]).toEqual([[], ['style isIn']]);
});

test.each([
  ['isString', 'must be a string', undefined, 'bad', (value) => cv.isString(value) && value !== 'bad'],
  ['isInt', 'must be an integer number', undefined, 13, (value) => value !== 13],
  ['isEmail', 'must be an email', [undefined], 'a@example.com', (value) => !value.endsWith('.com')],
  ['min', 'must not be less than $constraint1', [1], 13, (value, args) => value > args.object.floor],
])("a user's rule that is named and worded like %s runs", (name, message, constraints, value, validate) => {
  const validator = { validate, defaultMessage: () => `$property ${message}` };
  @cv.ValidatorConstraint({ name })
  class AsClass {
    validate = validate;
    defaultMessage = validator.defaultMessage;
  }
  for (const rule of [cv.ValidateBy({ name, constraints, validator }), cv.Validate(AsClass, constraints)]) {
    const Dto = classWith({ value: [rule] });
    expect([refused(Dto, { value }), found(instance(Dto, { value }))]).toEqual([
      [`value ${name}`],
      [`value ${name}`],
    ]);
  }
});

describe("class-validator's lists", () => {
  class Leaf {
    @cv.IsInt() n: number;
  }
  class Dto {
    @cv.IsOptional() @cv.IsArray() @cv.ValidateNested({ each: true }) steps: Leaf[];
    @cv.IsOptional() @cv.IsString({ each: true }) to: string | string[];
    @cv.IsOptional() @Type(() => Leaf) @cv.ValidateNested({ each: true }) grid: Leaf[][];
  }

  test('need no @Type until there is an element to check', () => {
    expect([refused(Dto, {}), refused(Dto, { steps: [] }), refused(Dto, { steps: [{}] })]).toEqual([
      [],
      [],
      ['steps[0] unknownValue'],
    ]);
  });

  test('may be a lone value, where only `each` speaks of a list', () => {
    expect([parse(Dto, { to: 'a' }).to, parse(Dto, { to: ['a'] }).to, refused(Dto, { to: 7 })]).toEqual([
      'a',
      ['a'],
      ['to isString'],
    ]);
  });

  test('may hold lists, whose leaves are checked', () => {
    expect(parse(Dto, { grid: [[{ n: 1 }], []] }).grid).toStrictEqual([[instance(Leaf, { n: 1 })], []]);
    expect(refused(Dto, { grid: [[{ n: 1 }, { n: 'x' }]] })).toEqual(['grid[0][1].n isInt']);
  });
});

describe('a trimming transform', () => {
  const trim = Transform(({ value }) => value.trim());

  test.each([
    [[Type(() => String), trim, cv.IsString()], 'isString', 'isString'],
    [[trim, b.NotBlank()], 'Type', 'NotBlank'],
  ])('gives a violation for a value that it trips over: %#', (decorators, mistyped, missing) => {
    const Dto = classWith({ name: decorators });
    expect([refused(Dto, { name: 7 }), refused(Dto, { name: null })]).toEqual([
      [`name ${mistyped}`],
      [`name ${missing}`],
    ]);
  });

  test("keeps the property's type and need in the schema", () => {
    expect(toJsonSchema(classWith({ name: [trim, b.NotBlank()] }))).toMatchObject({
      properties: { name: { type: 'string' } },
      required: ['name'],
    });
  });
});

test('a @Type that finds no class for the payload gives a violation', () => {
  const table = { line: classWith({ n: [cv.IsInt()] }) };
  const Dto = classWith({
    kind: [cv.IsString()],
    part: [cv.ValidateNested(), Type((o) => table[o.object.kind])],
  });
  expect(refused(Dto, { kind: 'line', part: {} })).toEqual(['part.n isInt']);
  for (const kind of ['other', 'toString', '__proto__'])
    expect(refused(Dto, { kind, part: {} })).toEqual(['part Type']);
});
