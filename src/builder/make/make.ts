/** Makes a builder's object, without validating it. */
import { construct } from '../../instance/construct.js';
import { copying } from '../../instance/copying.js';
import { invalidResultOf } from '../../instance/invoke.js';
import { modelOf } from '../../model/class-model.js';
import { classOf, type Class, type Properties } from '../../support/class.js';
import { factoryAdvice } from '../../constructors/construction.js';
import { isOverwritten } from '../../constructors/landings.js';
import { parameterLabel } from '../../constructors/syntax.js';
import { definitionError } from '../../support/definition-error.js';
import { REQUIRED } from '../../rules/presence.js';
import { hasDeclarations } from '../../stores/class-declarations.js';
import { classWithStatic } from '../../stores/validator-store.js';
import { isMissing, isObject } from '../../model/types/kinds.js';
import {
  argumentNamesOf,
  buildPlanOf,
  copyPlanOf,
  learnSlot,
  slotOf,
  unmappedPlanOf,
  type BuildPlan,
  type Slot,
} from '../../plan/build-plan.js';
import type { ValidationOptions } from '../../plan/options.js';
import { isWorthCompiling } from '../../plan/plan-cache.js';
import { ABSENT, InvalidResult, InvalidValue, isInvalid } from '../../report/invalid.js';
import { Path } from '../../report/path.js';
import { BuilderState } from '../builder-state.js';
import type { BuildContext, Makers, Placement } from './build-context.js';
import { compiledMake } from './compiled.js';
import { gather } from './gather.js';
import { constructFromSlots, fillerOf, resolveSlot } from './slots.js';

const UNMAPPED: Placement = { isCascaded: false, inverse: undefined };

export function planOfState({ source, args, original }: BuilderState): BuildPlan | undefined {
  return original ? copyPlanOf(source) : buildPlanOf(source, args);
}

/** @param inverse For the copy of a child, the property that will point at its new owner. */
export function make(state: BuilderState, context: BuildContext, path: Path, inverse?: string): unknown {
  const plan = planOfState(state);
  if (!plan) return makeByFactory(state, context, path);
  const compiled = context.compiles && !state.modes?.required && isWorthCompiling(plan) && compiledMake(plan);
  return (
    (compiled && compiled(state, context, path, inverse)) ||
    context.suppressible(plan.instanceModel.model.type, () => interpret(state, plan, context, path))
  );
}

export function stateOfCopy(original: object, defaults?: ValidationOptions): BuilderState {
  return new BuilderState(classOf(original), [], defaults, original);
}

export const MAKERS: Makers = { make, copy: makeCopy };

function makeCopy(original: object, context: BuildContext, path: Path, inverse: string): unknown {
  return make(stateOfCopy(original), context, path, inverse);
}

function makeByFactory(state: BuilderState, context: BuildContext, path: Path): unknown {
  const args = resolveUnmapped(state, state.args, context, path);
  // What is wrong with them is reported where they were built.
  if (args.some(isInvalid)) return new InvalidResult([]);
  let instance: unknown;
  try {
    instance = Reflect.apply(state.source, undefined, args);
  } catch (error) {
    return invalidResultOf(error);
  }
  if (!isObject(instance) || instance instanceof Promise) {
    throw definitionError(state.source, '', 'a factory must return the instance itself.');
  }
  const type = classOf(instance);
  if (!hasDeclarations(type)) openWrapper(state.source, instance, context, path);
  return context.suppressible(type, () => interpret(state, unmappedPlanOf(type), context, path, instance));
}

/** A result without rules may be a wrapper, such as `Result.ok(mail)`, and what it holds must not go unchecked. */
function openWrapper(factory: Class, result: object, context: BuildContext, path: Path): void {
  const owner = classWithStatic(factory);
  if (owner) {
    const problem = `a factory must return the instance itself, or throw. ${factoryAdvice(modelOf(owner))}`;
    throw definitionError(owner, factory.name, problem);
  }
  for (const [name, held] of Object.entries(result)) {
    const isInstance = isObject(held) && hasDeclarations(classOf(held));
    if (isInstance) (context.uncascaded ??= []).push([held, new Path(path, name)]);
  }
}

/** @param instance What a factory function has made already. */
function interpret(
  state: BuilderState,
  plan: BuildPlan,
  context: BuildContext,
  path: Path,
  instance?: object,
): unknown {
  const { instanceModel } = plan;
  const { original } = state;
  const { given, rest } = gather(state, plan);
  const names = [...given.keys()];
  const values = Array.from(given, ([name, each]) => {
    const value = resolveSlot(plan, slotOf(plan, name), each, context, path);
    const isLacking = (value === ABSENT || isMissing(value)) && state.modes?.required?.includes(name);
    const isCarried = each.value === ABSENT && !isMissing(original && (original as Properties)[name]);
    return isLacking && !isCarried && !context.isLenient
      ? lacking(slotOf(plan, name), value, context, path)
      : value;
  });
  if (instance) return construct(instanceModel, names, values, context, [], fillerOf(plan), instance);

  const args = resolveUnmapped(state, rest, context, path);
  if (!original) return constructFromSlots(withEntryArguments(plan, state), names, values, context, args);

  const filler = copying.copier.fillerFor(original, given, values, fillerOf(plan));
  for (const name of Object.keys(original)) learnSlot(plan, name);
  return constructFromSlots(plan, names, values, context, args, undefined, filler);
}

/** An entry argument is the constructor's by its position, so it is no guess. */
function withEntryArguments(plan: BuildPlan, state: BuilderState): BuildPlan {
  const maker = plan.instanceModel;
  if (maker.guessed.length === 0) return plan;
  const isSet = (name: string): boolean => state.entries().some((entry) => entry.name === name);
  const direct = maker.guessed.filter((name) => !isSet(name) && !isOverwritten(maker, name));
  const landings = new Map([...maker.landings, ...direct.map((name) => [name, 'stored'] as const)]);
  return { ...plan, instanceModel: { ...maker, landings } };
}

/** Stands for a value that `requiring` or `inOrder` asks for. */
function lacking({ name, property }: Slot, value: unknown, context: BuildContext, path: Path): InvalidValue {
  const invalid = new InvalidValue(value === ABSENT ? undefined : value, REQUIRED, true);
  if (!property) (context.uncascaded ??= []).push([invalid, new Path(path, name)]);
  return invalid;
}

function resolveUnmapped(
  state: BuilderState,
  args: readonly unknown[],
  context: BuildContext,
  path: Path,
): unknown[] {
  return args.map((value, index) => {
    if (!isObject(value)) return value;
    const label = parameterLabel(argumentNamesOf(state.source), index);
    return context.resolve(value, new Path(path, label), UNMAPPED);
  });
}
