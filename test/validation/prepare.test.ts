import * as b from 'builder-for';
import { classWith, refused } from '../support/helpers.js';

test('it throws the definition error of a class that is only led to', () => {
  const Line = classWith({ price: [b.NotNull()] });
  const Order = classWith({ lines: [b.Valid(() => b.mapOf([Line]))] });
  expect(() => b.prepare(String, [Order])).toThrow(/price: its type cannot be known/);
  expect(() => b.prepare(b.unionOf('kind', { line: Line }), { locale: 'de' })).toThrow(
    b.ConstraintDefinitionError,
  );
});

test('it refuses what is no type, and an unknown option', () => {
  expect(() => b.prepare(undefined)).toThrow('check the imports');
  expect(() => b.prepare(String, { nameing: 'snake_case' })).toThrow('nameing');
});

test.each([undefined, { naming: 'snake_case', groups: [b.Default, 'late'] }])(
  'it runs no rule and no constructor, and no call generates code afterwards (%j)',
  (options) => {
    let runs = 0;
    const Counted = b.defineConstraint({
      name: 'Counted',
      accepts: ['string'],
      validate: (text) => ++runs > 0 && text !== '',
    });
    class Line {
      @Counted() sku = (runs++, 'TEA');
      @b.Valid(() => Line, { convert: { [b.Default]: 'inner' } }) next;
    }
    class Order {
      @b.Valid(() => [Line]) lines = [];
    }
    b.prepare(Order, ...(options ? [options] : []));
    expect(runs).toBe(0);

    const generate = jest.spyOn(globalThis, 'Function');
    try {
      for (let round = 0; round < 3; round++) {
        const order = b.parse(Order, { lines: [{ next: {} }] }, options);
        const { naming, groups } = options ?? {};
        expect(refused(Order, { lines: [{ sku: '' }] }, options)).toEqual(['lines[0].sku Counted']);
        expect(b.toPlain(b.toBuilder(order).build({ groups }), { naming, groups, unknown: 'strip' })).toEqual(
          b.toPlain(order, { naming, groups }),
        );
        expect(
          b.validate(b.builderFor(Order).add('lines', b.builderFor(Line)).build({ groups }), { groups }),
        ).toEqual([]);
      }
      expect(generate).not.toHaveBeenCalled();
    } finally {
      generate.mockRestore();
    }
  },
);
