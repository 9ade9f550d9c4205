/** Takes a builder of either sort to its result. */
import { classMadeBy } from '../model/class-settings.js';
import { classOf, type Class } from '../model/class.js';
import { givenOf, Rejection } from '../validation/broken.js';
import { conclude } from '../validation/conclude.js';
import { settingsOf, withDefaults, type Settings, type ValidationOptions } from '../validation/options.js';
import { whenReady, type Eventually } from '../validation/passes.js';
import { ROOT } from '../validation/path.js';
import { instancePlans } from '../validation/plan.js';
import { asOneBuild, suppression } from '../validation/suppression.js';
import { ConstraintViolationError } from '../validation/violation-error.js';
import type { Result, Violation } from '../validation/violation.js';
import { Walk, type Call } from '../validation/walk.js';
import { Assembly, type Unbuilt } from './assembly.js';
import { generatedBuild } from './generate-build.js';
import { makeCopy } from './make.js';
import type { Recipe } from './recipe.js';
import { targetOfRecipe } from './target.js';

export const SYNC: Call = { plans: instancePlans, async: 'Use buildAsync()' };
export const ASYNC: Call = { plans: instancePlans, async: 'await' };

/** For errors: the class that a factory or a hand-written builder turned out to make. */
const subjects = new WeakMap<Violation[], string | undefined>();

export function finishRecipe<T>(
  builder: Unbuilt,
  recipe: Recipe,
  options: ValidationOptions | undefined,
  call: Call,
): Eventually<Result<T>> {
  const settings = settingsOf(withDefaults(recipe.defaults, options));
  const target = settings.generates && !recipe.terms && !suppression.current?.() && targetOfRecipe(recipe);
  const generated = target && generatedBuild(target);
  const result = (generated && generated(recipe, settings, call)) || finish(builder, settings, call);
  return result as Eventually<Result<T>>;
}

export function finish<T>(builder: Unbuilt, settings: Settings, call: Call): Eventually<Result<T>> {
  const assembly = new Assembly(makeCopy);
  const made = asOneBuild(() => assembly.resolve(builder, { path: ROOT, isCascaded: true }));
  const walk = new Walk(settings, call);
  const exempt = suppression.current?.()?.exempt;
  if (exempt) walk.ledger.exempt = exempt;
  const outliers = exempt?.has(made as object) ? [] : assembly.outliers;

  return whenReady(conclude<T>(made, walk, assembly, outliers), (result) => {
    if (result.ok) return result;
    assembly.disown();
    subjects.set(result.violations, subjectOf(made));
    return result;
  });
}

function subjectOf(made: unknown): string | undefined {
  if (made instanceof Rejection) return made.subject;
  return classOf(givenOf(made) as object).name;
}

export function builtOrThrow<T>(result: Result<T>, source: Class): T {
  if (result.ok) return result.value;
  throw new ConstraintViolationError(
    subjects.get(result.violations) ?? (classMadeBy(source) ?? source).name,
    result.violations,
  );
}
