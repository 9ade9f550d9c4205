import { AbstractBuilder, builderFor, checksFor, Length, NotNull, validate } from 'builder-for';
import { brief, refusals } from '../support/helpers.js';

class Era {
  @NotNull() @Length(2) name;
}

class EraBuilder extends AbstractBuilder {
  constructor(readonly name?) {
    super();
  }
  protected buildInternal() {
    checksFor(Era).notNull('name', this.name, 'must be named').assertValid();
    return Object.assign(new Era(), { name: this.name });
  }
}

test('build validates what buildInternal returns', async () => {
  expect(await new EraBuilder('Meiji').buildAsync()).toBeInstanceOf(Era);
  expect(() => new EraBuilder('M').build()).toThrow("Era has invalid fields:\n- 'name' length");
});

test("a fluent check's violations are the build's, with full paths when nested", () => {
  class Museum {
    era;
  }
  expect(() => new EraBuilder().build()).toThrow("Era has invalid fields:\n- 'name' must be named");
  expect(refusals(builderFor(Museum).era(new EraBuilder()).tryBuild())).toEqual(['era.name NotNull']);
});

test('fluent checks give the violations that decorators would', () => {
  expect(checksFor(Era).notNull('name', undefined).violations()).toEqual(validate(new Era()));
  const run = (list, flag) =>
    checksFor(Era).notEmpty('a', list).notTrue('b', flag).notFalse('c', !flag).violations();
  expect(brief(run([], true))).toEqual(['a NotEmpty', 'b AssertFalse', 'c AssertTrue']);
  expect(run([1], false)).toEqual([]);
});
