/** Reads a whole payload and judges it. Every public way to parse comes through here. */
import { isMissing } from '../model/kinds.js';
import type { Shape } from '../model/shape.js';
import type { TypeSpec } from '../model/type-spec.js';
import { isBroken } from '../validation/broken.js';
import { conclude, concludeObject } from '../validation/conclude.js';
import { settingsOf } from '../validation/options.js';
import type { Eventually } from '../validation/passes.js';
import { DEFAULT_SELECTION } from '../validation/selection.js';
import type { Result } from '../validation/violation.js';
import { Walk, type Call } from '../validation/walk.js';
import { fieldsOfForm, isForm } from './forms.js';
import { generatedRoot, type Judge } from './generate-root.js';
import { readValue } from './read.js';
import { Reading, type InternalOptions } from './reading.js';
import { payloadPlans, rootOf } from './root.js';
import { mismatch } from './scalars.js';
import { depthRefusal } from './too-deep.js';

export function payloadCall(async: Call['async']): Call {
  return { plans: payloadPlans, async };
}

export const AWAITING = payloadCall('await');

const judgeObject: Judge = (made, reading, call) =>
  concludeObject(made as object, new Walk(reading.settings, call), reading);

const judgeAny: Judge = (made, reading, call) => conclude(made, new Walk(reading.settings, call), reading);

/** `input` may be a refusal already, as when its text is not JSON. */
export function readRoot<T>(
  spec: TypeSpec,
  input: unknown,
  options: InternalOptions | undefined,
  call: Call,
): Eventually<Result<T>> {
  const root = rootOf(spec);
  const settings = settingsOf(options);
  const reading = new Reading(settings, options);
  const judge = root.shape.type && !root.shape.nullable ? judgeObject : judgeAny;
  const generated =
    settings.generates && settings.selection === DEFAULT_SELECTION && generatedRoot(root, judge);
  const result =
    (generated && generated(input, reading, call)) ||
    judge(readAny(root.shape, input, reading, options), reading, call);
  return result as Eventually<Result<T>>;
}

function readAny(
  shape: Shape,
  input: unknown,
  reading: Reading,
  options: InternalOptions | undefined,
): unknown {
  if (isBroken(input)) return input;
  if (isMissing(input) && shape.kind) return shape.nullable ? input : mismatch(shape, input);
  try {
    return readValue(shape, unwrapped(input, reading, options), reading, 0);
  } catch (error) {
    return depthRefusal(error, reading);
  }
}

export function unwrapped(input: unknown, reading: Reading, options: InternalOptions | undefined): unknown {
  if (!isForm(input)) return input;
  reading.coerces = options?.coerce ?? true;
  return fieldsOfForm(input);
}
