import { setTimeout as pause } from 'node:timers/promises';
import { builderFor, checksFor, NotBlank, Valid } from 'builder-for';
import { suppressValidation, suppressValidationInSuite } from 'builder-for/testing';
import { found, refusals, refused } from '../support/helpers.js';

class Era {
  @NotBlank() name;
}
class Museum {
  @NotBlank() city;
  @Valid(() => Era) era;
}

const builds = (type = Era) => builderFor(type).tryBuild().ok;

test('it covers builders and fluent checks, and returns what the action returns', () => {
  expect(suppressValidation(() => builderFor(Era).build())).toBeInstanceOf(Era);
  expect(suppressValidation(() => checksFor(Era).notNull('name', null).violations())).toEqual([]);
  expect(builds()).toBe(false);
});

test('it never covers parse or validate', () => {
  expect(suppressValidation(() => [refused(Era, {}), found(new Era())])).toEqual([
    ['name NotBlank'],
    ['name NotBlank'],
  ]);
});

test('for narrows it to a class, also within a graph', () => {
  const result = suppressValidation(() => builderFor(Museum).era(builderFor(Era)).tryBuild(), { for: Era });
  expect(refusals(result)).toEqual(['city NotBlank']);
});

test('times counts builds of the covered class', () => {
  const outcomes = suppressValidation(() => [builds(Museum), builds(), builds(), builds()], {
    for: Era,
    times: 2,
  });
  expect(outcomes).toEqual([false, true, true, false]);
});

test('it lasts across awaits, and what runs at the same time does not see it', async () => {
  const later = () => pause(2).then(() => builds());
  expect(await Promise.all([suppressValidation(later), later()])).toEqual([true, false]);
});

test('it ends with the action, even for work that the action has started, and after a throw', async () => {
  const { stray } = suppressValidation(() => ({ stray: pause(2).then(() => builds()) }));
  expect(await stray).toBe(false);
  expect(() => suppressValidation(() => JSON.parse('{'))).toThrow(SyntaxError);
  expect(builds()).toBe(false);
});

describe('for a whole suite', () => {
  suppressValidationInSuite({ for: Era, times: 1 });

  test.each([1, 2])('it counts anew in test %i', () => {
    expect([builds(Museum), builds(), builds()]).toEqual([false, true, false]);
  });
});

describe('after that suite', () => {
  test('validation is back', () => {
    expect(builds()).toBe(false);
  });
});
