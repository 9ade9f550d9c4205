/** How a class gets its values: which go to the constructor or factory, and in what order. */
import { modelOf, type ClassModel } from '../class-model.js';
import { classSettingsOf, CONSTRUCTOR, MAPPING_FIX, signatureOf, type Mapping } from '../class-settings.js';
import { lineageOf, type Class } from '../class.js';
import { flowOf, type Store } from './flow.js';
import { hasDefault, storesTo } from './initialisers.js';
import { keysRead, propertiesFedBy, propertyHolding } from './parameter-properties.js';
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
  /** The property for each parameter, as far as that is known. */
  readonly parameters: readonly string[];
  /** The parameters that have a default. */
  readonly optional: readonly string[];
  /** It takes one object of named arguments. */
  readonly named: boolean;
  /** The name of the static method that stands in for the constructor. */
  readonly factory: string | undefined;
  /** The source shows where each argument is stored, so no value can go astray. */
  readonly confirmed: boolean;
  /** Why the class cannot be made from property values. A builder may not need to. */
  readonly problem?: string | undefined;
}

export const NO_ARGUMENTS: Construction = {
  parameters: [],
  optional: [],
  named: false,
  factory: undefined,
  confirmed: true,
};

export function constructionOf(type: Class): Construction {
  for (const owner of lineageOf(type).reverse()) {
    const mapping = classSettingsOf(owner)?.mapping;
    if (mapping) return declaredConstruction(type, mapping);
    const syntax = ownConstructorOf(owner);
    if (syntax) return impliedConstruction(owner, syntax);
  }
  return NO_ARGUMENTS;
}

function declaredConstruction(type: Class, { names, named = false, factory }: Mapping): Construction {
  if (names.length === 0) return { ...NO_ARGUMENTS, named, factory };
  const owner = lineageOf(type).findLast(ownConstructorOf) ?? type;
  const maker = factory === undefined ? owner : (Reflect.get(type, factory) as Class);
  const syntax = factory === undefined ? ownConstructorOf(owner) : functionSyntaxOf(maker);
  const source = parameterNames(syntax);
  const isFed = (name: string, index: number): boolean => propertiesFedBy(owner, index, [name]).size > 0;
  const isTooMany = names.length > source.length && !source.includes('...') && !readsArguments(syntax);
  return {
    parameters: isTooMany ? [] : names,
    optional: names.slice(maker.length),
    named,
    factory,
    confirmed:
      isTooMany || names.every((name, at) => isNamed(source[at], name) || (!factory && isFed(name, at))),
    problem: isTooMany || names.length < maker.length ? countProblem(source, names, factory) : undefined,
  };
}

function impliedConstruction(owner: Class, syntax: FunctionSyntax): Construction {
  if (!isNativeClass(owner) && readsArguments(syntax)) {
    const problem = `its constructor's parameters cannot be read. Compile to ES2015 or later. Or: ${MAPPING_FIX}`;
    return { ...NO_ARGUMENTS, problem };
  }
  const source = parameterNames(syntax).filter((name) => name !== '...');
  if (syntax.parameters.length === 0) return NO_ARGUMENTS;
  const model = modelOf(owner);
  if (takesNamedArguments(model, source)) return { ...NO_ARGUMENTS, named: !onlyCopiesIfGiven(owner) };

  const positional = positionalConstruction(model, source);
  const isStock = model.properties.every(({ strict }) => !strict);
  if (!isStock || source.length > 1 || positional.parameters.length > 0) return positional;
  // class-transformer passes no arguments, which is right if the one parameter feeds no property.
  const names = model.properties.map(({ name }) => name);
  if (propertiesFedBy(owner, 0, names).size > 0) return positional;
  const flow = flowOf(owner);
  return { ...NO_ARGUMENTS, named: keysRead(flow).length > 0 && !flow.tested.has('0') };
}

function takesNamedArguments({ type, properties }: ClassModel, [first]: readonly string[]): boolean {
  const names = properties.map(({ name }) => name);
  if ([...propertiesFedBy(type, 0, names).values()].some(({ form }) => form === 'given')) return false;
  return (
    first === '' ||
    flowOf(type).stores.some(({ place, from }) => place === '*' && from.includes('0')) ||
    names.some((name) => storesTo(type, name).some(({ from }) => from.includes(`0.${name}`)))
  );
}

/** `if (data) this.size = data.size` would wipe a default, and does nothing that assigning does not. */
function onlyCopiesIfGiven(type: Class): boolean {
  const { stores, tested } = flowOf(type);
  const isCopy = ({ from, form, place }: Store): boolean =>
    from.length === 0 || (form === 'given' && from[0] === `0.${place}`);
  return type.length === 1 && tested.has('0') && stores.every(isCopy);
}

/** The `@Required` properties come in their order. The source may add others, or object. */
function positionalConstruction({ type, properties }: ClassModel, source: readonly string[]): Construction {
  const isDecorated = lineageOf(type).some((owner) => signatureOf(owner, CONSTRUCTOR)?.properties.length);
  const required = isDecorated ? [] : properties.filter((each) => each.required).map(({ name }) => name);
  const parameters: string[] = [];
  let confirmed = true;
  for (const [index, parameter] of source.entries()) {
    const free = properties.map(({ name }) => name).filter((name) => !parameters.includes(name));
    const fed = propertiesFedBy(type, index, free);
    const next = required.find((name) => free.includes(name));
    const held = signatureOf(type, CONSTRUCTOR)?.properties[index] ?? propertyHolding(fed, parameter);
    const isExpected = next !== undefined && fed.has(next) && !required.includes(held ?? '');
    const name = isExpected
      ? next
      : (held ?? free.find((each) => isNamed(parameter, each)) ?? unfed(type, index, next));
    if (name === undefined) break;
    if (name !== next && required.includes(name)) {
      const problem = `its constructor would be given '${next}' for its parameter '${name}'. ${MAPPING_FIX}`;
      return { ...NO_ARGUMENTS, problem };
    }
    parameters.push(name);
    confirmed &&= fed.has(name) || isNamed(parameter, name);
  }

  const isUnused = (index: number): boolean =>
    !flowOf(type).used.has(String(index)) && !readsArguments(ownConstructorOf(type));
  const isComplete =
    source.slice(0, type.length).every((_, index) => index < parameters.length || isUnused(index)) &&
    required.every((name) => parameters.includes(name));
  const given = [...new Set([...parameters, ...required])];
  return {
    ...NO_ARGUMENTS,
    parameters,
    optional: parameters.filter(
      (name, at) => at >= type.length || (!required.includes(name) && hasDefault(type, name)),
    ),
    confirmed,
    problem: isComplete ? undefined : countProblem(source, given),
  };
}

/** The property that is next in line, unless the source shows that other arguments feed it. */
function unfed(type: Class, index: number, next: string | undefined): string | undefined {
  const sources = next === undefined ? [] : storesTo(type, next).flatMap(({ from }) => from);
  const positions = sources.map((source) => parseInt(source)).filter((position) => position >= 0);
  return positions.length === 0 || positions.includes(index) ? next : undefined;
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
