import {
  Check,
  Default,
  defineConstraint,
  group,
  GroupSequence,
  Max,
  Min,
  NotNull,
  sequence,
  Size,
  Valid,
  validate,
  validateValue,
} from 'builder-for';
import { brief, found, instance, judged } from '../support/helpers.js';

describe('a union of groups', () => {
  const oneClick = group('oneClick', { extends: [Default, 'billing'] });
  @GroupSequence(Default)
  class Shopper {
    @NotNull() first;
    @NotNull() last;
    @NotNull({ groups: ['billing', oneClick] }) card;
  }
  const all = ['first', 'last', 'card'];

  test.each([
    [undefined, ['first', 'last']],
    [[], ['first', 'last']],
    [[Default], ['first', 'last']],
    [['billing'], ['card']],
    [['billing', 'billing'], ['card']],
    [[Default, 'billing'], all],
    [[oneClick], all],
    [[oneClick, Default, 'billing'], all],
  ])('reports each violation once: %j', (groups, paths) => {
    expect(found(new Shopper(), { groups })).toEqual(paths.map((path) => `${path} NotNull`));
  });

  test('something that is no list of groups is refused', () => {
    expect(() => validate(new Shopper(), { groups: 'billing' })).toThrow("'groups' must be an array");
  });
});

describe('a sequence', () => {
  class Writer {
    @Size({ min: 1, groups: ['last'] }) given = '';
    @Size({ min: 1, groups: ['first'] }) family = '';
    @Size({ max: 20, groups: ['last'] }) firm;
  }
  class Novel {
    @NotNull({ groups: ['first'] }) @Size({ min: 1, groups: ['first'] }) title;
    @Size({ max: 30, groups: ['second'] }) subtitle;
    @Valid() @NotNull({ groups: ['first'] }) writer = new Writer();
  }

  test('stops after the first group that fails anywhere in the graph', () => {
    const novel = new Novel();
    const after = (object, changes) => {
      Object.assign(object, changes);
      return found(novel, { groups: [sequence('first', sequence('second', 'last'))] });
    };
    expect(after(novel, {})).toEqual(['title NotNull', 'writer.family Size']);
    expect(after(novel.writer, { given: 'Ada', family: 'King', firm: 'x'.repeat(26) })).toEqual([
      'title NotNull',
    ]);
    expect(after(novel, { title: 'Notes', subtitle: 'x'.repeat(38) })).toEqual(['subtitle Size']);
    expect(after(novel, { subtitle: 'short' })).toEqual(['writer.firm Size']);
    expect(after(novel.writer, { firm: 'Engines' })).toEqual([]);
  });

  test('does not hold up a group that is also asked for directly', () => {
    expect(found(new Novel(), { groups: [sequence('first', 'last'), 'last'] })).toContain(
      'writer.given Size',
    );
  });

  test('runs a rule once, however many of its steps hold it', () => {
    const check = jest.fn(() => true);
    const Spy = defineConstraint({ name: 'Spy', validate: check });
    judged(Spy({ groups: ['a', 'b'] }), 1, { groups: [sequence('a', 'b'), 'a'] });
    expect(check).toHaveBeenCalledTimes(1);
  });
});

describe('@GroupSequence', () => {
  @GroupSequence(Default, 'coherence')
  @Check(() => false, { groups: ['coherence'] })
  class Place {
    @NotNull() @Size({ max: 5 }) zip;
  }

  test('runs a later step only if the earlier ones pass', () => {
    expect(found(new Place())).toEqual(['zip NotNull']);
    expect(found(instance(Place, { zip: '41841' }))).toEqual(['Check']);
  });

  test("does not hold up a subclass's own rules", () => {
    class Venue extends Place {
      @Size({ min: 1 }) name = '';
    }
    expect(found(instance(Venue, { zip: '41841' })).sort()).toEqual(['Check', 'name Size']);
  });

  test('must name Default', () => {
    expect(() => {
      @GroupSequence('coherence')
      class Odd extends Place {}
      return Odd;
    }).toThrow(/Odd: @GroupSequence .* Default must be among them/);
  });

  @GroupSequence(Default, 'later')
  class Pilot {
    @Size({ max: 3 }) nick = 'Jonathan';
    @Min(18, { groups: ['later'] }) age = 16;
    @NotNull({ groups: ['heavy'] }) key;
  }
  @GroupSequence('minimal', Default)
  class Plane {
    @Max(10, { groups: ['minimal'] }) seats = 20;
    @Size({ max: 3 }) name = 'Spirit';
    @Valid() pilot = new Pilot();
  }

  test('neither travels down a cascade nor blocks it', () => {
    const plane = new Plane();
    const after = (object, changes) => Object.assign(object, changes) && found(plane);
    expect(after(plane, {})).toEqual(['seats Max', 'pilot.nick Size']);
    expect(after(plane, { seats: 10 })).toEqual(['name Size', 'pilot.nick Size']);
    expect(after(plane.pilot, { nick: 'Jon' })).toEqual(['name Size', 'pilot.age Min']);
    expect(after(plane.pilot, { age: 18 })).toEqual(['name Size']);
    expect(after(plane, { name: 'Sky' })).toEqual([]);
  });

  test('holds for a single value too', () => {
    expect(brief(validateValue(Pilot, 'age', 16))).toEqual(['age Min']);
  });
});

describe('conversion', () => {
  class Door {
    @NotNull({ groups: ['basic'] }) street;
    @NotNull() district;
    @Size({ min: 3, groups: ['basic'] }) zip = '12';
    @Size({ max: 2, groups: ['detailed'] }) code = 'ABC';
  }
  class Buyer {
    @Valid(() => Door, { convert: { Default: 'basic', complex: 'detailed', basic: 'never' } }) home;
    @Valid(() => Door, { convert: { Default: sequence('basic', 'detailed') } }) weekend;
  }
  const basic = ['home.street NotNull', 'home.zip Size'];

  test.each([
    [[Default], basic],
    [['complex'], ['home.code Size']],
    [
      [Default, 'complex'],
      [...basic, 'home.code Size'],
    ],
    [[group('complete', { extends: [Default, 'complex'] })], [...basic, 'home.code Size']],
  ])('swaps each group once, after inheritance: %j', (groups, expected) => {
    expect(found(instance(Buyer, { home: new Door() }), { groups })).toEqual(expected);
  });

  test('may lead to a sequence', () => {
    const at = (values) => found(instance(Buyer, { weekend: instance(Door, { zip: '123', ...values }) }));
    expect(at({ street: 'High', code: 'A' })).toEqual([]);
    expect(at({ street: 'High' })).toEqual(['weekend.code Size']);
    expect(at({})).toEqual(['weekend.street NotNull']);
  });
});
