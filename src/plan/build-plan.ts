/** What a builder needs to know of the class or factory that it was started with. */
import type { BuilderState } from '../builder/builder-state.js';
import { instanceModelOf, type InstanceModel } from '../instance/construct.js';
import { modelOf, type PropertyModel } from '../model/class-model.js';
import { classMadeBy } from '../model/class-settings.js';
import type { Class } from '../model/class.js';
import { constructorParametersOf, parametersOf } from '../model/constructors/class-source.js';
import { cachedPerClass } from '../model/model-cache.js';
import { hasDeclarations } from '../model/stores/class-declarations.js';

export interface BuildPlan {
  readonly instanceModel: InstanceModel;
  readonly properties: ReadonlyMap<string, PropertyModel>;
  /** Undecorated properties that have been set without trouble. Generated code takes them too. */
  readonly learnt: Set<string>;
  /** Made by `generate-build` on first use. */
  generated: unknown;
}

/** Nothing for a factory function that no class has named: its class shows only in its result. */
export function targetOfRecipe({ source, modes }: BuilderState): BuildPlan | undefined {
  return modes?.original ? declaredTargetOf(source) : targetOf(source).target;
}

const targetOf = cachedPerClass((source): { readonly target: BuildPlan | undefined } => {
  const owner = classMadeBy(source);
  if (owner) return { target: declaredTargetOf(owner) };
  if (!isClass(source)) return { target: undefined };
  const target = declaredTargetOf(source);
  // The entry arguments are the constructor's, and the mapping is the factory's.
  return { target: target.instanceModel.factory === undefined ? target : unmappedTargetOf(source) };
});

/** The class, made in the way that it declares. */
export const declaredTargetOf = cachedPerClass((type) => targetWith(instanceModelOf(modelOf(type))));

/** The class, with no value going to its constructor. */
export const unmappedTargetOf = cachedPerClass((type) => {
  const { instanceModel } = declaredTargetOf(type);
  return targetWith({
    ...instanceModel,
    parameters: [],
    named: false,
    factory: undefined,
    confirmed: true,
    presence: new Map(),
  });
});

function targetWith(instanceModel: InstanceModel): BuildPlan {
  const { properties } = instanceModel.model;
  return {
    instanceModel,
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
