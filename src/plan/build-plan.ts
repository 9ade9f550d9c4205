/** A build plan says how a builder makes one class, anew or as a copy. */
import { modelOf, type PropertyModel } from '../model/class-model.js';
import { classMadeBy, classSettingsOf } from '../model/class-settings.js';
import { lineageOf, type Class } from '../support/class.js';
import {
  constructionOf,
  NO_ARGUMENTS,
  withKeptArguments,
  withoutGuess,
  type Construction,
} from '../constructors/construction.js';
import { readingOf } from '../constructors/grammar.js';
import { instanceModelOf, type InstanceModel } from '../constructors/instance-model.js';
import { landingOf, ownStores, sourceOf } from '../constructors/landings.js';
import { functionSyntaxOf, isNativeClass, ownConstructorOf, parameterNames } from '../constructors/syntax.js';
import { memoized } from '../support/memoized.js';
import { cachedPerClass } from '../support/model-cache.js';
import { hasDeclarations } from '../stores/class-declarations.js';
import { isMissing, kindOf } from '../model/types/kinds.js';
import { fits } from '../model/types/shape.js';
import type { Settings } from './options.js';
import { remember, type Compiled, type Counted } from './plan-cache.js';

export interface BuildPlan extends Counted {
  readonly instanceModel: InstanceModel;
  /** The constructor's properties first, then the others in declaration order. */
  readonly slots: Map<string, Slot>;
  readonly isCopy: boolean;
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
  if (isOther) return unmappedPlanOf(source);
  let fitting = plan;
  for (const name of plan?.instanceModel.guessed ?? []) {
    if (fitting && refutes(fitting, name, args)) fitting = plansWithout(fitting)(name);
  }
  return fitting;
}

/** An entry argument of another type shows that its parameter is not the property, as text is not the number in it. */
function refutes({ instanceModel, slots }: BuildPlan, name: string, args: readonly unknown[]): boolean {
  const { property } = slots.get(name) as Slot;
  const isHeld = ownStores(instanceModel, name).some(
    ({ form }) => form === 'given' || (form === 'normalised' && property?.required),
  );
  return !isHeld && !fits(property?.shape ?? {}, args[Number(sourceOf(instanceModel, name))]);
}

const plansWithout = memoized(({ instanceModel }: BuildPlan) => {
  const plans = new Map<string, BuildPlan>();
  return (guess: string): BuildPlan =>
    remember(plans, MOST_SLOTS, guess, () =>
      planWith(instanceModel.model.type, withoutGuess(instanceModel, guess)),
    );
});

const entryOf = cachedPerClass((source): { plan: BuildPlan | undefined; takesLiteral: boolean } => {
  const owner = classMadeBy(source);
  if (owner || !isClass(source)) return { plan: owner && declaredPlanOf(owner), takesLiteral: false };
  const plan = declaredPlanOf(source);
  const { factory, named } = plan.instanceModel;
  const takesLiteral = named && !lineageOf(source).some((each) => classSettingsOf(each)?.mapping?.named);
  // The entry arguments are the constructor's, and the mapping is the factory's.
  return { plan: factory === undefined ? plan : unmappedPlanOf(source), takesLiteral };
});

const declaredPlanOf = cachedPerClass((type) =>
  planWith(type, withKeptArguments(type, constructionOf(type))),
);

/** The class, with no value going to its constructor. */
export const unmappedPlanOf = cachedPerClass((type) => planWith(type, NO_ARGUMENTS));

/** It has a slot for each field that the constructor makes, as the original may have lost one. */
export const copyPlanOf = cachedPerClass((type) => {
  const plan = planWith(type, declaredPlanOf(type).instanceModel, true);
  for (const { place } of readingOf(type).stores) if (!/[#.*]/.test(place)) learnSlot(plan, place);
  return plan;
});

function planWith(type: Class, construction: Construction, isCopy = false): BuildPlan {
  const instanceModel = instanceModelOf(modelOf(type), construction);
  const names = [...construction.parameters, ...instanceModel.model.properties.map(({ name }) => name)];
  const slots = new Map(names.map((name) => [name, makeSlot(instanceModel, name)]));
  return { instanceModel, slots, isCopy, uses: 0, make: undefined, build: undefined };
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

function makeSlot(instanceModel: InstanceModel, name: string): Slot {
  const { model, named, parameters } = instanceModel;
  const property = model.properties.find((each) => each.name === name);
  const isArgument = parameters.includes(name) || landingOf(instanceModel, name) !== 'assigned';
  return {
    name,
    property,
    isArgument,
    isScreened: property !== undefined && (named || isArgument || property.accessor),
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
