/** Reads a whole payload and judges it. Every public way to parse comes through here. */
import { ConstraintDefinitionError } from '../model/definition-error.js';
import { isMissing, isObject } from '../model/kinds.js';
import { cachedPerClass } from '../model/model-cache.js';
import { payloadModelOf } from '../model/payload-model.js';
import { failure } from '../model/rule.js';
import { shapeOfSpec, type Shape } from '../model/shape.js';
import type { TypeSpec } from '../model/type-spec.js';
import { isBroken, Refusal } from '../validation/broken.js';
import { accepted, conclude, concludeWith, isPlainlyValid } from '../validation/conclude.js';
import { settingsOf } from '../validation/options.js';
import type { Eventually } from '../validation/passes.js';
import { plannerFor, type Plan } from '../validation/plan.js';
import { DEFAULT_SELECTION } from '../validation/selection.js';
import type { Result } from '../validation/violation.js';
import { Walk, type Call } from '../validation/walk.js';
import { readerFor, type ClassReader } from './class-reader.js';
import { fieldsOfForm, isForm } from './forms.js';
import { generatedReader } from './generate-reader.js';
import { fallback, readValue } from './read.js';
import { Reading, TOO_DEEP, type InternalOptions } from './reading.js';
import { mismatch } from './scalars.js';
import { verifyShape } from './verify.js';

interface Root {
  readonly shape: Shape;
  /** Both are there if the root is a class. */
  readonly reader: ClassReader | undefined;
  readonly plan: Plan | undefined;
}

const payloadPlans = plannerFor(payloadModelOf);

export function payloadCall(async: Call['async']): Call {
  return { plans: payloadPlans, async };
}

export const AWAITING = payloadCall('await');

const rootOfClass = cachedPerClass(rootOfSpec);

function rootOfSpec(spec: TypeSpec): Root {
  const shape = shapeOfSpec(spec, () => {
    throw new ConstraintDefinitionError(
      'The type to parse must be a class or [Class]. If it is undefined, check the imports.',
    );
  });
  verifyShape(shape);
  const { type } = shape;
  return {
    shape,
    reader: type && readerFor(type, undefined),
    plan: type && payloadPlans(type, DEFAULT_SELECTION),
  };
}

/** Throws if the type is declared in a way that cannot be parsed. */
export function rootOf(spec: TypeSpec): Root {
  return typeof spec === 'function' ? rootOfClass(spec) : rootOfSpec(spec);
}

/** `input` may be a refusal already, as when its text is not JSON. */
export function readRoot<T>(
  spec: TypeSpec,
  input: unknown,
  options: InternalOptions | undefined,
  call: Call,
): Eventually<Result<T>> {
  const { shape, reader, plan } = rootOf(spec);
  const settings = settingsOf(options);
  const reading = new Reading(settings, options);
  let made: unknown;
  try {
    const generated = reader && settings.generates && generatedReader(reader, fallback);
    made =
      (generated && isObject(input) && generated(input, reading, 0)) ||
      readAny(shape, input, reading, options);
  } catch (error) {
    made = depthRefusal(error, reading);
  }
  if (plan && isObject(made)) return concludeWith(plan, made, settings, call, reading);
  return concludeAny(shape, made, reading, call);
}

function concludeAny<T>(
  { element }: Shape,
  made: unknown,
  reading: Reading,
  call: Call,
): Eventually<Result<T>> {
  const { settings } = reading;
  const type = element?.type;
  if (type && Array.isArray(made) && settings.selection.sequences.length === 0) {
    const plan = payloadPlans(type, settings.selection);
    if (made.every((each) => isPlainlyValid(plan, each, settings, call))) return accepted(made, reading);
  }
  return conclude(made, new Walk(settings, call), reading);
}

function readAny(
  shape: Shape,
  input: unknown,
  reading: Reading,
  options: InternalOptions | undefined,
): unknown {
  if (isBroken(input)) return input;
  if (isMissing(input) && shape.kind) return shape.nullable ? input : mismatch(shape, input);
  return readValue(shape, unwrapped(input, reading, options), reading, 0);
}

export function unwrapped(input: unknown, reading: Reading, options: InternalOptions | undefined): unknown {
  if (!isForm(input)) return input;
  reading.coerces = options?.coerce ?? true;
  return fieldsOfForm(input);
}

export function tooDeep(max: number): Refusal {
  return new Refusal(undefined, failure('Limit', { limit: 'depth', max }, 'Limit.depth'));
}

/** With a raised limit the stack may run out first, which is the same fault in the payload. */
export function depthRefusal(error: unknown, { deepest }: Reading): Refusal {
  const isRaised = deepest > settingsOf(undefined).limits.depth;
  const isOverflow = error instanceof Error && /call stack size|too much recursion/.test(error.message);
  if (error === TOO_DEEP) return tooDeep(deepest);
  if (isRaised && isOverflow) return tooDeep(settingsOf(undefined).limits.depth);
  throw error;
}

/** What an error calls the payload. */
export function subjectOf(spec: TypeSpec): { readonly name: string } {
  if (typeof spec === 'function') return spec;
  return { name: Array.isArray(spec) ? `${subjectOf(spec[0] as TypeSpec).name}[]` : 'The payload' };
}
