import { compose, defineConstraint, Length, NotBlank, NotNull, Pattern, Size, validate } from 'builder-for';
import { brief, found, instance, judged, messages } from '../support/helpers.js';

describe('defineConstraint', () => {
  const MultipleOf = defineConstraint({
    name: 'MultipleOf',
    message: 'must be a multiple of {step}',
    accepts: ['number'],
    validate: (value, { step }) => value % step === 0,
  });

  test('takes attributes and options in one object', () => {
    class Crate {
      @MultipleOf({ step: 6 }) bottles = 7;
      @MultipleOf({ step: 2, groups: ['export'], message: 'pairs' }) labels = 3;
    }
    expect(validate(new Crate())).toMatchObject([
      { constraint: 'MultipleOf', attributes: { step: 6 }, message: 'must be a multiple of 6' },
    ]);
    expect(messages(validate(new Crate(), { groups: ['export'] }))).toEqual(['pairs']);
  });

  test('is spared missing and mistyped values', () => {
    expect(judged(MultipleOf({ step: 2 }), null)).toEqual([]);
    expect(brief(judged(MultipleOf({ step: 2 }), '4'))).toEqual(['value Type']);
  });

  test('runs once, with the context, and what it throws passes through', () => {
    const check = jest.fn(() => false);
    judged(defineConstraint({ name: 'Spy', validate: check })({ a: 1 }), 'x', { context: 'ctx' });
    expect(check.mock.calls).toEqual([['x', { a: 1 }, 'ctx', expect.anything()]]);

    const failure = new TypeError('mine');
    check.mockImplementation(() => {
      throw failure;
    });
    expect(() => judged(defineConstraint({ name: 'Spy', validate: check })(), 'x')).toThrow(failure);
  });
});

describe('compose', () => {
  const Filled = compose('Filled', [NotNull({ groups: ['ignored'] }), Size({ min: 1 })]);
  const Assigned = defineConstraint({ name: 'Assigned', validate: (code) => code !== '00000' });
  const Postcode = compose('Postcode', [
    Filled(),
    Size({ min: 5, max: 5 }),
    Pattern(/.{5}/),
    Pattern(/\d*/),
    Assigned(),
  ]);
  const Single = compose('Single', [Postcode()], { message: 'is no postcode' });

  class Letter {
    @Postcode() parts;
    @Single() whole;
  }

  test.each([
    [null, ['NotNull']],
    ['abc', ['Size', 'Pattern', 'Pattern']],
    ['123', ['Size', 'Pattern']],
    ['00000', ['Assigned']],
    ['33023', []],
  ])('each part reports, or the whole once: %j', (code, parts) => {
    expect(found(instance(Letter, { parts: code, whole: code }))).toEqual([
      ...parts.map((name) => `parts ${name}`),
      ...(parts.length > 0 ? ['whole Single'] : []),
    ]);
  });

  test('the parts take the groups of the whole', () => {
    const decorator = Postcode({ groups: ['post'] });
    expect(judged(decorator, null)).toEqual([]);
    expect(brief(judged(decorator, null, { groups: ['post'] }))).toEqual(['value NotNull']);
  });

  test('attributes reach the parts and the message', () => {
    const Code = compose('Code', ({ size }) => [NotBlank(), Length(size, size)], {
      message: '{size} letters',
    });
    expect(messages(judged(Code({ size: 2 }), 'abc'))).toEqual(['2 letters']);
    expect(brief(judged(Code({ size: 2 }), 12))).toEqual(['value Type']);
  });
});
