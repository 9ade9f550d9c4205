/** Proposes how a class gets its values: which go to the constructor or factory, and in what order. */
import { modelOf, type ClassModel } from '../model/class-model.js';
import {
  classSettingsOf,
  CONSTRUCTOR,
  MAPPING_FIX,
  signatureOf,
  type Mapping,
} from '../model/class-settings.js';
import { lineageOf, type Class } from '../support/class.js';
import { readingOf } from './grammar.js';
import { UNKNOWN } from './origins.js';
import { hasDefault, propertiesFedBy, propertyHolding, storesTo } from './properties.js';
import {
  functionSyntaxOf,
  isNamed,
  isNativeClass,
  ownConstructorOf,
  parameterNames,
  type FunctionSyntax,
} from './syntax.js';
import { flatten } from './tokens.js';

export interface Construction {
  /** The properties that are parameters, and the position of each. */
  readonly parameters: readonly string[];
  readonly positions: readonly number[];
  /** Those that have a default. */
  readonly optional: readonly string[];
  /** Those that neither a declaration nor the parameter's name ties to their position. */
  readonly guessed: readonly string[];
  /** It takes one object of named arguments. */
  readonly named: boolean;
  /** The name of the static method that stands in for the constructor. */
  readonly factory: string | undefined;
  /** Why the class cannot be made from property values. A builder may not need to. */
  readonly problem?: string | undefined;
}

export const NO_ARGUMENTS: Construction = {
  parameters: [],
  positions: [],
  optional: [],
  guessed: [],
  named: false,
  factory: undefined,
};

export function constructionOf(type: Class): Construction {
  for (const owner of lineageOf(type).reverse()) {
    const mapping = classSettingsOf(owner)?.mapping;
    if (mapping) return declaredConstruction(type, mapping);
    if (ownConstructorOf(owner)) return impliedConstruction(modelOf(type), owner);
  }
  return NO_ARGUMENTS;
}

