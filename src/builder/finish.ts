/** Takes a builder of either sort to its result. */
import { generatedBuild } from '../compile/index.js';
import { classMadeBy } from '../model/class-settings.js';
import { classOf, type Class } from '../model/class.js';
import { targetOfRecipe } from '../plan/build-plan.js';
import { instancePlans } from '../plan/check-plan.js';
import { settingsOf, withDefaults, type Settings, type ValidationOptions } from '../plan/options.js';
import { givenOf, InvalidResult } from '../report/invalid.js';
import { ROOT } from '../report/path.js';
import { ConstraintViolationError } from '../report/violation-error.js';
import type { Result, Violation } from '../report/violation.js';
import { conclude } from '../validation/conclude.js';
import { asOneBuild, suppression } from '../validation/suppression.js';
import { whenReady, type Eventually } from '../validation/walk/passes.js';
import { Walk, type Call } from '../validation/walk/walk.js';
import type { BuilderState } from './builder-state.js';
import { BuildContext, type Unbuilt } from './make/build-context.js';
import { makeCopy } from './make/make.js';

export const SYNC: Call = { plans: instancePlans, async: 'Use buildAsync()' };
export const ASYNC: Call = { plans: instancePlans, async: 'await' };

/** For errors: the class that a factory or a hand-written builder turned out to make. */
const subjects = new WeakMap<Violation[], string | undefined>();

export function finishRecipe<T>(
  builder: Unbuilt,
  state: BuilderState,
  options: ValidationOptions | undefined,
  call: Call,
): Eventually<Result<T>> {
  const settings = settingsOf(withDefaults(state.defaults, options));
  const target = settings.generates && !state.modes && !suppression.current?.() && targetOfRecipe(state);
  const generated = target && generatedBuild(target);
  const result = (generated && generated(state, settings, call)) || finish(builder, settings, call);
  return result as Eventually<Result<T>>;
}

export function finish<T>(builder: Unbuilt, settings: Settings, call: Call): Eventually<Result<T>> {
  const context = new BuildContext(makeCopy);
  const made = asOneBuild(() => context.resolve(builder, { path: ROOT, isCascaded: true }));
  const walk = new Walk(settings, call);
  const exempt = suppression.current?.()?.exempt;
  if (exempt) walk.state.exempt = exempt;
  const uncascaded = exempt?.has(made as object) ? [] : context.uncascaded;

  return whenReady(conclude<T>(made, walk, context, uncascaded), (result) => {
    if (result.ok) return result;
    context.disown();
    subjects.set(result.violations, subjectOf(made));
    return result;
  });
}

function subjectOf(made: unknown): string | undefined {
  if (made instanceof InvalidResult) return made.subject;
  return classOf(givenOf(made) as object).name;
}

export function builtOrThrow<T>(result: Result<T>, source: Class): T {
  if (result.ok) return result.value;
  throw new ConstraintViolationError(
    subjects.get(result.violations) ?? (classMadeBy(source) ?? source).name,
    result.violations,
  );
}
