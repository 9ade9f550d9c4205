import {
  builderFor,
  ConstructorProperties,
  Length,
  NotBlank,
  Positive,
  Required,
  toBuilder,
  Valid,
} from 'builder-for';
import fc from 'fast-check';
import { refusals, SEEDED } from '../support/helpers.js';

describe('over generated class forms', () => {
  /** Where a property keeps its value, and the members that it needs. */
  const STORAGE = {
    field: (name) => ({ place: `this.${name}`, members: `${name} = 'init';` }),
    accessor: (name) => accessor(name, `this._${name}`, `_${name} = 'init';`),
    hidden: (name) => accessor(name, `this.#${name}`, `#${name} = 'init';`),
    record: (name) => accessor(name, `this.state.${name}`, ''),
    object: (name) => accessor(name, `this.box.${name}`, ''),
  };
  const accessor = (name, place, field) => ({
    place,
    members: `${field} get ${name}() { return ${place}; } set ${name}(value) { ${place} = value; }`,
  });
  const EXTRAS = ['this.id = next();', 'this.log = [next()];', 'this.self = this;', 'this[MARK] = next();'];

  const forms = fc.record({
    properties: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STORAGE)), fc.boolean()), {
      minLength: 1,
      maxLength: 4,
    }),
    style: fc.constantFrom('positional', 'named', 'assign'),
    extras: fc.subarray(EXTRAS),
    isSubclass: fc.boolean(),
  });

  function classFor({ properties, style, extras, isSubclass }) {
    const all = properties.map(([storage, isArgument], index) => ({
      name: `p${index}`,
      isArgument,
      ...STORAGE[storage](`p${index}`),
    }));
    const args = all.filter(({ isArgument }) => isArgument);
    const stores = {
      positional: args.map(({ place }, index) => `${place} = ${'abcd'[index]};`),
      named: args.map(({ place, name }) => `${place} = a.${name};`),
      assign: ['Object.assign(this, a);'],
    }[style];
    const source = `class Base {
      state = {}; box = new Box();
      ${all.map(({ members }) => members).join('\n')}
      constructor(${style === 'positional' ? [...'abcd'.slice(0, args.length)] : 'a'}) { ${[...stores, ...extras].join(' ')} }
    }
    return [Base, ${isSubclass ? 'class extends Base { extra = [1]; }' : 'Base'}];`;
    let count = 0;
    const [Base, type] = new Function('next', 'MARK', 'Box', source)(() => ++count, Symbol('mark'), class {});
    for (const { name } of all) Length(2)(Base.prototype, name);
    const values = Object.fromEntries(all.map(({ name }) => [name, `old ${name}`]));
    const original =
      style === 'positional' ? new type(...args.map(({ name }) => values[name])) : new type({ ...values });
    return { original: Object.assign(original, values), values };
  }

  const valuesIn = (object, values) =>
    Object.fromEntries(Object.keys(values).map((name) => [name, object[name]]));

  test('a copy equals the original, each setter takes effect and is validated, and the original stays', () => {
    const property = fc.property(forms, (form) => {
      const { original, values } = classFor(form);
      // The second copy may be made by generated code, which has learnt the fields from the first.
      for (const copy of [toBuilder(original).build(), toBuilder(original).build()]) {
        expect(copy).toStrictEqual(original);
        expect(valuesIn(copy, values)).toEqual(values);
        expect(copy.self ?? copy).toBe(copy);
      }
      for (const name of Object.keys(values)) {
        const changed = toBuilder(original).set(name, 'new').build();
        expect(valuesIn(changed, values)).toEqual({ ...values, [name]: 'new' });
        expect([changed.id, changed.log]).toEqual([original.id, original.log]);
        expect(refusals(toBuilder(original).set(name, 'x').tryBuild())).toEqual([`${name} Length`]);
        expect(valuesIn(original, values)).toEqual(values);
      }
    });
    fc.assert(property, SEEDED);
  });
});

test('what a constructor has hashed is not hashed again', () => {
  @ConstructorProperties({ named: true })
  class Login {
    constructor(props) {
      this.props = { ...props, password: `#${props.password}`, slug: props.name.toLowerCase() };
    }
    @NotBlank() get name() {
      return this.props.name;
    }
    @NotBlank() get password() {
      return this.props.password;
    }
  }
  const login = builderFor(Login, { name: 'Ada', password: 'p', note: 'kept' }).build();
  expect(toBuilder(login).name('Eve').build().props).toEqual({
    name: 'Eve',
    password: '#p',
    slug: 'eve',
    note: 'kept',
  });
  expect(toBuilder(login).password('q').build().password).toBe('#q');
});

test('the constructor runs once if it derives nothing', () => {
  const made = jest.fn(() => Math.random());
  class Ticket {
    @Required() @Length(1) title;
    constructor(title) {
      this.title = title;
      this.id = made();
    }
  }
  const ticket = new Ticket('a');
  expect(toBuilder(ticket).title('b').build()).toEqual({ title: 'b', id: ticket.id });
  expect(made).toHaveBeenCalledTimes(2);
});

test('an argument that is only kept, as a repository is, goes to the copy', () => {
  class Account {
    @Required() @Length(1) name;
    constructor(name, repository) {
      this.name = name;
      this.repository = repository;
    }
  }
  const repository = { save() {} };
  expect(toBuilder(new Account('a', repository)).name('b').build().repository).toBe(repository);
});

describe('children', () => {
  class Item {
    @Positive() count = 1;
  }

  test('that were loaded without their back-reference are not taken from the original', () => {
    class Order {
      @Valid(() => [Item], { inverse: 'order' }) items = [new Item()];
    }
    const order = new Order();
    const copy = toBuilder(order).build();
    expect([order.items[0].order, copy.items[0].order === copy]).toEqual([undefined, true]);
  });

  test('behind a getter are copied too', () => {
    class Order {
      _items = [];
      @Valid(() => [Item], { inverse: 'order' }) get items() {
        return this._items;
      }
    }
    const order = new Order();
    order._items.push(Object.assign(new Item(), { order }));
    const copy = toBuilder(order).build();
    expect([order.items[0].order === order, copy.items[0].order === copy]).toEqual([true, true]);
  });
});

test('a #field that cannot be given to the copy is an error, not another value', () => {
  let last = 0;
  class Numbered {
    #id = ++last;
    get id() {
      return this.#id;
    }
  }
  expect(() => toBuilder(new Numbered()).build()).toThrow(
    'Numbered.id: its value cannot be given to a copy. Use applyPatch',
  );
});
