/** Applies a value's own rules, without going into it. */
import type { Rule } from '../../rules/rule.js';
import { isMissing, isOfKind } from '../../model/types/kinds.js';
import { isOfShape, type Shape, typeFailure } from '../../model/types/shape.js';
import type { PropertyPlan } from '../../plan/check-plan.js';
import type { ValuePlan } from '../../plan/value-plan.js';
import { type InvalidValue, isInvalid } from '../../report/invalid.js';
import { Path, pathOf } from '../../report/path.js';
import { applyRule, canWait, isAsync } from './apply-rule.js';
import { Location, type Walk } from './walk.js';

/** False for a missing or mistyped value, which gives one violation at most. */
export function checkRules(plan: ValuePlan, value: unknown, location: Location, path: Path): boolean {
  if (plan.asyncRule) canWait(plan.asyncRule.name, location);
  if (isMissing(value)) {
    if (!applyRules(plan.missingRules, value, location, path, true))
      location.walk.state.hasUnusableValues = true;
    return false;
  }
  if (!hasRightType(plan, value, location, path)) {
    location.walk.state.hasUnusableValues = true;
    return false;
  }
  applyRules(plan.rules, value, location, path, false);
  return true;
}

/** Whether the value is present and its pure rules hold. It spares the usual case the bookkeeping. */
export function passesPurely({ pureTests, strict, shape }: ValuePlan, value: unknown): boolean {
  if (isMissing(value) || (typeof value === 'object' && isInvalid(value))) return false;
  if (strict && !isOfUsualKind(shape, value) && !isOfShape(value, shape)) return false;
  for (const test of pureTests) if (test(value) !== true) return false;
  return true;
}

export function checkInvalidValue(
  plan: ValuePlan,
  invalid: InvalidValue,
  location: Location,
  path: Path,
): void {
  const { given, rule, yields, at } = invalid;
  const rules = isMissing(given) ? plan.missingRules.filter(isPure) : plan.typeRules;
  const candidates = yields ? [...rules, rule] : [rule];
  applyRules(candidates, given, location, at === undefined ? path : new Path(path, at), true);
}

/**
 * Applies the rules that can check a collection whose elements are not all sound.
 * False if one of them has spoken for the elements.
 */
export function checkInvalidCollection(
  plan: ValuePlan,
  given: unknown,
  location: Location,
  path: Path,
): boolean {
  const counting = plan.rules.filter(
    (rule) => isPure(rule) && !rule.stock?.each && isOfKind(given, rule.accepts),
  );
  applyRules(
    Array.isArray(given) ? counting : counting.filter(({ stock }) => !stock),
    given,
    location,
    path,
    false,
  );
  return applyRules(
    plan.typeRules.filter(({ stock }) => stock?.each),
    given,
    location,
    path,
    true,
  );
}

function isOfUsualKind({ kind, type, composite }: Shape, value: NonNullable<unknown>): boolean {
  if (typeof value === 'string') return kind === 'string';
  if (typeof value === 'number') return kind === 'number';
  return type ? value.constructor === type : kind === 'array' && !composite && Array.isArray(value);
}

function isPure(rule: Rule): boolean {
  return rule.isPure === true;
}

function hasRightType(plan: ValuePlan, value: unknown, location: Location, path: Path): boolean {
  for (const rule of plan.typeRules) {
    const isSuspect = !rule.stock?.each && !isOfKind(value, rule.stock?.builtIn?.accepts);
    if (isSuspect && !applyRule(rule, value, location, path)) return false;
  }
  return (
    !plan.strict || isOfShape(value, plan.shape) || applyRule(typeFailure(plan.shape), value, location, path)
  );
}

/** Async rules come last, and only for a value that the others have passed. */
export function applyRules(
  rules: readonly Rule[],
  value: unknown,
  location: Location,
  path: Path,
  untilFailure: boolean,
): boolean {
  let held = true;
  let later: Rule[] | undefined;
  for (const rule of rules) {
    if (isAsync(rule, location)) (later ??= []).push(rule);
    else if (!applyRule(rule, value, location, path)) held = false;
    if (!held && untilFailure) break;
  }
  if (held && later) for (const rule of later) applyRule(rule, value, location, path);
  return held;
}

export function applyImpureRules(
  { impureRules, model }: PropertyPlan,
  object: object,
  value: unknown,
  walk: Walk,
  path: Path,
): void {
  applyRules(
    impureRules,
    value,
    new Location(walk, object, model.name, path.depth),
    pathOf(path, model.segment),
    false,
  );
}
