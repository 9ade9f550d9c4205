// The function of class-transformer's `@Type`, in each way that it can take or ignore its argument.
import { parse, toJsonSchema, toPlain, Typed } from 'builder-for';
import { plainToInstance, Type } from 'class-transformer';
import { usesOurDecorators } from '../../src/stores/authorship.js';
import { classWith } from '../support/helpers.js';

const Sms = classWith({ tel: [Typed(String)] });
const Mail = classWith({ to: [Typed(String)] });
const names = { _: Sms };
const choose = (help) => (help?.object?.via === 'sms' ? Sms : Mail);
const holderOf = (typeFunction) => classWith({ via: [Typed(String)], opts: [Type(typeFunction)] });

test.each([
  ['a parameter', (help) => choose(help)],
  ['a pattern with a default', ({ object } = {}) => choose({ object })],
  ['a parameter with a default', (help = {}) => choose(help)],
  ['a shorthand property', (help = {}) => choose({ help }.help)],
  ['a rest parameter', (...all) => choose(all[0])],
  ['a second parameter', (help, _other) => choose(help)],
  ["another parameter's default", (help = {}, type = choose(help)) => type],
  ['a template', (help = {}) => ({ sms: Sms })[`${help.object.via}`] ?? Mail],
  [
    'arguments',
    function () {
      // eslint-disable-next-line prefer-rest-params -- as a compiler lowers a default
      return choose(arguments[0]);
    },
  ],
  ['a bound function', ((help = {}) => choose(help)).bind(null)],
])('a function that sees the payload through %s chooses as in class-transformer', (_title, typeFunction) => {
  const type = holderOf(typeFunction);
  for (const sent of [
    { via: 'sms', opts: { tel: '1' } },
    { via: 'mail', opts: { to: 'a' } },
  ]) {
    expect(parse(type, sent)).toStrictEqual(plainToInstance(type, sent));
    expect(toPlain(parse(type, sent), { unknown: 'strip' })).toEqual(sent);
  }
  expect(toJsonSchema(type).properties.opts.$comment).toContain('Type');
});

test.each([
  ['(_)', (_) => Sms],
  ['(_ = {})', (_ = {}) => Sms],
  ['(..._)', (..._) => Sms],
  ["a property's name", (_) => names._],
  [
    'function (_)',
    function (_) {
      return Sms;
    },
  ],
])('a function that ignores its argument is a plain type: %s', (_title, typeFunction) => {
  const type = holderOf(typeFunction);
  expect(parse(type, { opts: { tel: '1' } }).opts).toBeInstanceOf(Sms);
  expect(toJsonSchema(type)).toEqual(toJsonSchema(holderOf(() => Sms)));
  expect(usesOurDecorators(classWith({ opts: [Type(typeFunction)] }))).toBe(true);
});

test('a number that the payload chooses is read from text, as in class-transformer', () => {
  const type = holderOf(({ object } = {}) => (object?.via === 'text' ? String : Number));
  expect(parse(type, { opts: '5' }).opts).toBe(5);
  expect(parse(type, { via: 'text', opts: '5' }).opts).toBe('5');
});
