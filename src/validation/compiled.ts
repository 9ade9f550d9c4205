/** Validation's one door to the compiler. */
import type { CheckInterpreter } from '../compile/check.js';
import { compileCheck, compilePredicate } from '../compile/index.js';
import type { CheckFunction, CheckPlan, Planner, Predicate } from '../plan/check-plan.js';

export function compiledPredicate(plan: CheckPlan, plans: Planner): Predicate | false {
  return (plan.isValid ??= compilePredicate(plan, plans) ?? false);
}

export function compiledCheck(plan: CheckPlan, interpreter: CheckInterpreter): CheckFunction | false {
  return (plan.check ??= compileCheck(plan, interpreter) ?? false);
}
