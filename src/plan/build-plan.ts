/** A build plan says how a builder makes one class, anew or as a copy. */
import { modelOf, type PropertyModel } from '../model/class-model.js';
import { classMadeBy, classSettingsOf } from '../model/class-settings.js';
import { lineageOf, type Class } from '../model/class.js';
import { constructionOf, NO_ARGUMENTS, type Construction } from '../model/constructors/construction.js';
import type { CopyModel } from '../model/constructors/copy-model.js';
import { instanceModelOf, type InstanceModel } from '../model/constructors/instance-model.js';
import {
  functionSyntaxOf,
  isNativeClass,
  ownConstructorOf,
  parameterNames,
} from '../model/constructors/syntax.js';
import { memoized } from '../model/memoized.js';
import { cachedPerClass } from '../model/model-cache.js';
import { hasDeclarations } from '../model/stores/class-declarations.js';
import { isMissing, kindOf } from '../model/types/kinds.js';
import type { Settings } from './options.js';
import type { Compiled, Counted } from './plan-cache.js';

export interface BuildPlan extends Counted {
  readonly instanceModel: InstanceModel;
  /** The constructor's properties first, then the others in declaration order. */
  readonly slots: Map<string, Slot>;
  /** Set if the plan is for copies. */
  readonly copyModel: CopyModel | undefined;
  make: Compiled<MakeFunction>;
  build: Compiled<BuildFunction>;
}

/** How the value for one property is prepared. */
export interface Slot {
  readonly name: string;
  /** None if it is undecorated. */
  readonly property: PropertyModel | undefined;
  readonly isArgument: boolean;
  /** A constructor or a setter gets the value, and would trip over one of the wrong type. */
  readonly isScreened: boolean;
  readonly isCascaded: boolean;
  readonly inverse: string | undefined;
}

/** These return nothing, and have then done nothing, if the builder is for the interpreter. */
export type MakeFunction = (state: object, context: object, path: object, inverse?: string) => unknown;
export type BuildFunction = (state: object, context: object, settings: Settings, call: object) => unknown;

const MOST_SLOTS = 256;

/** Nothing for a factory function that no class has named: its class shows only in its result. */
export function buildPlanOf(source: Class, args: readonly unknown[]): BuildPlan | undefined {
  const { plan, takesLiteral } = entryOf(source);
  // The constructor may be meant for another object, whose methods it calls.
  const isOther = takesLiteral && !isMissing(args[0]) && kindOf(args[0]) !== 'record';
  return isOther ? unmappedPlanOf(source) : plan;
}

const entryOf = cachedPerClass((source): { plan: BuildPlan | undefined; takesLiteral: boolean } => {
  const owner = classMadeBy(source);
  if (owner || !isClass(source)) return { plan: owner && declaredPlanOf(owner), takesLiteral: false };
  const plan = declaredPlanOf(source);
  const { factory, named } = plan.instanceModel;
  const takesLiteral = named && !lineageOf(source).some((each) => classSettingsOf(each)?.mapping?.named);
  // The entry arguments are the constructor's, and the mapping is the factory's.
  return { plan: factory === undefined ? plan : unmappedPlanOf(source), takesLiteral };
});

const declaredPlanOf = cachedPerClass((type) => planWith(type, constructionOf(type)));

/** The class, with no value going to its constructor. */
export const unmappedPlanOf = cachedPerClass((type) => planWith(type, NO_ARGUMENTS));

export const copyPlanOf = memoized((model: CopyModel) => planWith(model.type, model.construction, model));

function planWith(type: Class, construction: Construction, copyModel?: CopyModel): BuildPlan {
  const instanceModel = instanceModelOf(modelOf(type), construction);
  const names = [...construction.parameters, ...instanceModel.model.properties.map(({ name }) => name)];
  const slots = new Map(names.map((name) => [name, makeSlot(instanceModel, name)]));
  return { instanceModel, slots, copyModel, uses: 0, make: undefined, build: undefined };
}

export function slotOf({ slots, instanceModel }: BuildPlan, name: string): Slot {
  return slots.get(name) ?? makeSlot(instanceModel, name);
}

/** Adds an undecorated property that has proved to exist, so that generated code takes it too. */
export function learnSlot(plan: BuildPlan, name: string): void {
  if (plan.slots.has(name) || plan.slots.size >= MOST_SLOTS) return;
  plan.slots.set(name, slotOf(plan, name));
  plan.make = plan.build = undefined;
}

function makeSlot({ model, named, parameters }: InstanceModel, name: string): Slot {
  const property = model.properties.find((each) => each.name === name);
  const isArgument = named || parameters.includes(name);
  return {
    name,
    property,
    isArgument,
    isScreened: property !== undefined && (isArgument || property.accessor),
    isCascaded: property?.declarations.some(({ cascade }) => cascade) ?? false,
    inverse: property?.inverse,
  };
}

function isClass(source: Class): boolean {
  if (!Object.hasOwn(source, 'prototype')) return false;
  return isNativeClass(source) || hasDeclarations(source) || /^[A-Z]/.test(source.name);
}

export const argumentNamesOf = cachedPerClass((source) =>
  parameterNames(isClass(source) ? ownConstructorOf(source) : functionSyntaxOf(source)),
);
