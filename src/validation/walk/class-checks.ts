/** Runs users' code that reads a whole object: `@Check` and getters. */
import { isComplete, type PropertyModel } from '../../model/class-model.js';
import type { Properties } from '../../support/class.js';
import { UNLOADED } from '../../orm/relations.js';
import type { CheckPlan } from '../../plan/check-plan.js';
import { Path } from '../../report/path.js';
import { applyRule, canWait } from './apply-rule.js';
import { Location, type Walk } from './walk.js';

/** @param isSound Every property is known to be present, where it must be, and of its type. */
export function runChecks(
  { model, checks }: CheckPlan,
  object: object,
  walk: Walk,
  path: Path,
  isSound = false,
): void {
  const location = new Location(walk, object, '', path.depth);
  for (const { rule } of checks) if (rule.async) canWait(rule.name, location);
  if (!isSound && !isComplete(model, object)) return;

  for (const { rule, key } of checks) {
    try {
      applyRule(rule, object, location, key === undefined ? path : new Path(path, key));
    } catch (error) {
      // It tripped over a missing or mistyped value further down, which has been reported.
      if (!(error instanceof TypeError && walk.stateIfAny?.hasUnusableValues)) throw error;
    }
  }
}

/** A property's value. A getter that trips over a missing or mistyped value gives `UNLOADED`. */
export function readMember(
  { model }: CheckPlan,
  { name, read, computed }: PropertyModel,
  object: object,
  walk: Walk,
): unknown {
  try {
    return read ? read(object) : (object as Properties)[name];
  } catch (error) {
    const mayTrip = computed && error instanceof TypeError;
    if (mayTrip && (walk.stateIfAny?.hasUnusableValues || !isComplete(model, object))) return UNLOADED;
    throw error;
  }
}
