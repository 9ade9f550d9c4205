import { classOf } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';
import { refuseDocument } from '../orm/orm-objects.js';
import { hasDeclarations } from '../stores/class-declarations.js';
import { isObject, kindOf } from '../model/types/kinds.js';
import { instancePlans } from '../plan/check-plan.js';
import { settingsOf, type ValidationOptions } from '../plan/options.js';
import { isWarm } from '../plan/plan-cache.js';
import { DEFAULT_SELECTION } from '../plan/selection.js';
import { ConstraintViolationError } from '../report/violation-error.js';
import type { Violation } from '../report/violation.js';
import { compiledPredicate } from './compiled.js';
import { violationsOfObject } from './conclude.js';
import type { Eventually } from './walk/passes.js';
import { Walk, type Call } from './walk/walk.js';

const CONTAINERS: readonly unknown[] = [Array, Set, Map, Promise];

const SYNC: Call = { plans: instancePlans, async: 'Use validateAsync()' };
const ASYNC: Call = { plans: instancePlans, async: 'await' };

const usualPlanOf = cachedPerClass((type) => hasDeclarations(type) && instancePlans(type, DEFAULT_SELECTION));

/**
 * Checks an object against its class's constraints, and whatever `@Valid` leads to.
 *
 * @returns The violations in declaration order; none if the object is valid.
 * @example
 * ```ts
 * for (const { path, message } of validate(customer)) console.log(path, message);
 * ```
 */
export function validate(object: object, options?: ValidationOptions): Violation[] {
  return violationsIn(object, options, SYNC) as Violation[];
}

/**
 * {@link validate} for a class that has async constraints.
 *
 * @example
 * ```ts
 * const violations = await validateAsync(signUp, { context: { users } });
 * ```
 */
export async function validateAsync(object: object, options?: ValidationOptions): Promise<Violation[]> {
  return violationsIn(object, options, ASYNC);
}

/**
 * Throws a `ConstraintViolationError` unless the object is valid.
 *
 * @example
 * ```ts
 * assertValid(Object.assign(customer, changes));
 * ```
 */
export function assertValid(object: object, options?: ValidationOptions): void {
  const violations = validate(object, options);
  if (violations.length > 0) throw new ConstraintViolationError(classOf(object).name, violations);
}

function violationsIn(
  object: object,
  options: ValidationOptions | undefined,
  call: Call,
): Eventually<Violation[]> {
  const settings = settingsOf(options);
  const { generates, selection } = settings;
  const type = isObject(object) ? classOf(object) : Object;
  const plan = generates && selection === DEFAULT_SELECTION && usualPlanOf(type);
  const isValid = plan && isWarm(plan) && compiledPredicate(plan, instancePlans);
  if (isValid && isValid(object)) return [];

  // These have no constraints of their own, so they would pass whatever they held.
  if (!isObject(object) || kindOf(object) === 'record' || CONTAINERS.includes(type)) {
    throw new TypeError(
      'Only an instance of a class can be validated, not a collection or a promise. For plain data, use parse.',
    );
  }
  refuseDocument(object);
  return violationsOfObject(object, new Walk(settings, call), type);
}
