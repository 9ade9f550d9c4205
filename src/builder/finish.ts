/** Takes a builder of either sort to its result. */
import { undoingOnError } from '../instance/undo.js';
import { instancePlans } from '../plan/check-plan.js';
import { type Settings, settingsOf, type ValidationOptions, withDefaults } from '../plan/options.js';
import { isWarm } from '../plan/plan-cache.js';
import { ROOT } from '../report/path.js';
import type { Result } from '../report/violation.js';
import { asOneBuild, suppression } from '../validation/suppression.js';
import type { Eventually } from '../validation/walk/passes.js';
import type { Call } from '../validation/walk/walk.js';
import type { BuilderState } from './builder-state.js';
import { UNBUILT } from './builder-type.js';
import { BuildContext, type Unbuilt } from './make/build-context.js';
import { compiledBuild } from './make/compiled.js';
import { concludeBuild } from './make/conclude-build.js';
import { MAKERS, planOfState } from './make/make.js';

export const SYNC: Call = { plans: instancePlans, async: 'Use buildAsync()' };
export const ASYNC: Call = { plans: instancePlans, async: 'await' };

export function finishState<T>(
  builder: Unbuilt,
  state: BuilderState,
  options: ValidationOptions | undefined,
  call: Call,
): Eventually<Result<T>> {
  const settings = settingsOf(withDefaults(state.defaults, options));
  const context = contextFor(builder, settings);
  const plan = context.compiles && !state.modes?.required && planOfState(state);
  const compiled = plan && isWarm(plan) && compiledBuild(plan);
  const result = (compiled && compiled(state, context, settings, call)) || finish(builder, settings, call);
  return result as Eventually<Result<T>>;
}

export function finish<T>(builder: Unbuilt, settings: Settings, call: Call): Eventually<Result<T>> {
  const context = contextFor(builder, settings);
  return undoingOnError(context, () => {
    const made = asOneBuild(() => builder[UNBUILT](context, ROOT));
    return concludeBuild<T>(made, context, settings, call);
  });
}

function contextFor(builder: Unbuilt, { generates }: Settings): BuildContext {
  return new BuildContext(builder, generates && !suppression.current?.(), MAKERS);
}
