import { inspect } from 'node:util';
import {
  assertValid,
  Check,
  ConstraintViolationError,
  createValidator,
  Each,
  Length,
  Min,
  Past,
  Positive,
  Required,
  Valid,
  validate,
  validateProperty,
  validateValue,
} from 'builder-for';
import { brief, found, instance, judged, refusals, thrownBy } from '../support/helpers.js';

class Customer {
  @Required() @Positive() id = 0;
  @Required() @Length({ min: 3, max: 80 }) lastName = 'Al';
}

test('a violation has path, constraint, attributes, message and value', () => {
  const [, violation] = validate(new Customer());
  expect({ ...violation, value: violation.value }).toEqual({
    path: 'lastName',
    segments: ['lastName'],
    constraint: 'Length',
    attributes: { min: 3, max: 80 },
    message: 'length must be between 3 and 80',
    value: 'Al',
  });
});

test('the error lists every violation', () => {
  const error = thrownBy(() => assertValid(new Customer()));
  expect(error).toBeInstanceOf(ConstraintViolationError);
  expect(error.message).toBe(
    "Customer has invalid fields:\n- 'id' must be greater than 0,\n- 'lastName' length must be between 3 and 80",
  );
});

test('a refused value is neither logged nor serialised', () => {
  const error = thrownBy(() => assertValid(instance(Customer, { lastName: 'hunter2'.repeat(20) })));
  expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toContain('hunter2');
});

test('a violation with a bigint attribute can be serialised', () => {
  expect(JSON.stringify(judged(Min(5n), 1n))).toContain('"attributes":{"value":"5"}');
});

test('failFast stops at the first violation', () => {
  expect(found(new Customer(), { failFast: true })).toEqual(['id Positive']);
});

test('past the limit on violations it stops, and says so', () => {
  const limits = { violations: 2 };
  expect(brief(judged(Each(Positive()), [0, 0], { limits }))).toHaveLength(2);
  expect(brief(judged(Each(Positive()), [0, 0, 0, 0], { limits }))).toEqual([
    'value[0] Positive',
    'value[1] Positive',
    'Limit',
  ]);
  expect(() => judged(Positive(), 1, { limits: { depth: 0 } })).toThrow(
    "The limit 'depth' must be 1 or more.",
  );
});

test('the clock is read once per call', () => {
  const clock = jest.fn(() => new Date(5));
  expect(brief(judged(Each(Past()), [new Date(4), new Date(6)], { clock }))).toEqual(['value[1] Past']);
  expect(clock).toHaveBeenCalledTimes(1);
});

test.each([[null], ['text'], [{ id: 0 }], [[new Customer()]], [Promise.resolve()]])(
  'validate refuses %p',
  (subject) => {
    expect(() => validate(subject)).toThrow('Only an instance of a class can be validated');
  },
);

describe('one property', () => {
  @Check(() => false)
  class Shop {
    @Valid(() => Customer) owner = new Customer();
    @Each(Positive()) prices = [0];
  }

  test('is checked with its elements, but without cascades and class-level rules', () => {
    expect(validateProperty(new Shop(), 'owner')).toEqual([]);
    expect(brief(validateProperty(new Shop(), 'prices'))).toEqual(['prices[0] Positive']);
    expect(brief(validateValue(Customer, 'id', undefined))).toEqual(['id Required']);
    expect(validateValue(Customer, 'id', 1)).toEqual([]);
  });

  test('must exist', () => {
    expect(() => validateValue(Shop, 'price', 1)).toThrow('Shop.price: there is no such property');
  });
});

test("createValidator sets defaults, which a call's options override", () => {
  const strict = createValidator({ failFast: true, unknown: 'reject' });
  expect(strict.validate(new Customer())).toHaveLength(1);
  expect(strict.validate(new Customer(), { failFast: false })).toHaveLength(2);
  expect(refusals(strict.builderFor(Customer).tryBuild())).toHaveLength(1);
  expect(refusals(strict.tryParse(Customer, { id: 1, lastName: 'Smith', x: 1 }))).toEqual(['x Unknown']);
  expect(validate(new Customer())).toHaveLength(2);
});
