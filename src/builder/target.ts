/** What a builder needs to know of the class or factory that it was started with. */
import { modelOf, type PropertyModel } from '../model/class-model.js';
import { classMadeBy } from '../model/class-settings.js';
import { constructorParametersOf, parametersOf } from '../model/class-source.js';
import { hasDeclarations } from '../model/class-declarations.js';
import type { Class } from '../model/class.js';
import { cachedPerClass } from '../model/model-cache.js';
import { blueprintOf, type Blueprint } from '../validation/construct.js';
import type { Recipe } from './recipe.js';

export interface Target {
  readonly blueprint: Blueprint;
  readonly properties: ReadonlyMap<string, PropertyModel>;
  /** Undecorated properties that have been set without trouble. Generated code takes them too. */
  readonly learnt: Set<string>;
  /** Made by `generate-build` on first use. */
  generated: unknown;
}

/** Nothing for a factory function that no class has named: its class shows only in its result. */
export function targetOfRecipe({ source, terms }: Recipe): Target | undefined {
  return terms?.original ? declaredTargetOf(source) : targetOf(source).target;
}

const targetOf = cachedPerClass((source): { readonly target: Target | undefined } => {
  const owner = classMadeBy(source);
  if (owner) return { target: declaredTargetOf(owner) };
  if (!isClass(source)) return { target: undefined };
  const target = declaredTargetOf(source);
  // The entry arguments are the constructor's, and the mapping is the factory's.
  return { target: target.blueprint.factory === undefined ? target : unmappedTargetOf(source) };
});

/** The class, made in the way that it declares. */
export const declaredTargetOf = cachedPerClass((type) => targetWith(blueprintOf(modelOf(type))));

/** The class, with no value going to its constructor. */
export const unmappedTargetOf = cachedPerClass((type) => {
  const { blueprint } = declaredTargetOf(type);
  return targetWith({
    ...blueprint,
    parameters: [],
    named: false,
    factory: undefined,
    confirmed: true,
    presence: new Map(),
  });
});

function targetWith(blueprint: Blueprint): Target {
  const { properties } = blueprint.model;
  return {
    blueprint,
    properties: new Map(properties.map((property) => [property.name, property])),
    learnt: new Set(),
    generated: undefined,
  };
}

function isClass(source: Class): boolean {
  if (!Object.hasOwn(source, 'prototype')) return false;
  return (
    Function.prototype.toString.call(source).startsWith('class') ||
    hasDeclarations(source) ||
    /^[A-Z]/.test(source.name)
  );
}

export const argumentNamesOf = cachedPerClass((source) => {
  const names = isClass(source) ? constructorParametersOf(source) : parametersOf(source);
  return names ?? [];
});
