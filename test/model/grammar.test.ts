// What is read from a class's source, before any constructor has run.
import { readingOf } from '../../src/constructors/grammar.js';
import { hiddenStateOf } from '../../src/constructors/hidden-state.js';
import { unlowered } from '../../src/constructors/lowering.js';
import { backingOf } from '../../src/constructors/places.js';
import { functionSyntaxOf } from '../../src/constructors/syntax.js';

/** Classes are made from text, so that no compiler has a say in their source. */
const evaluated = (source) => (0, eval)(`(${source})`);
const classWith = (members) => evaluated(`class { ${members} }`);
const storesOf = (members) =>
  readingOf(classWith(members)).stores.map(({ place, from, form }) =>
    `${place} ← ${form} ${from.join(' ')}`.trim(),
  );

test.each([
  'size = 1; id = uuid(); say = () => this.size;',
  'constructor(name, size = 1) { this.name = name; this.size = size; }',
  "constructor({ name, size: n }) { this.name = name?.trim() ?? 'none'; this.size = n || 1; }",
  'constructor(values) { Object.assign(this, values); }',
  'constructor(props) { this.props = { ...DEFAULTS, ...props }; }',
  'constructor(list) { count(); this.list = [...list]; }',
])('plain: %s', (members) => {
  expect(readingOf(classWith(members)).isPlain).toBe(true);
});

test.each([
  'constructor(a) { this.a = a * 2; }',
  'constructor(a) { this.a = a; this.b = a; }',
  'constructor(a) { this.a = a; this.b = this.a; }',
  'constructor(a) { if (a) this.b = 1; }',
  'constructor(a) { if (a)\n this.a = a }',
  'constructor(a) { a.unshift(0); this.a = a; }',
  'constructor(a) { a = a.trim(); this.a = a; }',
  'constructor(a) { this.a = a; register(this); }',
  'constructor(a) { this.a = a; this.#init(); } #init() {}',
  'constructor(a) { this.a = a; } set a(value) {}',
  'constructor(a) { this.a = a; r(this, "total"); }',
  'constructor(a) { [this.a] = a; }',
  'constructor() { this.a = arguments[0]; }',
])('opaque: %s', (members) => {
  expect(readingOf(classWith(members)).isPlain).toBe(false);
});

test('a store has its sources, and says how faithfully it keeps the first', () => {
  expect(
    storesOf('constructor(a, { b }) { this.a = a.slice(0, b); this.props = { b, c: hash(b.c) }; }'),
  ).toEqual(['a ← normalised 0 1.b', 'props ← computed', 'props.b ← given 1.b', 'props.c ← computed 1.b.c']);
});

test('what is not understood is a store of unknown origin', () => {
  expect(storesOf('constructor(a) { index(this); }')).toEqual(['* ← computed ?']);
  expect(storesOf('constructor(a) { for (const b of a) this.sum += b; }')).toEqual(['sum ← computed ?']);
});

test("a subclass's fields come after the base class's constructor", () => {
  const Child = evaluated('class extends class { constructor(a) { this.a = a; } } { a = 1; }');
  expect(readingOf(Child).stores.map(({ from }) => from)).toEqual([['0'], []]);
});

test.each([
  ['__publicField(this, "gr\\xF6\\xDFe", 1)', 'this.größe=(1)'],
  ['Object.defineProperty(this, "a", { writable: true, value: a })', 'this.a=(a)'],
  ['__classPrivateFieldSet(this, _pin, a, "f")', 'this.#_pin=(a)'],
  ['return tslib_1.__classPrivateFieldGet(this, _pin, "f")', 'returnthis.#_pin'],
  ['_pin.set(this, 0)', 'this.#_pin=(0)'],
  ['this.a = __runInitializers(this, _a_initializers, 1)', 'this.a=(1)'],
  ['cov_1x().s[4]++; this.a = (cov_1x().b[0][1]++, a)', 'this.a=(a)'],
  ['fill(this, a)', 'fill(this,a)'],
  ['f(this, a)', 'f(this,a)'],
])('%s is read as %s', (body, expected) => {
  const text = (tokens) =>
    tokens.map((token) => (token.inner ? `(${text(token.inner)})` : token.text)).join('');
  expect(text(unlowered(functionSyntaxOf(evaluated(`function (a) { ${body} }`))))).toBe(expected);
});

test.each([
  ['return this.props.name', 'props.name', 'given'],
  ['return [...this._lines]', '_lines', 'given'],
  ['return this._id.toString()', '_id', 'normalised'],
  ['return this._euros * 100', '_euros', 'computed'],
  ['return this.first + this.last', undefined, 'computed'],
])('a getter that does `%s` shows %s as %s', (body, place, form) => {
  expect(backingOf(classWith(`get value() { ${body}; }`), 'value')).toMatchObject({ place, form });
});

test.each([
  ['#max = 9; fits(n) { return n < this.#max; }', false],
  ['#n = 0; get n() { return this.#n; } tick() { this.#n++; }', false],
  ['#n = 0; tick() { this.#n++; }', true],
  ['#n = 0; tick = () => ++this.#n;', true],
  ['#n = 0; static stamp(row) { row.#n = 4; }', true],
  ['#stock = {}; store(key) { fill(this.#stock, key); }', true],
  ['#list = []; get size() { return this.#list.length * 2; } add(x) { this.#list.anyName(x); }', true],
  ['#id = uuid(); label() { return `${this.#id}`; }', true],
])('whether `%s` has state that a copy could lose: %p', (members, mayChange) => {
  expect(hiddenStateOf(classWith(members)).mayChange).toBe(mayChange);
});
