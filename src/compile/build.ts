/**
 * Writes a build plan as one function, for a new instance or for a copy. It takes the values that
 * need no resolving, and gives each of the others to the interpreter.
 */
import { accepted } from '../instance/freeze.js';
import type { BuildFunction, BuildPlan, MakeFunction } from '../plan/build-plan.js';
import type { Predicate } from '../plan/check-plan.js';
import { DEFAULT_SELECTION } from '../plan/selection.js';
import { ROOT } from '../report/path.js';
import { newCode } from './code.js';
import { canConstruct } from './construct.js';
import { canCopy } from './copy.js';
import { type BuildInterpreter, MakeWriter } from './make.js';

export function compileBuild(
  make: MakeFunction,
  isValid: Predicate | false,
  interpreter: BuildInterpreter,
): BuildFunction | undefined {
  const code = newCode();
  if (!code) return undefined;
  const { ref } = code;
  const isUsual = `settings.selection === ${ref(DEFAULT_SELECTION)} && context.uncascaded === undefined`;
  const acceptIfValid = isValid
    ? `if (${isUsual} && ${ref(isValid)}(made)) return ${ref(accepted)}(made, context);`
    : '';
  return code.compile(`function build(state, context, settings, call) {
    const made = ${ref(make)}(state, context, ${ref(ROOT)}, undefined);
    if (made === undefined) return undefined;
    ${acceptIfValid}
    return ${ref(interpreter)}.concludeBuild(made, context, settings, call);
  }`) as BuildFunction | undefined;
}

export function compileMake(plan: BuildPlan, interpreter: BuildInterpreter): MakeFunction | undefined {
  const { instanceModel, isCopy } = plan;
  const { named, positions } = instanceModel;
  const slots = [...plan.slots.values()].filter(
    ({ property, isArgument }) => isArgument || !property?.computed,
  );
  const isPossible =
    !named &&
    positions.every((position, index) => position === index) &&
    canConstruct(instanceModel, [...plan.slots.keys()]) &&
    (!isCopy || canCopy(instanceModel));
  const code = isPossible ? newCode() : undefined;
  return code?.compile(new MakeWriter(plan, slots, interpreter, code).write()) as MakeFunction | undefined;
}
