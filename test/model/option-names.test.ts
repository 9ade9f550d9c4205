import * as api from 'builder-for';
import { problemDetails } from 'builder-for/http';
import { suppressValidation } from 'builder-for/testing';
import { thrownBy } from '../support/helpers.js';

class Line {
  @api.Min(1) quantity = 1;
}

const typo = { group: ['admin'] };

test.each([
  ['validate', () => api.validate(new Line(), typo)],
  ['validateValue', () => api.validateValue(Line, 'quantity', 1, typo)],
  ['tryParse', () => api.tryParse(Line, {}, typo)],
  ['parseJson', () => api.parseJson(Line, '{}', typo)],
  ['parsePatch', () => api.parsePatch(Line, {}, typo)],
  ['build', () => api.builderFor(Line).build(typo)],
  ['createValidator', () => api.createValidator(typo)],
  ["a validator's call", () => api.createValidator({ locale: 'en' }).parse(Line, {}, typo)],
  ['limits', () => api.parse(Line, {}, { limits: typo })],
  ['toPlain', () => api.toPlain(new Line(), typo)],
  ['toJsonSchema', () => api.toJsonSchema(Line, typo)],
  ['group', () => api.group('a', typo)],
  ['compose', () => api.compose('Count', [api.Min(1)], typo)],
  ['problemDetails', () => problemDetails([], typo)],
  ['suppressValidation', () => suppressValidation(() => 1, typo)],
])('%s refuses an unknown option', (_name, call) => {
  const error = thrownBy(call);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(/has no option 'group'\. Use one of: \w/);
});

test.each([
  ['NotNull', () => api.NotNull(typo), 'ifPresent, message, groups'],
  ['NotEmpty', () => api.NotEmpty(typo), 'message, groups'],
  ['Length', () => api.Length({ min: 1, ...typo }), 'min, max, message, groups'],
  ['Range', () => api.Range({ min: 1, ...typo }), 'min, max, message, groups'],
  ['DecimalMin', () => api.DecimalMin('1', typo), 'inclusive, message, groups'],
  ['Each', () => api.Each(api.NotNull(), typo), 'message, groups'],
  ['Valid', () => api.Valid(() => Line, typo), 'convert, inverse, key, message'],
  ['Typed', () => api.Typed(String, typo), 'message'],
])('@%s names its place and the options that it has', (name, make, known) => {
  const declare = () => {
    class Order {
      @make() value: unknown;
    }
    api.validate(new Order());
  };
  expect(declare).toThrow(api.ConstraintDefinitionError);
  expect(declare).toThrow(`Order.value: @${name} has no option 'group'. Use one of: ${known}.`);
});

test.each([
  ['Check', () => api.Check(() => true, typo)],
  ['ConstructorProperties', () => api.ConstructorProperties(typo)],
])('@%s on a class refuses an unknown option', (name, make) => {
  expect(() => {
    @make()
    class Order {
      id = 1;
    }
    return Order;
  }).toThrow(`Order: @${name} has no option 'group'.`);
});

test('@Validated refuses an unknown option', () => {
  expect(() => {
    class Shop {
      @api.Validated({ paramters: [[api.Min(1)]] }) sell(count) {
        return count;
      }
    }
    new Shop().sell(0);
  }).toThrow("Shop.sell: @Validated has no option 'paramters'.");
});

test('one object of options serves parse, build and validate', () => {
  const options = { unknown: 'reject', coerce: true, failFast: true };
  const line = api.parse(Line, { quantity: '2' }, options);
  expect(api.builderFor(Line).quantity(2).build(options)).toEqual(line);
  expect(api.validate(line, options)).toEqual([]);
});
