import {
  builderFor,
  ConstraintDefinitionError,
  ConstructorProperties,
  Email,
  Length,
  NotBlank,
  parse,
  Positive,
  Required,
} from 'builder-for';
import { refusals, refused } from '../support/helpers.js';

describe('the real constructor', () => {
  const constructed = jest.fn();
  class Login {
    @Required() @Length(3) name;
    @Email() email;
    #secret = 'kept';
    constructor(name) {
      constructed();
      this.name = name.trim().toLowerCase();
    }
    reveal() {
      return this.#secret;
    }
  }
  beforeEach(() => constructed.mockClear());

  test('runs once, and what it normalises stays normalised', () => {
    const login = parse(Login, { name: ' ADA ' });
    expect([login.name, login.reveal(), constructed.mock.calls.length]).toEqual(['ada', 'kept', 1]);
    expect(builderFor(Login, 'x').name(' BOB ').build().name).toBe('bob');
  });

  test('is validated by its result', () => {
    expect(refused(Login, { name: ' a ' })).toEqual(['name Length']);
    expect(constructed).toHaveBeenCalledTimes(1);
  });

  test.each([
    [undefined, 'Required'],
    [null, 'Required'],
    [7, 'Type'],
  ])('does not run for the argument %p, and the other values are still checked', (name, constraint) => {
    const expected = [`name ${constraint}`, 'email Email'];
    expect(refused(Login, { name, email: 'x' })).toEqual(expected);
    expect(refusals(builderFor(Login, name).email('x').tryBuild())).toEqual(expected);
    expect(constructed).not.toHaveBeenCalled();
  });
});

test.each([
  [null, 'NotBlank'],
  [7, 'Type'],
])('a setter is spared %p, as a constructor is', (name, constraint) => {
  class Trimmed {
    #name = 'none';
    @NotBlank() get name() {
      return this.#name;
    }
    set name(text) {
      this.#name = text.trim();
    }
  }
  expect(refused(Trimmed, { name })).toEqual([`name ${constraint}`]);
  expect(refusals(builderFor(Trimmed).name(name).tryBuild())).toEqual([`name ${constraint}`]);
  expect([parse(Trimmed, {}).name, parse(Trimmed, { name: ' a ' }).name]).toEqual(['none', 'a']);
});

test('what a constructor throws passes through', () => {
  class Moody {
    @Positive() id;
    constructor() {
      throw new RangeError('mine');
    }
  }
  expect(() => parse(Moody, {})).toThrow(new RangeError('mine'));
});

test('without parameters, required values are assigned like the rest', () => {
  class Plain {
    @Required() @Positive() id;
  }
  expect(parse(Plain, { id: 1 })).toEqual({ id: 1 });
  expect(refused(Plain, {})).toEqual(['id Required']);
});

test('@ConstructorProperties gives the order, and a parameter keeps its default', () => {
  @ConstructorProperties('unit', 'amount')
  class Measure {
    @Required() @Positive() amount;
    @NotBlank() unit;
    constructor(unit, amount = 1) {
      Object.assign(this, { unit, amount });
    }
  }
  expect(parse(Measure, { unit: 'kg', amount: 2 })).toEqual(new Measure('kg', 2));
  expect(parse(Measure, { unit: 'kg' }).amount).toBe(1);
});

test('a constructor may take one object of named arguments', () => {
  @ConstructorProperties({ named: true })
  class Server {
    @Required() @Length(1) host;
    @Positive() port;
    @Length(1) note;
    constructor({ host, port = 80 }) {
      Object.assign(this, { host: host.toLowerCase(), port });
    }
  }
  expect(parse(Server, { host: 'A', note: 'n' })).toEqual({ host: 'a', port: 80, note: 'n' });
  expect(builderFor(Server, { host: 'A' }).port(1).build()).toEqual({ host: 'a', port: 1 });
  expect(refused(Server, { port: 0 })).toEqual(['host Required', 'port Positive']);
});

test('a static factory stands in for a private constructor', () => {
  @ConstructorProperties('value', { factory: 'of' })
  class Code {
    @NotBlank() @Length(4, 4) value;
    private constructor(value) {
      this.value = value;
    }
    static of(text) {
      return new Code(text.replaceAll(' ', ''));
    }
  }
  expect(parse(Code, { value: '12 34' }).value).toBe('1234');
  expect(builderFor(Code.of, '1 234').build()).toBeInstanceOf(Code);
  expect(() => builderFor(Code.of, '1').build()).toThrow('Code has invalid fields');
  expect(refusals(builderFor(Code.of, null).tryBuild())).toEqual(['value NotBlank']);
});

describe('a mapping that would lose or swap values', () => {
  class Swapped {
    @Required() @Length(1) first;
    @Required() @Length(1) last;
    constructor(last, first) {
      Object.assign(this, { first, last });
    }
  }
  class Minified {
    @Required() @Length(1) first;
    @Required() @Length(1) last;
    constructor(a, b) {
      Object.assign(this, { first: b, last: a });
    }
  }
  class Short {
    @Required() @Length(1) first;
    @Required() @Length(1) last;
    constructor(first) {
      this.first = first;
    }
  }

  test.each([Swapped, Minified, Short])('is a wrong declaration: %p', (type) => {
    const read = () => parse(type, { first: 'Ada', last: 'King' });
    expect(read).toThrow(ConstraintDefinitionError);
    expect(read).toThrow(new RegExp(`^${type.name}.*@ConstructorProperties`));
  });

  test('does not stop a builder, which passes its arguments on as given', () => {
    expect(builderFor(Swapped, 'King', 'Ada').build()).toEqual({ first: 'Ada', last: 'King' });
    expect(builderFor(Short, 'Ada').last('King').build()).toEqual({ first: 'Ada', last: 'King' });
  });
});
