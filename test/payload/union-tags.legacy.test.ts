// Unions whose tags are numbers or booleans.
import Ajv2020 from 'ajv/dist/2020.js';
import * as b from 'builder-for';
import { applyPatch, parse, toJsonSchema, toPlain, tryParse, Typed, unionOf, Valid } from 'builder-for';
import { fixtureFor, invalidPayloadsFor } from 'builder-for/fixtures';
import { plainToInstance, Type } from 'class-transformer';
import { Equals, IsIn } from 'class-validator';
import { classWith, found, instance, refused } from '../support/helpers.js';

const ajv = new Ajv2020({ allowUnionTypes: true, strictTypes: false });
const STRIP = { unknown: 'strip' };

const discriminator = (members, keepDiscriminatorProperty = false) =>
  Type(() => Object, {
    discriminator: { property: 'v', subTypes: members.map(([name, value]) => ({ name, value })) },
    keepDiscriminatorProperty,
  });
const DECLARATIONS = {
  unionOf: (members) => Valid(() => unionOf('v', Object.fromEntries(members))),
  discriminator,
  'a discriminator that keeps its tag': (members) => discriminator(members, true),
};

function unionWith(declare, [first, second], ownTag?) {
  const own = (tag) => ownTag && { v: ownTag(tag) };
  const Old = classWith({ ...own(first), a: [b.NotBlank()] });
  const New = classWith({ ...own(second), b: [b.NotBlank()], c: [Typed(String)] });
  const members = [
    [first, Old],
    [second, New],
  ];
  return { Old, New, type: classWith({ body: [b.NotNull(), declare(members)] }) };
}

describe.each(Object.entries(DECLARATIONS))('%s', (title, declare) => {
  describe.each([
    [1, 2],
    [true, false],
    [-1.5, 0],
  ])('with the tags %p and %p', (first, tag) => {
    const { Old, New, type } = unionWith(declare, [first, tag]);
    const body = { b: 'x', c: 'y' };

    test('the tag and its text choose the member, in JSON, forms and literals', () => {
      for (const v of [tag, String(tag)]) {
        expect(parse(type, { body: { v, ...body } }, { unknown: 'reject' }).body).toBeInstanceOf(New);
      }
      expect(parse(type, new URLSearchParams(`body[v]=${tag}&body[b]=x`)).body).toBeInstanceOf(New);
      expect(refused(type, { body: { v: [tag], ...body } })).toEqual(['body.v OneOf']);
      if (title !== 'unionOf') return;
      expect(found(instance(type, { body: { v: tag, b: ' ' } }))).toEqual(['body.b NotBlank']);
      expect(plainToInstance(type, { body: { v: tag, ...body } }).body).toBeInstanceOf(New);
    });

    test('toPlain writes the tag as it was declared, and parse reads that as equal', () => {
      const made = parse(type, { body: { v: String(tag), ...body } });
      const v = title === 'unionOf' ? String(tag) : tag;
      for (const options of [undefined, STRIP]) {
        expect(toPlain(made, options)).toEqual({ body: { v, ...body } });
        expect(parse(type, toPlain(made, options))).toStrictEqual(made);
      }
      expect(toPlain(instance(type, { body: { v: tag, ...body, d: 1 } }), STRIP).body).toEqual({
        v: tag,
        ...body,
      });
    });

    test('a patch with the same tag merges, and one with another replaces', () => {
      const made = parse(type, { body: { v: tag, ...body } });
      for (const v of [tag, String(tag)]) {
        expect(applyPatch(made, { body: { v, b: 'z' } }).body).toMatchObject({ b: 'z', c: 'y' });
      }
      expect(() => applyPatch(made, { body: { v: [tag] } })).toThrow('must be one of');
      expect(applyPatch(made, { body: { v: first, a: 'z' } }).body).toBeInstanceOf(Old);
    });
  });

  test.each([
    ['no property', undefined],
    ['a number', () => [Typed(Number)]],
    ['an integer', () => [b.NotNull(), b.Integer()]],
    ['text', () => [Typed(String)]],
    ['a choice', (tag) => [IsIn([tag])]],
  ])('Ajv, fixtures and toPlain agree with parse if the member has %s for its tag', (_title, ownTag) => {
    const { type } = unionWith(declare, [1, 2], ownTag);
    const takes = ajv.compile(toJsonSchema(type));
    for (const v of [1, 2, '2', '02', 2.5, 3, true, null, [2], undefined]) {
      const sent = JSON.parse(JSON.stringify({ body: { v, b: 'x' } }));
      expect([v, takes(sent)]).toEqual([v, tryParse(type, sent).ok]);
    }
    const written = toPlain(fixtureFor(type, { seed: 1 }).build(), STRIP);
    expect(refused(type, written)).toEqual([]);
    expect(ajv.validate(toJsonSchema(type, { side: 'output' }), written)).toBe(true);
    const broken = invalidPayloadsFor(type).map(({ payload }) => refused(type, payload));
    expect(broken).toContainEqual(['body.b NotBlank']);
  });
});

test("a discriminator's text tag is not chosen by a number, as in class-transformer", () => {
  const { type } = unionWith(discriminator, ['1', '2']);
  expect(refused(type, { body: { v: 2, b: 'x' } })).toEqual(['body.v OneOf']);
  expect(ajv.validate(toJsonSchema(type), { body: { v: 2, b: 'x' } })).toBe(false);
});

test('a fixture has the tag that @Equals asks for', () => {
  const { type } = unionWith(DECLARATIONS.unionOf, [1, 2], (tag) => [Equals(tag)]);
  expect(fixtureFor(type).build().body.v).toEqual(expect.any(Number));
});

test('a checkbox chooses by a boolean tag', () => {
  const { Old, type } = unionWith(DECLARATIONS.unionOf, [true, false], () => [Typed(Boolean)]);
  const made = parse(type, new URLSearchParams('body.v=on&body.a=x'));
  expect(made.body).toStrictEqual(instance(Old, { v: true, a: 'x' }));
  const { body } = made;
  expect(applyPatch(made, new URLSearchParams('body.v=1')).body).toBe(body);
  expect(refused(type, { body: { v: 'on', a: 'x' } })).toEqual(['body.v OneOf']);
});

test('under unionOf, an instance that holds a number as its tag is written with it', () => {
  class Second {
    readonly v = 2;
    @Typed(String) b = 'x';
  }
  const type = classWith({ list: [Valid(() => [unionOf('v', { 2: Second })])] });
  const sent = { list: [{ v: 2, b: 'x' }] };
  expect(toPlain(parse(type, sent), STRIP)).toEqual(sent);
});
