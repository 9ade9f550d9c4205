/** Reads a whole payload and judges it. Every public way to parse comes through here. */
import { generatedRoot } from '../compile/index.js';
import type { Judge } from '../compile/parse.js';
import { isMissing } from '../model/types/kinds.js';
import type { Shape } from '../model/types/shape.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import { settingsOf } from '../plan/options.js';
import { payloadPlans, rootOf } from '../plan/root-plan.js';
import { DEFAULT_SELECTION } from '../plan/selection.js';
import { isInvalid } from '../report/invalid.js';
import type { Result } from '../report/violation.js';
import { conclude, concludeObject } from '../validation/conclude.js';
import type { Eventually } from '../validation/walk/passes.js';
import { Walk, type Call } from '../validation/walk/walk.js';
import { fieldsOfForm, isForm } from './read/forms.js';
import { ReadContext, type InternalOptions } from './read/read-context.js';
import { readValue } from './read/read.js';
import { mismatch } from './read/scalars.js';
import { depthViolation } from './read/too-deep.js';

export function payloadCall(async: Call['async']): Call {
  return { plans: payloadPlans, async };
}

export const AWAITING = payloadCall('await');

const judgeObject: Judge = (made, context, call) =>
  concludeObject(made as object, new Walk(context.settings, call), context);

const judgeAny: Judge = (made, context, call) => conclude(made, new Walk(context.settings, call), context);

/** `input` may be a refusal already, as when its text is not JSON. */
export function readRoot<T>(
  spec: TypeSpec,
  input: unknown,
  options: InternalOptions | undefined,
  call: Call,
): Eventually<Result<T>> {
  const root = rootOf(spec);
  const settings = settingsOf(options);
  const context = new ReadContext(settings, options);
  const judge = root.shape.type && !root.shape.nullable ? judgeObject : judgeAny;
  const generated =
    settings.generates && settings.selection === DEFAULT_SELECTION && generatedRoot(root, judge);
  const result =
    (generated && generated(input, context, call)) ||
    judge(readAny(root.shape, input, context, options), context, call);
  return result as Eventually<Result<T>>;
}

function readAny(
  shape: Shape,
  input: unknown,
  context: ReadContext,
  options: InternalOptions | undefined,
): unknown {
  if (isInvalid(input)) return input;
  if (isMissing(input) && shape.kind) return shape.nullable ? input : mismatch(shape, input);
  try {
    return readValue(shape, unwrapped(input, context, options), context, 0);
  } catch (error) {
    return depthViolation(error, context);
  }
}

export function unwrapped(
  input: unknown,
  context: ReadContext,
  options: InternalOptions | undefined,
): unknown {
  if (!isForm(input)) return input;
  context.coerces = options?.coerce ?? true;
  return fieldsOfForm(input);
}
