/** Reads a whole payload and validates it. Every public way to parse comes through here. */
import { isMissing } from '../model/types/kinds.js';
import { classesIn } from '../model/types/shape.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import { AS_DECLARED, payloadPlans, payloadPlansFor } from '../plan/naming.js';
import { isWorthCompiling } from '../plan/plan-cache.js';
import type { ValueRead } from '../plan/read-plan.js';
import type { ParseSettings, ReadPolicy } from '../plan/read-policy.js';
import { rootPlanOf, type ParseFunction, type RootPlan } from '../plan/root-plan.js';
import { DEFAULT_SELECTION } from '../plan/selection.js';
import { isInvalid } from '../report/invalid.js';
import type { Result } from '../report/violation.js';
import { conclude } from '../validation/conclude.js';
import type { Eventually } from '../validation/walk/passes.js';
import { Walk, type Call } from '../validation/walk/walk.js';
import { compiledParse } from './read/compiled.js';
import { fieldsOfForm, isForm } from './read/forms.js';
import { ReadContext } from './read/read-context.js';
import { READER, readValue } from './read/read.js';
import { mismatch } from './read/scalars.js';
import { depthViolation } from './read/too-deep.js';

export function payloadCall(async: Call['async']): Call {
  return { plans: payloadPlans, async };
}

export const AWAITING = payloadCall('await');
export const WITHOUT_ASYNC = payloadCall('skip');

/** The call, with paths in the payload's own spelling. */
export function namedCall(call: Call, { namer }: ReadPolicy): Call {
  return namer === AS_DECLARED ? call : { plans: payloadPlansFor(namer), async: call.async };
}

/** `input` may be invalid already, as when its text is not JSON. */
export function readRoot<T>(
  spec: TypeSpec,
  input: unknown,
  options: ParseSettings,
  sort: Call,
): Eventually<Result<T>> {
  const { settings } = options;
  const call = namedCall(sort, options.policy);
  const context = new ReadContext(settings, options.policy);
  const root = rootPlanOf(spec, options.policy);
  const compiled =
    settings.generates &&
    settings.selection === DEFAULT_SELECTION &&
    isWorthCompiling(root) &&
    compileRoot(root);
  const result = compiled && compiled(input, context, call);
  return (result || interpretRoot(spec, root, input, options, context, call)) as Eventually<Result<T>>;
}

export function compileRoot(root: RootPlan): ParseFunction | false {
  return compiledParse(root, READER, concludeRead);
}

function interpretRoot(
  spec: TypeSpec,
  root: RootPlan,
  input: unknown,
  options: ParseSettings,
  context: ReadContext,
  call: Call,
): unknown {
  const read = (value: ValueRead, sent: unknown): unknown => {
    const { shape } = value;
    if (isMissing(sent) && shape.kind) return shape.nullable ? sent : mismatch(shape, sent);
    return isInvalid(sent) ? sent : readValue(value, sent, context, 0);
  };
  let made: unknown;
  try {
    const { value } = isForm(input) ? rootPlanOf(spec, options.formPolicy) : root;
    made = read(
      value,
      isForm(input) ? fieldsOfForm(input, classesIn(value.shape).map(value.planOf), context.deepest) : input,
    );
  } catch (error) {
    made = depthViolation(error, context);
  }
  return concludeRead(made, context, call);
}

function concludeRead(made: unknown, context: object, call: object): Eventually<Result<unknown>> {
  const readContext = context as ReadContext;
  return conclude(made, new Walk(readContext.settings, call as Call), readContext);
}
