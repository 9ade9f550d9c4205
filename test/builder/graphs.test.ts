import {
  builderFor,
  Check,
  Immutable,
  Length,
  NotNull,
  Positive,
  Required,
  toBuilder,
  Valid,
} from 'builder-for';
import { refusals } from '../support/helpers.js';

const checked = jest.fn(() => true);

@Check(checked)
class Item {
  @Positive() count = 1;
  @NotNull() @Valid() order;
}
class Note {
  @Length(2) text;
}
class Order {
  @Required() @Valid(() => Note) title;
  @Valid(() => [Item], { inverse: 'order' }) items = [];
  remark;

  constructor(title) {
    this.title = title;
  }
}

const note = (text = 'ok') => builderFor(Note).text(text);
const order = () => builderFor(Order, note()).add('items', builderFor(Item), builderFor(Item).count(2));

describe('nested builders', () => {
  test('make a graph whose children point back, and which is validated once', () => {
    checked.mockClear();
    const built = order().build();
    expect(built.title).toBeInstanceOf(Note);
    expect(built.items.map((item) => item.order === built)).toEqual([true, true]);
    expect(checked).toHaveBeenCalledTimes(2);
  });

  test('report with full paths, even where there is no @Valid', () => {
    const builder = order().title(note('x')).add('items', builderFor(Item).count(0)).remark(note('y'));
    expect(refusals(builder.tryBuild())).toEqual([
      'title.text Length',
      'items[2].count Positive',
      'remark.text Length',
    ]);
  });

  test('are built anew for each graph, and once within one', () => {
    const shared = note();
    const builder = builderFor(Order, shared).remark(shared);
    const [first, second] = [builder.build(), builder.build()];
    expect(first.remark).toBe(first.title);
    expect(first.title).not.toBe(second.title);
  });

  test('may not contain themselves', () => {
    const builder = order();
    expect(() => builder.remark(builder).build()).toThrow("The builder at 'remark' contains itself");
  });

  test('never take a child from another owner, or leave one with an invalid owner', () => {
    const first = order().build();
    const second = builderFor(Order, note()).items(first.items).build();
    expect([first.items[0].order === first, second.items[0].order === second]).toEqual([true, true]);

    const loose = new Item();
    expect(builderFor(Order, note('x')).items([loose]).tryBuild().ok).toBe(false);
    expect(loose.order).toBeUndefined();
  });
});

describe('toBuilder', () => {
  test('changes neither the original nor its children', () => {
    const original = order().remark('kept').build();
    const copy = toBuilder(original).add('items', builderFor(Item).count(3)).build();
    expect([copy.remark, copy.items.map(({ count }) => count), original.items.length]).toEqual([
      'kept',
      [1, 2, 3],
      2,
    ]);
    expect(original.items.every((item) => item.order === original)).toBe(true);
    expect(copy.items.every((item) => item.order === copy)).toBe(true);
  });

  @Immutable()
  class User {
    @Required() @Length(2) name;
    @Length(2) login;
    constructor(name) {
      this.name = name;
      this.login = name.toLowerCase();
    }
  }

  test('derives again what the constructor derived, and keeps what was set', () => {
    const renamed = (builder) => toBuilder(builder.build()).name('Bob').build();
    expect(renamed(builderFor(User, 'Ada')).login).toBe('bob');
    expect(renamed(builderFor(User, 'Ada').login('root')).login).toBe('root');
  });

  test('validates and freezes the copy', () => {
    const builder = toBuilder(builderFor(User, 'Ada').build());
    expect(Object.isFrozen(builder.build())).toBe(true);
    expect(refusals(builder.login('x').tryBuild())).toEqual(['login Length']);
  });
});
