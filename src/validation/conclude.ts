/** Judges what `build` or `parse` has made, and hands it out only if nothing is wrong. */
import { isBroken } from './broken.js';
import type { Workshop } from './construct.js';
import { freezeAll } from './freeze.js';
import { examine, halt, violationsOf, whenReady, type Eventually } from './passes.js';
import { ROOT, type Path } from './path.js';
import type { Plan } from './plan.js';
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

/** `conclude` for the commonest case, which it spares the lookups: a known class, and no groups. */
export function concludeWith<T>(
  usual: Plan,
  made: object,
  walk: Walk,
  workshop: Workshop,
): Eventually<Result<T>> {
  if (walk.settings.selection !== DEFAULT_SELECTION || made.constructor !== usual.model.type) {
    return conclude(made, walk, workshop);
  }
  try {
    checkObject(usual, made, walk, ROOT);
  } catch (error) {
    halt(walk, error);
  }
  if (!walk.opened && !workshop.immutables) return { ok: true, value: made as T };
  return whenReady(violationsOf(walk), (violations) => verdictOn(made, violations, workshop));
}

export function verdictOn<T>(made: unknown, violations: Violation[], { immutables }: Workshop): Result<T> {
  if (violations.length > 0) return { ok: false, violations };
  if (isBroken(made)) throw new Error('A fault in builder-for: a broken value went unreported.');
  if (immutables) freezeAll(immutables);
  return { ok: true, value: made as T };
}

/** A plan that goes into whatever it is given. */
function entryPlan(selection: Selection): ValuePlan {
  return valuePlan([{ within: [], cascade: {} }], { shape: {}, strict: false }, selection);
}
