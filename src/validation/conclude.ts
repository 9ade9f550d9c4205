/** Judges what `build` or `parse` has made, and hands it out only if nothing is wrong. */
import { generatedPredicate } from '../compile/index.js';
import type { MakeContext } from '../instance/construct.js';
import { freezeAll } from '../instance/freeze.js';
import { classOf } from '../model/class.js';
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
  uncascaded: readonly Uncascaded[] = [],
): Eventually<Result<T>> {
  return whenReady(violationsOfMade(made, walk, uncascaded), (violations) =>
    resultOf(made, violations, context),
  );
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

/** `conclude` for one object, which spares it the search for its class. */
export function concludeObject<T>(made: object, walk: Walk, context: MakeContext): Eventually<Result<T>> {
  if (isInvalid(made)) return conclude(made, walk, context);
  return whenReady(violationsOfObject(made, walk), (violations) => resultOf(made, violations, context));
}

export function violationsOfObject(object: object, walk: Walk): Eventually<Violation[]> {
  const type = classOf(object);
  return examine(walk, (selection) => {
    const { plans } = walk.call;
    const plan = plans(type, selection);
    const isValid = walk.settings.generates && generatedPredicate(plan, plans);
    if (!(isValid && isValid(object))) checkObject(plan, object, walk, ROOT);
  });
}

export function resultOf<T>(made: unknown, violations: Violation[], context: MakeContext): Result<T> {
  if (violations.length > 0) return { ok: false, violations };
  if (isInvalid(made)) throw new Error('A fault in builder-for: a broken value went unreported.');
  return accepted(made, context);
}

export function accepted<T>(made: unknown, { immutables }: MakeContext): Result<T> {
  if (immutables) freezeAll(immutables);
  return { ok: true, value: made as T };
}

/** A plan that goes into whatever it is given. */
function entryPlan(selection: Selection): ValuePlan {
  return valuePlan([{ within: [], cascade: {} }], { shape: {}, strict: false }, selection);
}
