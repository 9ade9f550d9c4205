/** Validates what `build` or `parse` has made, and hands it out only if nothing is wrong. */
import type { MakeContext } from '../instance/construct.js';
import { accepted } from '../instance/freeze.js';
import { classOf } from '../support/class.js';
import { kindOf } from '../model/types/kinds.js';
import { DEFAULT_SELECTION, type Selection } from '../plan/selection.js';
import { valuePlan, type ValuePlan } from '../plan/value-plan.js';
import { isInvalid } from '../report/invalid.js';
import { ROOT, type Path } from '../report/path.js';
import type { Result, Violation } from '../report/violation.js';
import { examine, whenReady, type Eventually } from './walk/passes.js';
import { checkObject, checkValue } from './walk/traverse.js';
import { Location, type Walk } from './walk/walk.js';

/** Something made that no cascade leads to, and where it belongs. */
export type Uncascaded = readonly [made: unknown, path: Path];

const USUAL_ENTRY = entryPlan(DEFAULT_SELECTION);

export function conclude<T>(
  made: unknown,
  walk: Walk,
  context: MakeContext,
  uncascaded?: readonly Uncascaded[],
): Eventually<Result<T>> {
  const isOneObject = !uncascaded && !isInvalid(made) && kindOf(made) === 'object';
  const found = isOneObject
    ? violationsOfObject(made as object, walk)
    : violationsOfMade(made, walk, uncascaded);
  return whenReady(found, (violations) => resultOf(made, violations, context));
}

export function violationsOfMade(
  made: unknown,
  walk: Walk,
  uncascaded: readonly Uncascaded[] = [],
): Eventually<Violation[]> {
  return examine(walk, (selection) => {
    const plan = selection === DEFAULT_SELECTION ? USUAL_ENTRY : entryPlan(selection);
    for (const [value, path] of [[made, ROOT] as const, ...uncascaded]) {
      checkValue(plan, value, new Location(walk, plan, '', 0), path);
    }
  });
}

export function violationsOfObject(
  object: object,
  walk: Walk,
  type = classOf(object),
): Eventually<Violation[]> {
  return examine(walk, (selection) => {
    checkObject(walk.call.plans(type, selection), object, walk, ROOT);
  });
}

export function resultOf<T>(made: unknown, violations: Violation[], context: MakeContext): Result<T> {
  if (violations.length > 0) return { ok: false, violations };
  if (context.thrown) throw context.thrown.error;
  if (isInvalid(made)) throw new Error('A fault in builder-for: an invalid value went unreported.');
  return accepted(made, context);
}

/** A plan that goes into whatever it is given. */
function entryPlan(selection: Selection): ValuePlan {
  return valuePlan([{ within: [], cascade: {} }], { shape: {}, strict: false }, selection);
}
