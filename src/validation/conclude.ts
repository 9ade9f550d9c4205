/** Judges what `build` or `parse` has made, and hands it out only if nothing is wrong. */
import { classOf } from '../model/class.js';
import { isBroken } from './broken.js';
import type { Workshop } from './construct.js';
import { freezeAll } from './freeze.js';
import { generatedPredicate } from './generate-predicate.js';
import { examine, whenReady, type Eventually } from './passes.js';
import { ROOT, type Path } from './path.js';
import { DEFAULT_SELECTION, type Selection } from './selection.js';
import { checkObject, checkValue } from './traverse.js';
import { valuePlan, type ValuePlan } from './value-plan.js';
import type { Result, Violation } from './violation.js';
import { Spot, type Walk } from './walk.js';

/** Something made that no cascade leads to, and where it belongs. */
export type Outlier = readonly [made: unknown, path: Path];

const USUAL_ENTRY = entryPlan(DEFAULT_SELECTION);

export function conclude<T>(
  made: unknown,
  walk: Walk,
  workshop: Workshop,
  outliers: readonly Outlier[] = [],
): Eventually<Result<T>> {
  return whenReady(violationsOfMade(made, walk, outliers), (violations) =>
    verdictOn(made, violations, workshop),
  );
}

export function violationsOfMade(
  made: unknown,
  walk: Walk,
  outliers: readonly Outlier[] = [],
): Eventually<Violation[]> {
  return examine(walk, (selection) => {
    const plan = selection === DEFAULT_SELECTION ? USUAL_ENTRY : entryPlan(selection);
    for (const [value, path] of [[made, ROOT] as const, ...outliers]) {
      checkValue(plan, value, new Spot(walk, plan, '', 0), path);
    }
  });
}

/** `conclude` for one object, which spares it the search for its class. */
export function concludeObject<T>(made: object, walk: Walk, workshop: Workshop): Eventually<Result<T>> {
  if (isBroken(made)) return conclude(made, walk, workshop);
  return whenReady(violationsOfObject(made, walk), (violations) => verdictOn(made, violations, workshop));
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

export function verdictOn<T>(made: unknown, violations: Violation[], workshop: Workshop): Result<T> {
  if (violations.length > 0) return { ok: false, violations };
  if (isBroken(made)) throw new Error('A fault in builder-for: a broken value went unreported.');
  return accepted(made, workshop);
}

export function accepted<T>(made: unknown, { immutables }: Workshop): Result<T> {
  if (immutables) freezeAll(immutables);
  return { ok: true, value: made as T };
}

/** A plan that goes into whatever it is given. */
function entryPlan(selection: Selection): ValuePlan {
  return valuePlan([{ within: [], cascade: {} }], { shape: {}, strict: false }, selection);
}
