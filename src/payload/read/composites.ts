import { isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { classesIn, isOfShape, type Codec } from '../../model/types/shape.js';
import { valueField, type ValueRead } from '../../plan/read-plan.js';
import { InvalidCollection, InvalidValue, isInvalid } from '../../report/invalid.js';
import type { ValueReader } from './collections.js';
import { indexedElements } from './forms.js';
import { isObjectLike } from './objects.js';
import type { ReadContext } from './read-context.js';
import { mismatch, readBoolean, readNumber } from './scalars.js';

/** Reads defined types, `anyOf`, tuples and files. The caller says how to read one part. */

export function readDefined(
  read: ValueRead,
  input: unknown,
  context: ReadContext,
  depth: number,
  readPart: ValueReader,
): unknown {
  const { shape, parts } = read;
  const { type, read: convert } = shape.composite?.codec as Codec;
  if (input instanceof type) return input;
  const sent = readPart(parts[0] as ValueRead, input, context, depth);
  if (sent instanceof InvalidValue && shape.message !== undefined) return mismatch(shape, input);
  if (isInvalid(sent)) return sent;
  const value = convert(sent);
  return value instanceof type ? value : mismatch(shape, input);
}

export function readTuple(
  read: ValueRead,
  input: unknown,
  context: ReadContext,
  depth: number,
  readPart: ValueReader,
): unknown {
  const sent = (read.lone === 'wrap' && indexedElements(input)) || input;
  if (isInvalid(sent)) return sent;
  if (!isOfShape(sent, read.shape)) return mismatch(read.shape, input);
  const inner = context.deeper(depth);
  const values = read.parts.map((part, index) => readPart(part, (sent as unknown[])[index], context, inner));
  return values.some(isInvalid) ? new InvalidCollection(sent, values) : values;
}

/** The member of an `anyOf` that the input is read as. */
export function memberFor({ parts }: ValueRead, input: unknown): ValueRead | undefined {
  const isInstance = ({ shape }: ValueRead): boolean =>
    classesIn(shape).some((type) => input instanceof type);
  return (
    (isObject(input) ? parts.find(isInstance) : undefined) ??
    parts.find((part) => takes(part, input)) ??
    parts.find(({ as, lone }) => as === 'list' && lone === 'wrap')
  );
}

/** Whether the input is of the kind of JSON that is read this way. */
function takes(read: ValueRead, input: unknown): boolean {
  const { as, shape, coerces, parts } = read;
  const isText = typeof input === 'string';
  switch (as) {
    case 'string':
      return isText;
    case 'number':
      return typeof input === 'number' || (isText && !isInvalid(readNumber(shape, input, coerces)));
    case 'boolean':
      return !isInvalid(readBoolean(shape, input, coerces));
    case 'bigint':
      return isOfKind(input, ['bigint', 'number', 'string']);
    case 'date':
      return isText || kindOf(input) === 'date';
    case 'list':
    case 'tuple':
      return (
        isOfKind(input, ['array', 'set']) || (read.lone === 'wrap' && indexedElements(input) !== undefined)
      );
    case 'keyed':
      return isOfKind(input, ['record', 'map']);
    case 'class':
    case 'union':
      return isObjectLike(input);
    case 'valueObject':
      return takes(valueField(read).value, input);
    case 'defined':
    case 'file':
      return isOfShape(input, shape) || parts.some((part) => takes(part, input));
    case 'anyOf':
      return parts.some((part) => takes(part, input));
    case 'instance':
      return false;
    case 'json':
      return true;
  }
}
