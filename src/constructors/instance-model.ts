/** What it takes to make an instance of a class from its properties' values. */
import type { ClassModel, PropertyModel } from '../model/class-model.js';
import { extend } from '../support/extend.js';
import type { Rule } from '../rules/rule.js';
import { resetBySetters } from './accessors.js';
import { constructionOf, factoryAdvice } from './construction.js';
import {
  isArgument,
  isUnassignable,
  landingOf,
  otherSources,
  ownStores,
  type Landing,
  type Maker,
} from './landings.js';
import { hasDefault } from './properties.js';
import { spelt } from './tokens.js';

export interface InstanceModel extends Maker {
  /** For each property that must have a value before the constructor runs, the rule that says so. */
  readonly presence: ReadonlyMap<string, Rule>;
  /** Likewise for each property whose setter must not be given a missing value. */
  readonly setterPresence: ReadonlyMap<string, Rule>;
  /** The properties whose children point back at their owner. */
  readonly owning: readonly PropertyModel[];
  /** Of the parameters and the decorated properties. */
  readonly landings: ReadonlyMap<string, Landing>;
  readonly unassignable: readonly string[];
  /** A setter would reset these, so they are assigned last. */
  readonly last: readonly string[];
  readonly writeOnly: readonly string[];
}

export function instanceModelOf(model: ClassModel, construction = constructionOf(model.type)): InstanceModel {
  const { parameters, positions, optional, guessed, named, factory, problem } = construction;
  const maker: Maker = { parameters, positions, optional, guessed, named, factory, model };
  const { properties } = model;
  const names = properties.map(({ name }) => name);
  const mustBeGiven = ({ name, required }: PropertyModel): boolean =>
    named
      ? (required && otherSources(maker, name).length === 0) || isDereferenced(maker, name)
      : parameters.includes(name);
  const presenceWhere = (isMeant: (property: PropertyModel) => boolean): Map<string, Rule> =>
    new Map(properties.filter(isMeant).flatMap(({ name, presence }) => (presence ? [[name, presence]] : [])));
  return extend(maker, {
    problem: problem ?? nestingProblem(maker),
    presence: presenceWhere(mustBeGiven),
    setterPresence: presenceWhere(({ accessor, computed }) => accessor && !computed),
    owning: properties.filter(({ inverse }) => inverse),
    landings: new Map([...parameters, ...names].map((name) => [name, landingOf(maker, name)])),
    unassignable: names.filter((name) => isUnassignable(maker, name)),
    writeOnly: properties.flatMap(({ name, isWriteOnly }) => (isWriteOnly ? name : [])),
    last: resetBySetters(model.type, names),
  });
}

/** The indexes of the names, in the order in which their values are assigned. */
export function assignmentOrder({ last }: InstanceModel, names: readonly string[]): number[] {
  const isLast = (index: number): number => Number(last.includes(names[index] as string));
  return [...names.keys()].sort((a, b) => isLast(a) - isLast(b));
}

/** `this.name = values.name.trim()` */
function isDereferenced(maker: Maker, name: string): boolean {
  const normalisings = ownStores(maker, name).filter(
    ({ isCertain, form }) => isCertain && form === 'normalised',
  );
  return (
    normalisings.some(({ expression }) => !spelt(expression).includes('?')) &&
    !hasDefault(maker.model.type, name)
  );
}

/** `({ id, props })`, with getters over `props`. */
function nestingProblem(maker: Maker): string | undefined {
  const isNested = ({ name, computed }: PropertyModel): boolean =>
    computed &&
    isArgument(maker, name) &&
    otherSources(maker, name).some((source) => /^0\.[^.]+\./.test(source) && source.endsWith(`.${name}`));
  const nested = maker.named && maker.model.properties.find(isNested);
  return nested
    ? `its constructor takes '${nested.name}' inside another object. ${factoryAdvice(maker.model)}`
    : undefined;
}
