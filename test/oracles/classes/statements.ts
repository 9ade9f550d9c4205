// The kinds of statement that classes are made of. A new kind is one entry, with names that no other uses.
//
//   takes      properties that the constructor is given and stores; `$name` is the argument
//   sets       properties that are assigned after construction
//   checks     statements before the stores, and `runs`, those after them
//   has        other members; those named `peek…` show hidden state to the test
//   needs      what is declared outside the class; `constants` names what no call may change
//   marks      a decorator for the class
//   later      what may happen to an instance, `it`, before it is copied
//   lacks      the accessors that would give each #field a getter and a setter
//   obstacle   why there may be no faithful copy; without one, a copy is never refused
//   isPlain    the kind is in the grammar of plain classes
import { date, extra, getter, number, numbers, pair, scaled, setter, text } from './properties.js';

const HIDDEN = 'state out of sight';
const CLOSURE = 'a closure';
const LOST = 'an argument that cannot be recovered';

const STORES = {
  'a store': { isPlain: true, takes: { name: text() }, later: ["it.name = 'Later'"] },
  'two stores': { isPlain: true, takes: { first: text(), last: text() } },
  'a stored list': { isPlain: true, takes: { marks: numbers() }, later: ['it.marks.push(9)'] },
  'a stored date': { isPlain: true, takes: { born: date() } },
  'an optional parameter': { isPlain: true, takes: { motto: text({ isOptional: true }) } },
  'a default': { isPlain: true, takes: { seats: number({ fallback: '2' }) }, later: ['it.seats = 99'] },
  'a fallback': { isPlain: true, takes: { role: text({ isOptional: true, stored: "$role ?? 'guest'" }) } },
  'an assigned field': { isPlain: true, sets: { note: text() } },
  'an initialised field': { isPlain: true, sets: { size: number({ initial: '1' }) } },
  'a field that may be deleted': { isPlain: true, has: "draft = 'yes';", later: ['delete it.draft'] },
  'collections without rules': {
    isPlain: true,
    has: 'log = []; badges = new Set(); scores = new Map();',
    later: ["it.log.push('seen')", "it.badges.add('gold')", "it.scores.set('go', 3)"],
  },
  "an initialiser, which in a subclass overwrites the base's store": {
    takes: { level: number({ isOptional: true }) },
    sets: { level: number({ isOptional: true, initial: '1' }) },
  },
  'a shared constant in an immutable class': {
    needs: "const STANDARD = ['read'];",
    constants: ['STANDARD'],
    marks: '@b.Immutable()',
    has: 'rights = STANDARD;',
  },
};

const NORMALISING = {
  trimming: {
    isPlain: true,
    takes: { title: text({ stored: '$title.trim()' }) },
    later: ["it.title = ' Untrimmed '"],
  },
  'lower case': {
    isPlain: true,
    takes: { mail: text({ isOptional: true, stored: '$mail?.toLowerCase()' }) },
  },
  clamping: {
    takes: { volume: number({ stored: 'Math.min(10, Math.max(0, $volume))', invalid: undefined }) },
  },
  'a helper that normalises': {
    needs: 'function shout(words) { return words.trim().toUpperCase(); }',
    takes: { code: text({ stored: 'shout($code)' }) },
  },
  'a reassigned parameter': {
    // Naming the parameter keeps it from being stored before this statement runs.
    takes: { handle: text({ parameter: 'handle' }) },
    checks: '$handle = $handle.toLowerCase();',
  },
  'a sorted copy': { takes: { ranks: numbers({ stored: '[...$ranks].sort()' }) } },
  scaling: { obstacle: LOST, takes: { cents: scaled('cents', 'euros') } },
  'scaling, and a value derived from the result': {
    obstacle: LOST,
    takes: { centimetres: scaled('centimetres', 'metres'), pieces: number() },
    runs: 'this.cable = this.centimetres * $pieces;',
  },
};

