/** Runs class-transformer's `@Transform` on a payload's value. */
import type { Properties } from '../../support/class.js';
import { isMissing } from '../../model/types/kinds.js';
import { fits } from '../../model/types/shape.js';
import { applyTransformers, TO_CLASS } from '../../model/serialization.js';
import type { FieldRead, ValueRead } from '../../plan/read-plan.js';
import { ABSENT, InvalidValue, isInvalid } from '../../report/invalid.js';
import { copyJson } from './objects.js';
import type { ReadContext } from './read-context.js';
import { screenResult, type Reader } from './transform-results.js';

/**
 * As in class-transformer, a transform gets the value after `@Type` has converted it, and runs
 * for an absent key only if the property is exposed. What it makes of an unconverted value must
 * still be of the property's type.
 */
export function readTransformed(
  field: FieldRead,
  read: ValueRead,
  input: Properties,
  sent: unknown,
  context: ReadContext,
  depth: number,
  reader: Reader,
): unknown {
  const { converted, serialization } = field.property;
  if (sent === undefined && !serialization.exposed) return undefined;
  const run = (given: unknown): unknown =>
    applyTransformers(field.transformers, given, input, field.name, TO_CLASS, field.policy.groups);
  const ofText = converted && isTextForList(read, sent) ? outcomeOf(() => run(sent)) : undefined;
  if (ofText && 'result' in ofText)
    return readResult(field, read, ofText.result, sent, context, depth, reader);

  const value = converted && sent !== undefined ? reader.readSent(read, sent, context, depth) : ABSENT;
  if (isInvalid(value) && !(value instanceof InvalidValue)) return value;

  // A TypeError says that the transform wants the list, which it gets next.
  if (ofText && !(ofText.error instanceof TypeError)) throw ofText.error;

  const isConverted = value !== ABSENT && !isInvalid(value);
  const given = isConverted ? value : copyJson(sent, context, depth);
  let result: unknown;
  try {
    result = run(given);
  } catch (error) {
    // It has tripped over a value of another type, which is the client's fault.
    if (isInvalid(value)) return value;
    if (error instanceof TypeError && isMissing(given)) return given;
    if (error instanceof TypeError && !fits(read.shape, given))
      return reader.readSent(read, sent, context, depth);
    throw error;
  }
  if (!isConverted) return readResult(field, read, result, sent, context, depth, reader);
  return result === value ? result : screenResult(field, result, sent, context, depth, reader);
}

/** `?tags=a,b` would become a list of one, but a transform may be there to split or parse the text. */
function isTextForList({ as, lone }: ValueRead, sent: unknown): boolean {
  return as === 'list' && lone === 'wrap' && typeof sent === 'string' && sent !== '';
}

function outcomeOf(run: () => unknown): { result: unknown } | { error: unknown } {
  try {
    return { result: run() };
  } catch (error) {
    return { error };
  }
}

export function readResult(
  field: FieldRead,
  read: ValueRead,
  result: unknown,
  sent: unknown,
  context: ReadContext,
  depth: number,
  reader: Reader,
): unknown {
  const { keepsInstances } = context;
  context.keepsInstances = true;
  const value = reader.readSent(read, result, context, depth);
  context.keepsInstances = keepsInstances;
  return screenResult(field, value, sent, context, depth, reader, result);
}
