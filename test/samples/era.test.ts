import { builderFor } from 'builder-for';
import { suppressValidationInSuite } from 'builder-for/testing';
import { Era } from '../../samples/builders/era-model.js';

describe('Era.includes', () => {
  // These tests are about years, so their eras need no names.
  suppressValidationInSuite({ for: Era });

  test('counts the beginning but not the end', () => {
    const era = builderFor(Era).beginning(1868).end(1912).build();
    expect([1867, 1868, 1912].map((year) => era.includes(year))).toEqual([false, true, false]);
  });

  test('goes on for ever without an end', () => {
    expect(builderFor(Era).beginning(2019).build().includes(9999)).toBe(true);
  });
});