const DERIVING = {
  'an expression': {
    takes: { heading: text() },
    runs: 'this.slug = $heading.toLowerCase();',
    later: ["it.slug = 'by hand'", "it.heading = 'Later'"],
  },
  'an expression over two arguments': {
    takes: { price: number(), count: number({ fallback: '1' }) },
    runs: 'this.total = this.price * this.count;',
    later: ['it.total = -1'],
  },
  'an expression over a normalised value': {
    takes: { login: text({ stored: '$login.trim().toLowerCase()' }) },
    runs: 'this.key = `user:${this.login}`;',
  },
  'a loop': {
    takes: { costs: numbers() },
    runs: 'this.sum = 0; for (const cost of $costs) this.sum += cost;',
  },
  'a callback': {
    takes: { sides: numbers() },
    runs: 'this.squares = []; $sides.forEach((side) => this.squares.push(side * side));',
  },
  'a branch': { takes: { age: number() }, runs: 'if ($age >= 18) this.isAdult = true;' },
  'a value that may be undefined': {
    takes: { stars: number() },
    runs: "this.award = $stars > 5 ? 'top' : undefined;",
  },
  'local variables': {
    takes: { radius: number() },
    runs: 'const across = $radius * 2; const around = across * 3; this.circle = { across, around };',
  },
  destructuring: {
    takes: { queue: numbers() },
    runs: 'const [head, ...tail] = $queue; this.head = head; this.waiting = tail.length;',
  },
  'a method': {
    takes: { author: text() },
    runs: 'this.sign();',
    has: 'sign() { this.signature = `by ${this.author}`; }',
  },
  'a #method': {
    takes: { width: number() },
    runs: 'this.#measure();',
    has: '#measure() { this.area = this.width ** 2; }',
  },
  'a helper that takes this': {
    needs: 'function index(page) { page.letters = page.body.length; }',
    takes: { body: text() },
    runs: 'index(this);',
  },
  'a derived URL': {
    takes: { page: number() },
    runs: 'this.link = new URL(`https://example.org/${$page}`);',
  },
  'a derived date': { takes: { start: date() }, runs: 'this.end = new Date($start.getTime() + 1000);' },
  'two fields with one list': { runs: 'this.all = this.shown = [];', later: ["it.all.push('both')"] },
  'an argument that is not stored': {
    obstacle: LOST,
    takes: { sender: extra({ fallback: "'x@y.org'" }) },
    sets: { host: text({ declared: 'host;' }) },
    runs: "this.host = $sender.split('@')[1];",
  },
  'a value derived from a stored argument and a lost one': {
    obstacle: LOST,
    takes: { guest: text(), inviter: extra() },
    runs: "this.invitation = `${$inviter ?? 'nobody'} asks ${$guest}`;",
  },
};

const GUARDS = {
  'a guard': {
    takes: { user: text({ forbidden: 'root' }) },
    checks: "if ($user.length < 2 || $user === 'root') throw new RangeError('No such user');",
  },
  'a guard over two arguments': {
    takes: { low: number({ forbidden: 900 }), high: number({ samples: [40, 41, 90] }) },
    checks: "if (!($low <= $high)) throw new RangeError('Out of order');",
  },
  'a call that throws': {
    takes: {
      url: text({ rule: '@b.Url()', samples: ['https://a.org/', 'https://b.org/c'], invalid: 'nope' }),
    },
    runs: 'this.domain = new URL($url).host;',
  },
  'a setter that throws': {
    has: '_speed = 1;',
    sets: {
      speed: number({
        forbidden: 900,
        declared: `${getter('speed', 'this._speed')}
  set speed(value) { if (value < 0 || value > 99) throw new RangeError('No such speed'); this._speed = value; }`,
      }),
    },
  },
};

const ACCESSORS = {
  'an accessor over _x': {
    has: "_nick = 'none';",
    sets: { nick: text({ declared: pair('nick', 'this._nick', 'value.trim()') }) },
  },
  'an accessor over #x': { has: "#colour = 'red';", sets: { colour: text({ declared: pair('colour') }) } },
  'an accessor over state.x': {
    has: 'state = {};',
    sets: { mood: text({ declared: pair('mood', 'this.state.mood') }) },
  },
  'an argument in _x, with a getter': {
    takes: { brand: text({ place: 'this._brand', declared: getter('brand', 'this._brand') }) },
  },
  'an argument in #x, with a getter and a setter': {
    has: '#owner;',
    takes: { owner: text({ place: 'this.#owner', declared: pair('owner') }) },
    later: ["it.owner = 'Later'"],
  },
  'an argument in #x, with a getter': {
    obstacle: HIDDEN,
    has: '#isbn;',
    takes: { isbn: text({ place: 'this.#isbn', declared: getter('isbn') }) },
    lacks: setter('isbn'),
  },
  'an argument in state.x': {
    has: 'state = {};',
    takes: { phase: text({ place: 'this.state.phase', declared: pair('phase', 'this.state.phase') }) },
    later: ["it.phase = 'Later'"],
  },
  'an argument that goes through a setter': {
    takes: { tag: text({ place: 'this.tag', declared: pair('tag', 'this._tag', 'value.toLowerCase()') }) },
  },
  'a setter that writes into a child': {
    needs: "class Site { town = 'Rome'; moveTo(town) { this.town = town; } }",
    has: 'site = new Site();',
    sets: {
      town: text({
        declared: `${getter('town', 'this.site.town')} set town(value) { this.site.moveTo(value); }`,
      }),
    },
  },
  'a method that changes fields': {
    has: 'balance = 0; entries = []; deposit(amount) { this.balance += amount; this.entries.push(amount); }',
    later: ['it.deposit(5)', 'it.deposit(8)'],
  },
};

