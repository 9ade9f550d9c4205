// Files of classes whose decorators say too little.
import { classType, orMissing, PRELUDE, typeFrom } from './types.js';

const DEFAULTS = { string: "'x'", number: '3', Mode: "'on'", 'string[]': '[]' };

function propertyFrom(random, name, earlier, { needsSuggestions, isParameter }) {
  const base = typeFrom(random, earlier);
  const [isNullable, isOptional] = [random.chance(0.3), random.chance(0.3)];
  const nullable = isNullable ? orMissing(base, null) : base;
  const type = isOptional ? orMissing(nullable, undefined) : nullable;
  const rule = random.one([
    ...base.rules,
    ...base.rules,
    'cv.Allow()',
    ...(isParameter ? [] : ['ct.Expose()']),
  ]);
  // Other packages' decorators do not stand on parameters.
  const rules = isParameter && !rule.startsWith('$') ? [] : [rule];
  // No fix overrules a rule of class-validator's that refuses a missing value.
  const isOverruled = (isNullable || isOptional) && rule.startsWith('cv.Is');
  if ((rules.length === 0 || isOverruled) && !needsSuggestions)
    return propertyFrom(random, name, earlier, { needsSuggestions, isParameter });
  if (needsSuggestions && random.chance(0.15)) rules.length = 0;
  if (needsSuggestions && !isParameter && random.chance(0.2)) rules.push('cv.IsOptional()');

  const initial = random.chance(0.4) && DEFAULTS[base.text];
  const mark = isOptional && !isParameter && random.chance(0.7) ? '?' : initial || isParameter ? '' : '!';
  const head = [...rules.map((each) => `@${each}`), isParameter ? `readonly ${name}` : name].join(' ');
  const source = `${head}${mark}: ${(mark === '?' ? nullable : type).text}${initial ? ` = ${initial}` : ''}`;
  return { name, type, source, isParameter };
}

/** With `needsSuggestions`, it has mistakes that no fix mends, and imports a namespace. */
export function fileFrom(random, count, needsSuggestions) {
  const classes = [];
  for (let index = 0; index < count; index++) {
    const name = `C${index}`;
    const parent = random.chance(0.25) ? random.one(classes) : undefined;
    const takesArguments = !parent && random.chance(0.25);
    const own = Array.from({ length: 1 + random.below(4) }, (_, at) =>
      propertyFrom(random, `p${index}x${at}`, classes, {
        needsSuggestions,
        isParameter: takesArguments && at < 2,
      }),
    );
    const parameters = own.filter((each) => each.isParameter).map((each) => each.source);
    const source = [
      `${random.chance(0.5) ? '@$StrictTypes()' : '@$Check(() => true)'} export class ${name}${parent ? ` extends ${parent.text}` : ''} {`,
      ...own.filter((each) => !each.isParameter).map((each) => `  ${each.source};`),
      ...(takesArguments ? [`  constructor(${parameters.join(', ')}) {}`] : []),
      '}',
    ].join('\n');
    classes.push({ ...classType(name, [...(parent?.properties ?? []), ...own]), source });
  }
  const body = classes.map(({ source }) => source).join('\n');
  const used = [...new Set(body.match(/(?<=\$)\w+/g))].sort().join(', ');
  const source = [
    `import ${needsSuggestions ? '* as b' : `{ ${used} }`} from 'builder-for';`,
    "import * as ct from 'class-transformer';",
    "import * as cv from 'class-validator';",
    PRELUDE,
    body.replaceAll('$', needsSuggestions ? 'b.' : ''),
  ].join('\n');
  return { classes, source };
}

const STRAYS = [
  undefined,
  null,
  '',
  'a',
  'red',
  'Low',
  '5',
  0,
  1,
  5,
  2.5,
  true,
  false,
  [],
  ['a'],
  [null],
  [1],
  {},
  { a: 1 },
  { 0: null },
  '2001-01-01',
];

/** The JSON with one value, at any depth, replaced or left out. */
export function damaged(random, json, depth = 0) {
  const keys = typeof json === 'object' && json !== null ? Object.keys(json) : [];
  if (keys.length === 0 || (depth > 0 && random.chance(0.5))) return random.one(STRAYS);
  const key = random.one(keys);
  return Object.assign(Array.isArray(json) ? [...json] : { ...json }, {
    [key]: damaged(random, json[key], depth + 1),
  });
}
