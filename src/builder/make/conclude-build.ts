/** Validates what a builder has made. */
import { classMadeBy } from '../../model/class-settings.js';
import { classOf, type Class } from '../../support/class.js';
import type { Settings } from '../../plan/options.js';
import { givenOf, InvalidResult } from '../../report/invalid.js';
import { ConstraintViolationError } from '../../report/violation-error.js';
import type { Result, Violation } from '../../report/violation.js';
import { conclude } from '../../validation/conclude.js';
import { suppression } from '../../validation/suppression.js';
import { whenReady, type Eventually } from '../../validation/walk/passes.js';
import { Walk, type Call } from '../../validation/walk/walk.js';
import type { BuildContext } from './build-context.js';

/** For errors: the class that a factory or a hand-written builder turned out to make. */
const subjects = new WeakMap<Violation[], string | undefined>();

export function concludeBuild<T>(
  made: unknown,
  context: BuildContext,
  settings: Settings,
  call: Call,
): Eventually<Result<T>> {
  const walk = new Walk(settings, call);
  const exempt = suppression.current?.()?.exempt;
  if (exempt) walk.state.exempt = exempt;
  const uncascaded = exempt?.has(made as object) ? undefined : context.uncascaded;

  return whenReady(conclude<T>(made, walk, context, uncascaded), (result) => {
    if (result.ok) return result;
    context.undo();
    subjects.set(
      result.violations,
      made instanceof InvalidResult ? made.subject : classOf(givenOf(made) as object).name,
    );
    return result;
  });
}

export function builtOrThrow<T>(result: Result<T>, source: Class): T {
  if (result.ok) return result.value;
  const subject = subjects.get(result.violations) ?? (classMadeBy(source) ?? source).name;
  throw new ConstraintViolationError(subject, result.violations);
}
