// Days, absent values, uniqueness by key, and the quick way through decimals.
import * as b from 'builder-for';
import { CalendarDate, NotNull, UniqueElements } from 'builder-for';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { brief, classWith, judged, refused, SEEDED } from '../support/helpers.js';

describe('@CalendarDate', () => {
  test.each(['2023-02-29', '2024-04-31', '2024-1-01', '2024-01-01T00:00:00Z', ''])(
    'refuses %j, once',
    (text) => {
      expect(brief(judged([CalendarDate(), b.Past()], text))).toEqual(['value CalendarDate']);
    },
  );

  test('stays text, and has its format', () => {
    const type = classWith({ day: [CalendarDate()] });
    expect(b.parse(type, { day: '2024-02-29' }).day).toBe('2024-02-29');
    expect(b.toJsonSchema(type).properties.day.format).toBe('date');
  });

  test.each([
    [undefined, '2024-06-30'],
    ['Europe/Berlin', '2024-07-01'],
    ['Pacific/Honolulu', '2024-06-30'],
  ])('is compared with today in the zone %s', (timeZone, today) => {
    const options = { timeZone, clock: () => new Date('2024-06-30T23:30:00Z') };
    const rules = [b.Past(), b.PastOrPresent(), b.Future(), b.FutureOrPresent()];
    expect(brief(judged([CalendarDate(), ...rules], today, options))).toEqual(['value Past', 'value Future']);
  });

  test.each(['Past', 'PastOrPresent', 'Future', 'FutureOrPresent'])(
    'is named where @%s stands on text',
    (name) => {
      const advice = `@${name} takes text only beside @CalendarDate(). Add that, or make it a Date.`;
      const rule = b[name]();
      expect(() => judged([b.Typed(String), rule], '')).toThrow(advice);
      expect(() => judged([b.NotBlank(), b.compose('When', [rule], { message: 'm' })()], '')).toThrow(advice);
      expect(() => judged([b.Typed([String]), b.Each(rule)], [])).toThrow(advice);
      expect(() => judged([b.Typed(b.tupleOf([String])), b.Each(b.Each(rule))], [])).toThrow(advice);
      expect(() => judged([Reflect.metadata('design:type', String), rule], '')).toThrow(advice);
      expect(() => judged([b.Typed(Number), rule], 1)).toThrow('Fix either.');
    },
  );

  test('is what lets @Past take text', () => {
    expect(brief(judged(b.Past(), '2000-01-01'))).toEqual(['value Type']);
    expect(() => judged([b.Typed(String), b.Past()], '2000-01-01')).toThrow('no value fits');
    expect(brief(judged(b.Each(CalendarDate(), b.Past()), ['2000-01-01', '2999-01-01']))).toEqual([
      'value[1] Past',
    ]);
    expect(() => judged([CalendarDate(), b.Past()], '2000-01-01', { timeZone: 'Mars' })).toThrow('Mars');
  });
});

test('@NotNull({ ifPresent }) lets a value be absent, but not null', () => {
  const type = classWith({ name: [NotNull({ ifPresent: true }), b.Length(1)] });
  expect([{}, { name: 'a' }, { name: null }].map((input) => refused(type, input))).toEqual([
    [],
    [],
    ['name NotNull'],
  ]);
  const { properties, required } = b.toJsonSchema(type);
  expect([properties.name.type, required]).toEqual(['string', undefined]);
});

describe('@UniqueElements({ by })', () => {
  const Price = classWith({ currency: [b.NotBlank()], id: [b.Typed(Number)] });
  const listBy = (by) => classWith({ prices: [b.Valid(() => [Price]), UniqueElements({ by })] });
  const prices = [{ currency: 'eur' }, { currency: 'EUR' }];

  test("compares a property or a function's result, where there is one", () => {
    const results = ['currency', 'id', ({ currency }) => currency.toUpperCase()].map((by) =>
      refused(listBy(by), { prices }),
    );
    expect(results).toEqual([[], [], ['prices UniqueElements']]);
    expect(refused(listBy('currency'), { prices: [prices[0], prices[0]] })).toEqual([
      'prices UniqueElements',
    ]);
  });

  test('keeps an incomplete element from the function, and refuses an unknown name', () => {
    expect(
      refused(
        listBy(({ currency }) => currency.toUpperCase()),
        { prices: [{}] },
      ),
    ).toEqual(['prices[0].currency NotBlank']);
    expect(() => refused(listBy('curency'), { prices })).toThrow("no property 'curency'");
  });
});

test('decimal text is compared and counted as decimal.js does', () => {
  const text = fc.stringMatching(/^-?[1-9]\d{0,9}(\.\d{0,6}[1-9])?$/);
  const near = text.chain((bound) =>
    fc.tuple(fc.constant(bound), fc.oneof(text, fc.constantFrom(bound, `${bound}1`, bound.slice(0, -1)))),
  );
  const property = fc.property(near, ([bound, value]) => {
    fc.pre(/\d$/.test(value) && !/\.\d*0$/.test(value));
    const exact = new Decimal(value);
    const failed = judged(
      [b.DecimalMin(bound), b.DecimalMax(bound, { inclusive: false }), b.Digits({ integer: 5, fraction: 3 })],
      value,
    );
    const isShort = exact.abs().lt(1e5) && exact.decimalPlaces() <= 3;
    expect(brief(failed)).toEqual([
      exact.lt(bound) ? 'value DecimalMin' : 'value DecimalMax',
      ...(isShort ? [] : ['value Digits']),
    ]);
  });
  fc.assert(property, SEEDED);
});
