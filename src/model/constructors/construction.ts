/** How a class gets its values: which go to the constructor or factory, and in what order. */
import { modelOf, type ClassModel } from '../class-model.js';
import { classSettingsOf, MAPPING_FIX, type Mapping } from '../class-settings.js';
import { lineageOf, type Class } from '../class.js';
import { constructorParametersOf, isOnlyReadFrom, parametersOf } from './class-source.js';

export interface Construction {
  /** The property for each parameter, as far as that is known. */
  readonly parameters: readonly string[];
  /** It takes one object of named arguments. */
  readonly named: boolean;
  /** The name of the static method that stands in for the constructor. */
  readonly factory: string | undefined;
  /** Parameters from this position on may be left out. */
  readonly optionalFrom: number;
  /** The parameters bear their properties' names, so no value can go astray. */
  readonly confirmed: boolean;
  /** Why the class cannot be made from property values. A builder may not need to. */
  readonly problem?: string;
}

const NO_ARGUMENTS: Construction = {
  parameters: [],
  named: false,
  factory: undefined,
  optionalFrom: 0,
  confirmed: true,
};

export function constructionOf({ type }: ClassModel): Construction {
  for (const owner of lineageOf(type).reverse()) {
    const mapping = classSettingsOf(owner)?.mapping;
    const names = constructorParametersOf(owner);
    if (mapping) return declaredConstruction(type, mapping);
    if (names) return impliedConstruction(owner, names);
  }
  return NO_ARGUMENTS;
}

function declaredConstruction(type: Class, { names, named = false, factory }: Mapping): Construction {
  const base = { ...NO_ARGUMENTS, named, factory };
  if (names.length === 0) return base;
  const maker = factory === undefined ? constructorOwner(type) : (Reflect.get(type, factory) as Class);
  const source = factory === undefined ? (constructorParametersOf(maker) ?? []) : parametersOf(maker);
  return matched(base, modelOf(type), names, source, maker.length, true);
}

function constructorOwner(type: Class): Class {
  return lineageOf(type).findLast(constructorParametersOf) ?? type;
}

function impliedConstruction(owner: Class, source: readonly string[]): Construction {
  if (source.length === 0) return NO_ARGUMENTS;
  const model = modelOf(owner);
  const { properties } = model;
  if (properties.every(({ strict }) => !strict)) {
    // A class written for class-transformer, which calls constructors without arguments.
    const names = properties.map(({ name }) => name);
    if (source.every((name) => names.includes(name)))
      return matched(NO_ARGUMENTS, model, source, source, owner.length);
    // Its one parameter can be left out, unless it is surely an object of named arguments.
    const [only = ''] = source;
    if (source.length === 1) {
      return { ...NO_ARGUMENTS, named: owner.length === 1 && (only === '' || isOnlyReadFrom(owner, only)) };
    }
  }
  const required = properties.filter((property) => property.required).map(({ name }) => name);
  return matched(
    NO_ARGUMENTS,
    model,
    required,
    source.filter((name) => name !== '...'),
    owner.length,
  );
}

function matched(
  base: Construction,
  model: ClassModel,
  parameters: readonly string[],
  source: readonly string[],
  optionalFrom: number,
  isDeclared = false,
): Construction {
  const confirmed = parameters.every((name, index) => source[index] === name);
  const mapped = { ...base, parameters, optionalFrom, confirmed };
  const misplaced = misplacement(model, parameters, source);
  const most = source.includes('...') ? Infinity : source.length;
  const isCounted = parameters.length >= optionalFrom && parameters.length <= most;
  if (isCounted && !misplaced) return mapped;

  const fault =
    misplaced ?? `takes ${source.length} argument(s) but would be given (${parameters.join(', ')})`;
  // Further parameters, such as a repository, can be given to a builder.
  const holdsSoFar = confirmed || (isDeclared && !misplaced && parameters.length <= most);
  return {
    ...(holdsSoFar ? mapped : base),
    problem: `${base.factory ?? 'its constructor'} ${fault}. ${MAPPING_FIX}`,
  };
}

function misplacement(
  { properties }: ClassModel,
  parameters: readonly string[],
  source: readonly string[],
): string | undefined {
  const known = [...parameters, ...properties.map(({ name }) => name)];
  // A single letter may be a minifier's choice.
  const index = parameters.findIndex((name, at) => {
    const actual = source[at] ?? '';
    return actual !== name && actual.length > 1 && known.includes(actual);
  });
  return index < 0 ? undefined : `would be given '${parameters[index]}' for its parameter '${source[index]}'`;
}
