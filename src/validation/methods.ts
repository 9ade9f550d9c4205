/** Checks a method's arguments before it runs, and its result after. */
import { valueModel, type PropertyModel } from '../model/class-model.js';
import { signatureKey, signatureOf } from '../model/class-settings.js';
import { lineageOf, type Class } from '../support/class.js';
import { functionSyntaxOf, isLoweredAsync, parameterLabel, parameterNames } from '../constructors/syntax.js';
import { appliesTo, type Declaration } from '../rules/declaration.js';
import { emittedParameterType, emittedResultType } from '../stores/emitted-types.js';
import { isAsyncFunction, isThenable } from '../model/types/kinds.js';
import { instancePlans, propertyPlan, type PropertyPlan } from '../plan/check-plan.js';
import { settingsOf, type ValidationOptions } from '../plan/options.js';
import { remember } from '../plan/plan-cache.js';
import type { Selection } from '../plan/selection.js';
import { Path, ROOT } from '../report/path.js';
import { ConstraintViolationError } from '../report/violation-error.js';
import { applyRule } from './walk/apply-rule.js';
import { examine, whenReady, type Eventually } from './walk/passes.js';
import { checkProperty } from './walk/traverse.js';
import { Location, Walk, type Call } from './walk/walk.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

export interface MethodContract {
  readonly type: Class;
  readonly name: string;
  readonly isStatic: boolean;
  readonly method: Method;
  /** Names for the parameters, where the source's are not to be used. */
  readonly names: readonly string[] | undefined;
  readonly across: readonly Declaration[];
  readonly options: ValidationOptions;
}

const SYNC: Call = { plans: instancePlans, async: 'Use an async method' };
const ASYNC: Call = { plans: instancePlans, async: 'await' };
const PLANS_PER_VALUE = 16;

export function guardMethod(contract: MethodContract): Method {
  const { type, name, method, across, options } = contract;
  const holder = contract.isStatic ? type : type.prototype;
  const isAsync = returnsPromise(method, emittedResultType(holder, name));
  const settings = settingsOf(options);
  const base = new Path(ROOT, name);
  const { parameters, result } = modelsOf(contract, holder);

  const enforce = (call: Call, pass: (walk: Walk, selection: Selection) => void): Eventually<void> => {
    const walk = new Walk(settings, call);
    const found = examine(walk, (selection) => {
      pass(walk, selection);
    });
    return whenReady(found, (violations) => {
      if (violations.length > 0) throw new ConstraintViolationError(`${type.name}.${name}`, violations);
    });
  };

  const checkArguments = (self: object, args: unknown[]): Eventually<void> =>
    enforce(isAsync ? ASYNC : SYNC, (walk, selection) => {
      for (const [index, planFor] of parameters)
        checkProperty(planFor(selection), self, args[index], walk, base);
      if (walk.stateIfAny?.hasUnusableValues) return;
      const location = new Location(walk, self, name, 0);
      for (const { rule } of across.filter((each) => appliesTo(each, selection.groups))) {
        if (rule) applyRule(rule, args, location, new Path(base, '<cross-parameter>'));
      }
    });

  const checkResult = (self: object, value: unknown, call: Call): unknown => {
    const checked = enforce(call, (walk, selection) => {
      checkProperty(result(selection), self, value, walk, base);
    });
    return whenReady(checked, () => value);
  };

  function guarded(this: unknown, ...args: unknown[]): unknown {
    const self = (this as object | undefined) ?? holder;
    return whenReady(checkArguments(self, args), () => {
      const value = method.apply(this, args);
      return isThenable(value)
        ? value.then((awaited) => checkResult(self, awaited, ASYNC))
        : checkResult(self, value, SYNC);
    });
  }
  if (!isAsync) return guarded;
  // Its caller expects a rejection, not an exception.
  return async function (...args) {
    return await guarded.apply(this, args);
  };
}

function modelsOf(
  { type, name, isStatic, method, names }: MethodContract,
  holder: object,
): {
  parameters: Map<number, (selection: Selection) => PropertyPlan>;
  result: (selection: Selection) => PropertyPlan;
} {
  const signatures = lineageOf(type).flatMap(
    (owner) => signatureOf(owner, signatureKey(name, isStatic)) ?? [],
  );
  const labels = names ?? parameterNames(functionSyntaxOf(method));
  const parameters = new Map<number, (selection: Selection) => PropertyPlan>();
  // Only the first declaration of a method can have any: an override may not add to them.
  signatures
    .find((signature) => signature.parameters.length > 0)
    ?.parameters.forEach((declarations = [], index) => {
      const label = parameterLabel(labels, index);
      parameters.set(
        index,
        planner(valueModel(type, label, declarations, emittedParameterType(holder, index, name))),
      );
    });
  const declarations = signatures.flatMap((signature) => signature.result);
  return {
    parameters,
    result: planner(valueModel(type, '<return value>', declarations, emittedResultType(holder, name))),
  };
}

function planner(model: PropertyModel): (selection: Selection) => PropertyPlan {
  const plans = new Map<string, PropertyPlan>();
  return (selection) => remember(plans, PLANS_PER_VALUE, selection.key, () => propertyPlan(model, selection));
}

function returnsPromise(method: Method, emitted: Class | undefined): boolean {
  return emitted === Promise || isAsyncFunction(method) || isLoweredAsync(method);
}