const HIDDEN_STATE = {
  'a #field with accessors and no rule': {
    has: `#theme = 'light'; ${pair('theme')}`,
    later: ["it.theme = 'dark'"],
  },
  'a #counter': {
    obstacle: HIDDEN,
    has: '#visits = 0; visit() { this.#visits++; } peekVisits() { return this.#visits; }',
    later: ['it.visit()'],
    lacks: pair('visits'),
  },
  'a #field from an optional argument': {
    obstacle: HIDDEN,
    takes: { pin: extra() },
    runs: 'this.#pin = $pin;',
    has: '#pin; peekPin() { return this.#pin; }',
    lacks: pair('pin'),
  },
  'a #collection': {
    obstacle: HIDDEN,
    has: '#stock = []; store(item) { this.#stock[this.#stock.length] = item; } peekStock() { return this.#stock.join(); }',
    later: ["it.store('tea')"],
    lacks: pair('stock'),
  },
  'a #field that a static method sets': {
    obstacle: HIDDEN,
    has: `#version = 0; static stamp(row) { row.#version = 4; } ${getter('version')}`,
    later: ['it.constructor.stamp(it)'],
    lacks: setter('version'),
  },
  'a derived #field': {
    obstacle: HIDDEN,
    takes: { secret: text() },
    runs: 'this.#digest = $secret.length;',
    has: '#digest; peekDigest() { return this.#digest; }',
    lacks: pair('digest'),
  },
};

const IDS = {
  'an id from an initialiser': { has: "uid = nextId('uid');" },
  'an id, and a value derived from it': {
    runs: "this.ticket = nextId('ticket'); this.stub = `of ${this.ticket}`;",
  },
  'an id as a default': { takes: { reference: text({ fallback: "nextId('reference')" }) } },
  'an id in a #field': {
    obstacle: HIDDEN,
    has: `#serial = nextId('serial'); ${getter('serial')}`,
    lacks: setter('serial'),
  },
};

const CLOSURES = {
  'an arrow function as a field': { obstacle: CLOSURE, has: 'whoAmI = () => this;' },
  'closures in an object': {
    obstacle: CLOSURE,
    takes: { speaker: text() },
    runs: 'this.actions = { say: () => this.speaker, self: () => this };',
  },
  'a closure over an argument': {
    obstacle: CLOSURE,
    takes: { friend: text() },
    runs: 'this.greet = () => `Hello, ${$friend}`;',
  },
  'a bound listener': {
    obstacle: CLOSURE,
    needs: 'class Bus { listeners = []; on(listener) { this.listeners.push(listener); } }',
    runs: 'this.bus = new Bus(); this.bus.on(this.publish.bind(this));',
    has: 'publish() { return this; }',
  },
};

const MUTATIONS = {
  'a mutated argument': { obstacle: LOST, takes: { steps: numbers() }, checks: '$steps.unshift(0);' },
  'children that get a parent': {
    obstacle: LOST,
    needs: 'class Kid { @b.Length(2) called; static of(json) { return Object.assign(new Kid(), json); } }',
    constants: ['Kid'],
    takes: {
      kids: {
        rule: '@b.Valid(() => [Kid])',
        samples: [[{ called: 'Al' }], [{ called: 'Bea' }, { called: 'Cas' }]],
        revive: (json, { Kid }) => json.map(Kid.of),
      },
    },
    runs: 'for (const kid of $kids) kid.parent = this;',
  },
};

export const STATEMENTS = {
  ...STORES,
  ...NORMALISING,
  ...DERIVING,
  ...GUARDS,
  ...ACCESSORS,
  ...HIDDEN_STATE,
  ...IDS,
  ...CLOSURES,
  ...MUTATIONS,
};
