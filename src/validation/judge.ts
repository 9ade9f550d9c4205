/** Applies a value's own rules, without going into it. */
import { isMissing, isOfKind } from '../model/kinds.js';
import type { Rule } from '../model/rule.js';
import { typeFailure, type Shape } from '../model/shape.js';
import { applyRule, canWait, isAsync } from './apply-rule.js';
import type { Refusal } from './broken.js';
import { Path } from './path.js';
import type { ValuePlan } from './value-plan.js';
import type { Spot } from './walk.js';

/** False for a missing or mistyped value, which gives one violation at most. */
export function judge(plan: ValuePlan, value: unknown, spot: Spot, path: Path): boolean {
  if (passesPurely(plan, value)) return true;
  if (plan.asyncRule) canWait(plan.asyncRule.name, spot);
  if (isMissing(value)) {
    if (!applyRules(plan.missingRules, value, spot, path, true)) spot.walk.ledger.hasMisfits = true;
    return false;
  }
  if (!hasRightType(plan, value, spot, path)) {
    spot.walk.ledger.hasMisfits = true;
    return false;
  }
  applyRules(plan.rules, value, spot, path, false);
  return true;
}

/** Whether the value is present and its rules, all pure, hold. It spares the usual case the bookkeeping. */
export function passesPurely({ pureTests, strict, shape }: ValuePlan, value: unknown): boolean {
  if (!pureTests || isMissing(value)) return false;
  if (strict && !isOfUsualKind(shape, value) && !isOfKind(value, shape.accepts)) return false;
  for (const test of pureTests) if (!test(value)) return false;
  return true;
}

export function judgeRefusal(plan: ValuePlan, refusal: Refusal, spot: Spot, path: Path): void {
  const { given, rule, yields, at } = refusal;
  const rules = isMissing(given) ? plan.missingRules.filter(isPure) : plan.typeRules;
  const candidates = yields ? [...rules, rule] : [rule];
  applyRules(candidates, given, spot, at === undefined ? path : new Path(path, at), true);
}

/**
 * Applies the rules that can judge a collection whose elements are not all sound.
 * False if one of them has spoken for the elements.
 */
export function judgeBrokenCollection(plan: ValuePlan, given: unknown, spot: Spot, path: Path): boolean {
  const counting = plan.rules.filter(
    (rule) => isPure(rule) && !rule.foreign?.each && isOfKind(given, rule.accepts),
  );
  applyRules(
    Array.isArray(given) ? counting : counting.filter(({ foreign }) => !foreign),
    given,
    spot,
    path,
    false,
  );
  return applyRules(
    plan.typeRules.filter(({ foreign }) => foreign?.each),
    given,
    spot,
    path,
    true,
  );
}

function isOfUsualKind({ kind, type }: Shape, value: NonNullable<unknown>): boolean {
  if (typeof value === 'string') return kind === 'string';
  if (typeof value === 'number') return kind === 'number';
  return type ? value.constructor === type : kind === 'array' && Array.isArray(value);
}

function isPure(rule: Rule): boolean {
  return rule.fast !== undefined;
}

function hasRightType(plan: ValuePlan, value: unknown, spot: Spot, path: Path): boolean {
  for (const rule of plan.typeRules) {
    const isSuspect = !rule.foreign?.each && !isOfKind(value, rule.foreign?.known?.accepts);
    if (isSuspect && !applyRule(rule, value, spot, path)) return false;
  }
  return (
    !plan.strict ||
    isOfKind(value, plan.shape.accepts) ||
    applyRule(typeFailure(plan.shape), value, spot, path)
  );
}

/** Async rules come last, and only for a value that the others have passed. */
function applyRules(
  rules: readonly Rule[],
  value: unknown,
  spot: Spot,
  path: Path,
  untilFailure: boolean,
): boolean {
  let held = true;
  let later: Rule[] | undefined;
  for (const rule of rules) {
    if (isAsync(rule, spot)) (later ??= []).push(rule);
    else if (!applyRule(rule, value, spot, path)) held = false;
    if (!held && untilFailure) break;
  }
  if (held && later) for (const rule of later) applyRule(rule, value, spot, path);
  return held;
}
