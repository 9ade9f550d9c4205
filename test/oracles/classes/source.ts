// Writes a design as TypeScript: a class named `Subject`, as it is or with an error's advice followed.
import { getter, pair } from './properties.js';

const lines = (parts, indent = '') =>
  parts
    .flat(Infinity)
    .filter(Boolean)
    .map((part) => indent + part)
    .join('\n');

const classOf = (head, members) => `class ${head} {\n${lines(members, '  ')}\n}`;

function ruleOf({ rule, isOptional, argument }, { marksRequired }) {
  // In minified code, @Required would vouch for a scaled parameter.
  return marksRequired && !isOptional && !argument ? `@b.Required() ${rule}` : rule;
}

function isParameterProperty(property, { signature }, isLegacy) {
  const { rule, isArgument, isAssigned, stored, place, parameter } = property;
  const isStoredAsGiven = rule && isArgument && !(isAssigned || stored || place || parameter);
  return isLegacy && signature.declaresFields && isStoredAsGiven;
}

/** The constructor's parameters, the optional ones last. */
function parametersOf(design, isLegacy = false) {
  return design.properties
    .filter(({ isArgument }) => isArgument)
    .sort((a, b) => a.isOptional - b.isOptional)
    .map((property) => {
      const name = property.parameter ?? property.name;
      const rule = design.hierarchy === 'has the rules' ? '' : `${ruleOf(property, design)} `;
      const modifiers = isParameterProperty(property, design, isLegacy) ? `${rule}public ` : '';
      const fallback = property.fallback ? ` = ${property.fallback}` : '';
      const given = property.argument ?? `values.${property.name}`;
      return { name, given, declared: modifiers + name + fallback };
    });
}

function constructorOf(design, isLegacy) {
  const { signature, properties, all } = design;
  const parameters = parametersOf(design, isLegacy);

  function read(_placeholder, name) {
    if (!signature.source) return name;
    const { fallback } = properties.find((property) => property.name === name) ?? {};
    return fallback ? `(${signature.source}.${name} ?? ${fallback})` : `${signature.source}.${name}`;
  }
  function store(property) {
    const { name, rule, isArgument, stored, fallback, place } = property;
    const isStoredAlready = signature.storesAll
      ? !stored && !fallback
      : isParameterProperty(property, design, isLegacy);
    if (!rule || !isArgument || isStoredAlready) return [];
    return `${place ?? `${signature.keeps ?? 'this'}.${name}`} = ${stored ?? `$${name}`};`;
  }

  const body = [all('checks'), signature.storesAll?.(parameters), properties.map(store), all('runs')];
  const statements = lines(body, '    ').replace(/\$(\w+)/g, read);
  return lines([`constructor(${signature.parameters(parameters)}) {`, statements, '  }']);
}

/** The constructor of a subclass that hands its arguments on. */
function callingSuper(design) {
  const names = design.signature.forwards ?? parametersOf(design).map(({ name }) => name);
  return `constructor(${names.join(', ')}) { super(${names.join(', ')}); }`;
}

/** A property's members: those that stay with the constructor, and those that a subclass would have. */
function membersOf(property, design, isLegacy) {
  const { name, declared, initial, isAssigned } = property;
  const { signature, hierarchy } = design;
  const rule = ruleOf(property, design);

  if (declared) return { base: `${rule} ${declared}` };
  if (isAssigned) return { heir: `${rule} ${name}${initial ? ` = ${initial}` : ''};` };
  if (signature.keeps) {
    const accessors = (signature.hasSetters ? pair : getter)(name, `${signature.keeps}.${name}`);
    return { [hierarchy === 'has the rules' ? 'heir' : 'base']: `${rule} ${accessors}` };
  }
  if (hierarchy === 'has the rules') {
    // A bare field would wipe what the base stored, and standard decorators do not go with `declare`.
    return { heir: isLegacy ? `${rule} declare ${name};` : `${rule} ${name} = this.${name};` };
  }
  return isParameterProperty(property, design, isLegacy) ? {} : { base: `${rule} ${name};` };
}

const argumentsOf = (design) => design.signature.passes(parametersOf(design));

/** `new` and the assignments, written out: both the oracle and the factory that errors advise. */
function factoryOf(design) {
  const assignments = design.properties
    .filter(({ isAssigned }) => isAssigned)
    .map(({ name }) => `if (values.${name} !== undefined) it.${name} = values.${name};`);
  const body = [`const it = new Subject(${argumentsOf(design)});`, assignments, 'return it;'];
  return `static from(values) {\n${lines(body, '    ')}\n  }`;
}

export function sourceOf(design, isLegacy, advice = []) {
  const { properties, hierarchy, isPlain, all } = design;
  const members = properties.filter(({ rule }) => rule).map((one) => membersOf(one, design, isLegacy));
  const base = [
    isPlain && 'tally = countRun();',
    all('has'),
    members.map(({ base }) => base),
    advice.includes('accessors') && all('lacks'),
    constructorOf(design, isLegacy),
  ];
  const heir = [members.map(({ heir }) => heir), hierarchy === 'calls super' && callingSuper(design)];
  const isAlone = hierarchy === 'alone';
  return lines([
    all('needs'),
    !isAlone && classOf('Base', base),
    all('marks'),
    advice.includes('factory') && "@b.ConstructorProperties({ named: true, factory: 'from' })",
    classOf(isAlone ? 'Subject' : 'Subject extends Base', [heir, isAlone && base, factoryOf(design)]),
  ]);
}

/** A module whose `classes` has, for each design, a function for each set of advice, which defines the class. */
export function programOf(designs, isLegacy) {
  function twinsOf(design) {
    const withAccessors = design.all('lacks').length > 0 ? [['accessors'], ['accessors', 'factory']] : [];
    return [[], ['factory'], ...withAccessors].map(
      (advice) => `'${advice}': () => {
${sourceOf(design, isLegacy, advice)}
return { Subject, constants: { ${design.all('constants')} }, argumentsFor: (values) => [${argumentsOf(design)}] };
}`,
    );
  }
  return `import * as b from 'builder-for';
import { countRun, defined, nextId } from 'runtime';
export const classes = [${designs.map((design) => `{ ${twinsOf(design)} }`)}];`;
}