/** For builders and copies, a parameter that is kept in a field without decorators stands for that field. */
export function withKeptArguments(type: Class, construction: Construction): Construction {
  if (construction.named || construction.factory !== undefined) return construction;
  const [parameters, positions, guessed] = [
    [...construction.parameters],
    [...construction.positions],
    [...construction.guessed],
  ];
  const source = parameterNames(ownConstructorOf(lineageOf(type).findLast(ownConstructorOf) ?? type));
  for (const { place, from, form } of readingOf(type).stores) {
    const position = Number(from[0]);
    const isFree = position in source && !positions.includes(position) && !parameters.includes(place);
    if (!isFree || form !== 'given' || /[#.*]/.test(place)) continue;
    parameters.push(place);
    positions.push(position);
    if (!isNamed(source[position], place)) guessed.push(place);
  }
  return { ...construction, parameters, positions, guessed };
}

export function withoutGuess<Made extends Construction>(construction: Made, name: string): Made {
  const { parameters, positions, guessed } = construction;
  const isOther = (each: string): boolean => each !== name;
  const others = positions.filter((_, index) => isOther(parameters[index] as string));
  return {
    ...construction,
    parameters: parameters.filter(isOther),
    positions: others,
    guessed: guessed.filter(isOther),
  };
}

/** The one way out for any class, written out for this one. */
export function factoryAdvice({ type, properties }: ClassModel): string {
  return `Declare how it is made from its values:
  @ConstructorProperties({ named: true, factory: 'from' })
  class ${type.name} { static from({ ${properties.map(({ name }) => name).join(', ')} }) { return new ${type.name}(…); } }`;
}

function declaredConstruction(type: Class, { names, named = false, factory }: Mapping): Construction {
  if (names.length === 0) return { ...NO_ARGUMENTS, named, factory };
  const owner = lineageOf(type).findLast(ownConstructorOf) ?? type;
  const maker = factory === undefined ? owner : (Reflect.get(type, factory) as Class);
  const syntax = factory === undefined ? ownConstructorOf(owner) : functionSyntaxOf(maker);
  const source = parameterNames(syntax);
  const isTooMany = names.length > source.length && !source.includes('...') && !readsArguments(syntax);
  const parameters = isTooMany ? [] : names;
  const problem = isTooMany || names.length < maker.length ? countProblem(source, names, factory) : undefined;
  return {
    ...NO_ARGUMENTS,
    parameters,
    positions: [...parameters.keys()],
    optional: names.slice(maker.length),
    factory,
    problem,
  };
}

/** @param owner The class in the lineage whose constructor is called. */
function impliedConstruction(model: ClassModel, owner: Class): Construction {
  if (!isNativeClass(owner) && readsArguments(ownConstructorOf(owner))) {
    const problem = `its constructor's parameters cannot be read. Compile to ES2015 or later. Or: ${MAPPING_FIX}`;
    return { ...NO_ARGUMENTS, problem };
  }
  const source = parameterNames(ownConstructorOf(owner)).filter((name) => name !== '...');
  if (source.length === 0) return NO_ARGUMENTS;
  const { stores, used, tested, destructured } = readingOf(model.type);
  const names = model.properties.map(({ name }) => name);
  const fed = propertiesFedBy(model.type, 0, names);
  const isFedByKey = (name: string): boolean =>
    storesTo(model.type, name).some(({ from }) =>
      from.some((each) => each.startsWith('0.') && each.endsWith(`.${name}`)),
    );
  const hasKeys =
    (destructured.has('0') && fed.size === 0) ||
    stores.some(({ place, from }) => place === '*' && from[0] === '0') ||
    names.some(isFedByKey);
  if (
    hasKeys &&
    !names.some((name) => fed.get(name) === 'given' || (fed.has(name) && isNamed(source[0], name)))
  ) {
    // `if (data) this.size = data.size` would wipe a default, and does nothing that assigning does not.
    const onlyCopies = stores.every(
      ({ from: [first], form, place }) => !first || (form === 'given' && first === `0.${place}`),
    );
    return { ...NO_ARGUMENTS, named: !(owner.length === 1 && tested.has('0') && onlyCopies) };
  }

  const positional = positionalConstruction(model, owner, source);
  const isStock = model.properties.every(({ strict }) => !strict);
  if (!isStock || source.length > 1 || positional.parameters.length + fed.size > 0) return positional;
  // class-transformer passes no arguments, which is right if the one parameter feeds no property.
  return { ...NO_ARGUMENTS, named: [...used].some((each) => each.startsWith('0.')) && !tested.has('0') };
}

/**
 * The `@Required` properties come in their order, and the source may add others, or object.
 * `(id, text) { this.id = id; this.title = text.trim() }` gives `id`, and as a guess a required `title`.
 */
function positionalConstruction(model: ClassModel, owner: Class, source: readonly string[]): Construction {
  const { type, properties } = model;
  const isDecorated = lineageOf(type).some((each) => signatureOf(each, CONSTRUCTOR)?.properties.length);
  const requiredIn = (each: ClassModel): string[] =>
    each.properties.flatMap(({ name, required }) => (required && !isDecorated ? name : []));
  const required = requiredIn(modelOf(owner));
  const [parameters, positions, guessed]: [string[], number[], string[]] = [[], [], []];
  for (const [index, parameter] of source.entries()) {
    const free = properties.flatMap(({ name }) => (parameters.includes(name) ? [] : name));
    const fed = propertiesFedBy(type, index, free);
    const next =
      required.find((name) => free.includes(name)) ?? requiredIn(model).find((name) => fed.has(name));
    const decorated = signatureOf(owner, CONSTRUCTOR)?.properties[index];
    const held = decorated ?? propertyHolding(fed, parameter);
    const namesake = free.find((name) => isNamed(parameter, name));
    const isExpected = next !== undefined && fed.has(next) && !required.includes(held ?? '');
    const name = isExpected ? next : (held ?? namesake ?? ifUnseen(type, index, next));
    if (name === undefined) continue;
    if (name !== next && required.includes(name)) {
      const problem = `its constructor would be given '${next}' for its parameter '${name}'. ${MAPPING_FIX}`;
      return { ...NO_ARGUMENTS, problem: `${problem} Or: ${factoryAdvice(model)}` };
    }
    parameters.push(name);
    positions.push(index);
    const isMinified = parameter.length <= 2 && name === next && fed.has(name);
    if (name !== decorated && name !== namesake && !isMinified) guessed.push(name);
  }

  const isUsed = (index: number): boolean =>
    [...readingOf(type).used].some((each) => parseInt(each) === index) ||
    readsArguments(ownConstructorOf(owner));
  const isComplete =
    source.slice(0, owner.length).every((_, index) => positions.includes(index) || !isUsed(index)) &&
    required.every((name) => parameters.includes(name));
  const mayGo = (name: string, at: number): boolean =>
    (positions[at] as number) >= owner.length || (!required.includes(name) && hasDefault(type, name));
  const problem = isComplete
    ? undefined
    : `${countProblem(source, [...new Set([...parameters, ...required])])} Or: ${factoryAdvice(model)}`;
  return { ...NO_ARGUMENTS, parameters, positions, guessed, optional: parameters.filter(mayGo), problem };
}

/** The property that is next in line, if code that cannot be followed may store the parameter there. */
function ifUnseen(type: Class, index: number, next: string | undefined): string | undefined {
  const sources = next === undefined ? [] : storesTo(type, next).flatMap(({ from }) => from);
  const isKeptElsewhere = readingOf(type).stores.some(
    ({ from, form }) => form === 'given' && from[0] === String(index),
  );
  const isUnseen = sources.length > 0 && !isKeptElsewhere && sources.every((source) => source === UNKNOWN);
  return isUnseen || sources.some((source) => parseInt(source) === index) ? next : undefined;
}

function readsArguments(syntax: FunctionSyntax | undefined): boolean {
  return flatten(syntax?.body).some(({ text }) => text === 'arguments');
}

function countProblem(
  source: readonly string[],
  given: readonly string[],
  maker = 'its constructor',
): string {
  return `${maker} takes ${source.length} argument(s) but would be given (${given.join(', ')}). ${MAPPING_FIX}`;
}
