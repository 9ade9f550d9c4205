// The three-way merge of copies, at its edges. test/oracles has the generated cases.
import { EventEmitter } from 'node:events';
import * as b from 'builder-for';
import { toBuilder } from 'builder-for';

describe('an argument that cannot be recovered', () => {
  class Line {
    @b.Min(0) cents;
    @b.Min(0) count;
    @b.Length(1) note;
    total;
    constructor(euros, count) {
      this.cents = euros * 100;
      this.count = count;
      this.total = this.cents * count;
    }
  }

  test('stops only a change that depends on it, and the advice works', () => {
    const copy = () => toBuilder(new Line(2, 3));
    expect(copy().note('n').build()).toEqual({ cents: 200, count: 3, total: 600, note: 'n' });
    expect(() => copy().count(4).build()).toThrow(/Line.total: .*Set it on the builder too/);
    expect(copy().count(4).total(800).build()).toEqual({ cents: 200, count: 4, total: 800 });
  });
});

test('a value made of a changed argument and a generated id is not left stale', () => {
  class File {
    @b.Length(1) name;
    id = Math.random();
    path;
    constructor(name) {
      this.name = name;
      this.path = `${this.id}/${name}`;
    }
  }
  expect(() => toBuilder(new File('a')).name('b').build()).toThrow('File.path: it cannot be copied');
});

describe('closures', () => {
  class Post {
    @b.Length(1) title = 'a';
    bus = new EventEmitter();
    published = 0;
    constructor() {
      this.bus.on('ready', this.publish.bind(this));
    }
    publish() {
      this.published++;
    }
    watch() {
      this.bus.on('edit', () => this.publish());
    }
  }

  test('that the constructor makes act on the copy', () => {
    const post = new Post();
    const copy = toBuilder(post).build();
    copy.bus.emit('ready');
    expect([post.published, copy.published]).toEqual([0, 1]);
  });

  test('that a method has made are refused', () => {
    const post = new Post();
    post.watch();
    expect(() => toBuilder(post).build()).toThrow('it holds a closure over the original');
  });

  test('that keep state are refused', () => {
    class Counter {
      next;
      constructor() {
        let count = 0;
        this.next = () => ++count;
      }
    }
    expect(() => toBuilder(new Counter()).build()).toThrow(
      'Counter.next: it cannot be copied, as a closure keeps state',
    );
  });
});

test('a child that a setter writes into is copied, however deep, and the others are shared', () => {
  class Site {
    town = 'Rome';
  }
  class Office {
    site = new Site();
  }
  class Firm {
    office = new Office();
    spare = new Office();
    @b.Length(1) get town() {
      return this.office.site.town;
    }
    set town(town) {
      this.office.site.town = town;
    }
  }
  const firm = new Firm();
  const copy = toBuilder(firm).town('Oslo').build();
  expect([firm.town, copy.town, copy.spare === firm.spare]).toEqual(['Rome', 'Oslo', true]);
});

test('a child that keeps its parent in a #field stays with the original', () => {
  class Kid {
    #parent;
    get parent() {
      return this.#parent;
    }
    set parent(parent) {
      this.#parent = parent;
    }
  }
  class Family {
    kids;
    constructor(kids) {
      this.kids = kids;
      for (const kid of kids) kid.parent = this;
    }
  }
  const family = new Family([new Kid()]);
  const copy = toBuilder(family).build();
  expect([family.kids[0].parent === family, copy.kids[0].parent === copy]).toEqual([true, true]);
});

test('an instance that freezes itself is copied with its generated id', () => {
  class Token {
    @b.Length(1) name;
    id = Math.random();
    constructor(name) {
      this.name = name;
      Object.freeze(this);
    }
  }
  const token = new Token('a');
  const copy = toBuilder(token).name('b').build();
  expect([copy.id, copy.name, Object.isFrozen(copy)]).toEqual([token.id, 'b', true]);
});

test('a getter under another name than its place takes the new value', () => {
  class Name {
    props;
    constructor(props) {
      this.props = props;
    }
    @b.Length(1) get value() {
      return this.props.name;
    }
  }
  expect(
    toBuilder(new Name({ name: 'ada' }))
      .value('bob')
      .build().props,
  ).toEqual({ name: 'bob' });
});
