// TypeScript types, each with its own test of a value and a maker of values. Nothing here asks the library.

const plain = (text, fits, values, rules = []) => ({
  text,
  fits,
  make: (random) => random.one(values),
  rules,
});
const among = (text, values, rules?) => plain(text, (value) => values.includes(value), values, rules);

/** What each file declares first. */
export const PRELUDE = `
export enum Colour { Red = 'red', Blue = 'blue' }
export enum Level { Low, High = 5 }
export type Mode = 'on' | 'off';
export type Maybe<T> = T | null;
`;

// A type's rules refuse none of the values that are made of it.
const TEXT = plain(
  'string',
  (value) => typeof value === 'string',
  ['a', 'red'],
  ['$Length(0)', 'cv.IsString()', '$Size(0)'],
);
const NUMBER = plain('number', Number.isFinite, [0, 1.5, 7], ['$Min(0)', 'cv.IsNumber()']);
const BOOLEAN = plain('boolean', (value) => typeof value === 'boolean', [true, false], ['cv.IsBoolean()']);
const DATE = plain(
  'Date',
  (value) => value instanceof Date && value.getTime() >= -1e15,
  [new Date(1e12)],
  ['$Past()', 'cv.IsDate()', 'ct.Type(() => Date)'],
);
const LEAVES = [
  TEXT,
  NUMBER,
  BOOLEAN,
  DATE,
  plain('bigint', (value) => typeof value === 'bigint', [0n, 2n ** 70n], ['$Min(0)', '$Min(0n)']),
  among('Colour', ['red', 'blue'], ['cv.IsEnum(Colour)', 'cv.IsString()']),
  among('Level', [0, 5], ['cv.IsEnum(Level)', '$Integer()']),
  among('Mode', ['on', 'off'], ["cv.IsIn(['on', 'off'])", '$Length(0)']),
  among('Colour.Red', ['red']),
  among("(1 | 'one' | true)", [1, 'one', true]),
  plain('(string | number)', (value) => TEXT.fits(value) || NUMBER.fits(value), ['a', 7]),
  plain('(string | string[])', (value) => [value].flat().every(TEXT.fits), ['a', ['a']]),
  plain(
    '[string, Date]',
    (value) => Array.isArray(value) && value.length === 2 && TEXT.fits(value[0]) && DATE.fits(value[1]),
    [['a', new Date(0)]],
  ),
];

export const orMissing = (type, missing) => ({
  ...type,
  text: missing === null ? `Maybe<${type.text}>` : `${type.text} | undefined`,
  fits: (value, classes) => value === missing || type.fits(value, classes),
  make: (random, classes) => (random.chance(0.3) ? missing : type.make(random, classes)),
});

const isRecord = (value) => typeof value === 'object' && value?.constructor === Object;

// Its spelling, what makes one of a list, and its elements if it is one.
const COLLECTIONS = [
  [(of) => `${of}[]`, (list) => list, (value) => Array.isArray(value) && value],
  [(of) => `ReadonlyArray<${of}>`, (list) => list, (value) => Array.isArray(value) && value],
  [(of) => `Set<${of}>`, (list) => new Set(list.slice(0, 1)), (value) => value instanceof Set && [...value]],
  [
    (of) => `Record<string, ${of}>`,
    (list) => ({ ...list }),
    (value) => isRecord(value) && Object.values(value),
  ],
  [
    (of) => `Map<number, ${of}>`,
    (list) => new Map(list.entries()),
    (value) => value instanceof Map && [...value.keys()].every(NUMBER.fits) && [...value.values()],
  ],
];

/** Any type. `earlier` are the classes that it may hold. */
export function typeFrom(random, earlier, depth = 0) {
  if (earlier.length > 0 && random.chance(0.15)) return random.one(earlier);
  if (depth === 2 || random.chance(0.6)) return random.one(LEAVES);
  const inner = typeFrom(random, earlier, depth + 1);
  const element = random.chance(0.2) ? orMissing(inner, null) : inner;
  const [spell, from, elementsOf] = random.one(COLLECTIONS);
  const ours = element.rules.filter((rule) => /^\$(Length|Min|Past)/.test(rule));
  return {
    text: spell(element.text),
    fits: (value, classes) =>
      (elementsOf(value) || undefined)?.every((each) => element.fits(each, classes)) ?? false,
    make: (choose, classes) =>
      from(Array.from({ length: choose.below(3) }, () => element.make(choose, classes))),
    rules: ['$Size(0)', ...ours.map((rule) => `$Each(${rule})`)],
  };
}

export function classType(name, properties) {
  return {
    text: name,
    properties,
    fits: (value, classes) =>
      value instanceof classes[name] && properties.every((each) => each.type.fits(value[each.name], classes)),
    make: (random, classes) =>
      Object.assign(
        new classes[name](),
        ...properties.map((each) => ({ [each.name]: each.type.make(random, classes) })),
      ),
    rules: ['$Valid()', `ct.Type(() => ${name})`],
  };
}
