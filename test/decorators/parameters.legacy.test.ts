import {
  builderFor,
  ConstructorProperties,
  defineConstraint,
  Length,
  NotNull,
  parse,
  Positive,
  Size,
  Valid,
  validate,
  Validated,
} from 'builder-for';
import { validateSync } from 'class-validator';
import { brief, refusals, refused, thrownBy } from '../support/helpers.js';

const violationsOf = (action) => brief(thrownBy(action).violations);

describe('constructor parameters', () => {
  @ConstructorProperties('id', 'name', 'active')
  class Member {
    constructor(
      @NotNull() @Positive() readonly id: number,
      @Length(2) readonly name: string,
      readonly active: boolean,
    ) {}
  }

  test('their constraints and types apply to the properties', () => {
    expect(refusals(builderFor(Member, 0, 'a', true).tryBuild())).toEqual(['id Positive', 'name Length']);
    expect(refused(Member, { active: 'yes' })).toEqual(['id NotNull', 'active Type']);
    expect(parse(Member, { id: 1, name: 'Al', active: true })).toEqual(new Member(1, 'Al', true));
  });

  test('need no mapping where the constructor stores them', () => {
    class Plain {
      constructor(
        @Positive() readonly id: number,
        @NotNull() private readonly _code: string,
      ) {}
      get code() {
        return this._code;
      }
    }
    expect(brief(validate(new Plain(0, null)))).toEqual(['id Positive', 'code NotNull']);
    expect(refused(Plain, { id: 1, code: 7 })).toEqual(['code Type']);
    expect(validateSync(new Plain(0, 'a')).map(({ property }) => property)).toEqual(['id']);
  });

  test('a mapping beats what the source suggests', () => {
    @ConstructorProperties('label')
    class Renamed {
      constructor(@Length(2) readonly text: string) {}
      get label() {
        return this.text.trim();
      }
    }
    expect(brief(validate(new Renamed('a')))).toEqual(['label Length']);
  });

  test('one that belongs to no property is refused, not ignored', () => {
    class Loose {
      constructor(@Positive() id: number) {
        String(id);
      }
    }
    expect(() => validate(new Loose(0))).toThrow(/Loose.constructor: .*@ConstructorProperties/);
  });
});

describe('method parameters', () => {
  class Person {
    @Validated() setNames(@NotNull() first, @Size({ min: 3 }) last) {
      return [first, last];
    }
    @Validated() setNick(@Size({ min: 3, groups: ['extended'] }) nick) {
      return nick;
    }
    @Validated({ groups: ['extended'] }) setAlias(@Size({ min: 3, groups: ['extended'] }) alias) {
      return alias;
    }
  }

  test('each is checked under its own name', () => {
    expect(new Person().setNames('Bob', 'Smith')).toEqual(['Bob', 'Smith']);
    expect(violationsOf(() => new Person().setNames(null, 'S'))).toEqual([
      'setNames.first NotNull',
      'setNames.last Size',
    ]);
  });

  test('groups choose among them', () => {
    expect(new Person().setNick('S')).toBe('S');
    expect(violationsOf(() => new Person().setAlias('S'))).toEqual(['setAlias.alias Size']);
  });

  test('without @Validated they are refused, not ignored', () => {
    class Lax {
      rename(@NotNull() name) {
        return name;
      }
    }
    expect(() => validate(new Lax())).toThrow('Lax.rename: the method has constraints. Add @Validated()');
  });
});

describe('overrides', () => {
  const Never = (name) => defineConstraint({ name, validate: () => false })();
  class Entry {
    @NotNull() name;
  }
  class Diary {
    @Never('Basic') add(text) {
      return text;
    }
    latest(text) {
      return text;
    }
  }

  test('add to the constraints on the result', () => {
    class WorkDiary extends Diary {
      @Validated() @Never('Work') add(text) {
        return text;
      }
      @Validated() @Valid() latest() {
        return new Entry();
      }
    }
    expect(violationsOf(() => new WorkDiary().add('x'))).toEqual([
      'add.<return value> Basic',
      'add.<return value> Work',
    ]);
    expect(violationsOf(() => new WorkDiary().latest())).toEqual(['latest.<return value>.name NotNull']);
  });

  test('may not constrain the parameters', () => {
    expect(() => {
      class Strict extends Diary {
        @Validated() latest(@NotNull() text) {
          return text;
        }
      }
      return Strict;
    }).toThrow('Strict.latest: an override may not constrain its parameters');
  });
});
