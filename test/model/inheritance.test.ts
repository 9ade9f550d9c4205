import { builderFor, Email, Length, NotNull, parse, Positive, Required } from 'builder-for';
import { found, instance, refusals, refused } from '../support/helpers.js';

class Person {
  @Length(3) name;
  @Email() email;
}
class Employee extends Person {
  @Positive() number = 0;
  @NotNull() email;
  @Length({ max: 1 }) name;
}

test('constraints accumulate, base class first', () => {
  expect(found(instance(Employee, { name: 'Al' }))).toEqual([
    'name Length',
    'name Length',
    'email NotNull',
    'number Positive',
  ]);
});

test('a subclass does not change its parent', () => {
  expect(found(new Employee())).toContain('email NotNull');
  expect(found(new Person())).toEqual([]);
});

test("a subclass's constructor takes the required properties of both", () => {
  class Entity {
    @Required() @Positive() id;
    constructor(id) {
      this.id = id;
    }
  }
  class Tag extends Entity {
    @Required() @Length(1) label;
    constructor(id, label) {
      super(id);
      this.label = label;
    }
  }
  class Badge extends Tag {
    @Length(1) colour = 'red';
  }
  expect(parse(Badge, { label: 'a', id: 1 })).toEqual(new Badge(1, 'a'));
});

test("a decorator applied after a class's first use takes effect, in subclasses and owners too", () => {
  class Late {
    @Length(1) name = 'Al';
  }
  class Later extends Late {}
  const outcomes = () => [found(new Later()), refused(Later, {}), refusals(builderFor(Later).tryBuild())];
  expect(outcomes()).toEqual([[], [], []]);
  Email()(Late.prototype, 'name');
  expect(outcomes()).toEqual(Array(3).fill(['name Email']));
});
