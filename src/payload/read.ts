/** Turns untrusted input into values of the declared types, or into broken stand-ins. */
import type { Class, Properties } from '../model/class.js';
import { isMissing, isObject, isOfKind } from '../model/kinds.js';
import type { PayloadProperty } from '../model/payload-model.js';
import { memberOf, type Shape } from '../model/shape.js';
import { ABSENT, Draft, isBroken, Refusal } from '../validation/broken.js';
import { assignValue, construct } from '../validation/construct.js';
import { readerFor, type ClassReader } from './class-reader.js';
import { isKeyed, readKeyed, readList } from './collections.js';
import { copyJson } from './copy-json.js';
import { generatedReader, type Fallback } from './generate-reader.js';
import type { Reading } from './reading.js';
import { mismatch, readBigint, readBoolean, readDate, readNumber } from './scalars.js';
import { readTransformed } from './transforms.js';
import { isAdmitted, strangersIn } from './unknown-keys.js';

export const fallback: Fallback = { readField, readSent, readElement, finishList, finishObject };

/** @param field The property that the value belongs to; none at the root. */
export function readValue(
  shape: Shape,
  input: unknown,
  reading: Reading,
  depth: number,
  field?: PayloadProperty,
): unknown {
  const coerces = reading.coerces || field?.coerced === true;
  switch (shape.kind) {
    case 'string':
      return typeof input === 'string' ? input : mismatch(shape, input);
    case 'number':
      return readNumber(shape, input, coerces);
    case 'boolean':
      return readBoolean(shape, input, coerces);
    case 'bigint':
      return readBigint(shape, input);
    case 'date':
      return readDate(shape, input);
    case 'object':
      return readInstance(shape, input, reading, depth, field?.inverse);
    case 'array':
    case 'set':
      return finishList(shape, input, [], reading, depth, field);
    case 'map':
    case 'record': {
      if (!isKeyed(input)) return mismatch(shape, input);
      const inner = reading.deeper(depth);
      return readKeyed(shape, input, reading, (element) =>
        readElement(shape, element, reading, inner, field),
      );
    }
    case undefined:
      return isMissing(input) || isOfKind(input, shape.accepts)
        ? copyJson(input, reading, depth)
        : mismatch(shape, input);
  }
}

/** @param done The elements that generated code has read already. */
function finishList(
  shape: Shape,
  input: unknown,
  done: unknown[],
  reading: Reading,
  depth: number,
  field?: PayloadProperty,
): unknown {
  const inner = reading.deeper(depth);
  const type = shape.element?.type;
  const reader = type && !reading.keepsInstances && readerFor(type, field?.inverse);
  return readList(shape, input, done, reading, (element) =>
    reader && isObjectLike(element)
      ? readObject(reader, element, reading, inner)
      : readElement(shape, element, reading, inner, field),
  );
}

function readElement(
  { element = {} }: Shape,
  input: unknown,
  reading: Reading,
  depth: number,
  field?: PayloadProperty,
): unknown {
  const isBlank = isMissing(input) || (input === '' && reading.coerces && element.kind !== 'string');
  return isBlank && element.nullable ? null : readValue(element, input, reading, depth, field);
}

function readInstance(
  shape: Shape,
  input: unknown,
  reading: Reading,
  depth: number,
  inverse: string | undefined,
): unknown {
  if (!isObjectLike(input)) return mismatch(shape, input);
  const { union } = shape;
  if (reading.keepsInstances && isOfKind(input, ['object'])) return input;
  if (!union) return readObject(readerFor(shape.type as Class, inverse), input, reading, depth);

  const tag = Object.hasOwn(input, union.tag) ? input[union.tag] : undefined;
  const member = memberOf(union, tag);
  if (typeof member !== 'function') return new Refusal(tag, member, false, union.tag);
  const reader = readerFor(member, inverse);
  const made = readObject(reader, input, reading, depth, union.tag);
  if (union.keepsTag && !isBroken(made) && (made as Properties)[union.tag] === undefined)
    assignValue(made, union.tag, tag);
  return made;
}

/** An object literal or an instance; not an array, a date, bytes or a promise. */
export function isObjectLike(input: unknown): input is Properties {
  return (
    isObject(input) &&
    (input.constructor === Object || Object.prototype.toString.call(input) === '[object Object]')
  );
}

function readObject(
  reader: ClassReader,
  input: Properties,
  reading: Reading,
  depth: number,
  tag?: string,
): object {
  const generated = reading.settings.generates && generatedReader(reader, fallback);
  const quickly = generated && generated(input, reading, depth);
  if (quickly) return quickly;

  const inner = reading.deeper(depth);
  const values = reader.fields.map((field) => readField(field, input, reading, inner));
  const made = finishObject(reader, values, reading);
  return reading.rejects ? withStrangers(made, reader, strangersIn(input, reader, reading, tag)) : made;
}

function finishObject({ blueprint, names }: ClassReader, values: unknown[], reading: Reading): object {
  for (let index = 0; index < values.length; index++) if (values[index] === undefined) values[index] = ABSENT;
  return construct(blueprint, names, values, reading);
}

export function withStrangers(made: object, { model }: ClassReader, strangers: [string, unknown][]): object {
  if (strangers.length === 0 || (isBroken(made) && !(made instanceof Draft))) return made;
  const draft = made instanceof Draft ? made : new Draft(model.type, made, new Map(), 'built');
  for (const [key, value] of strangers) draft.strangers.set(key, value);
  return draft;
}

/** Undefined if the property is to keep its default. */
export function readField(
  field: PayloadProperty,
  input: Properties,
  reading: Reading,
  depth: number,
): unknown {
  if (!field.isPlain && !isAdmitted(field, reading)) return undefined;
  const sent = Object.hasOwn(input, field.key) ? input[field.key] : undefined;
  if (field.isPlain) return isRightAsSent(field.sent, sent) ? sent : readSent(field, sent, reading, depth);
  const shape = sent === undefined ? field.sent : (field.sentIn?.(input) ?? field.sent);
  if (field.wire.transforms.length === 0) return readSent(field, sent, reading, depth, shape);
  return readTransformed(field, input, sent, reading, depth, (value) =>
    readSent(field, value, reading, depth, shape),
  );
}

function isRightAsSent({ kind }: Shape, sent: unknown): boolean {
  if (typeof sent === 'string') return kind === 'string';
  return typeof sent === 'boolean' ? kind === 'boolean' : kind === 'number' && Number.isFinite(sent);
}

function readSent(
  field: PayloadProperty,
  sent: unknown,
  reading: Reading,
  depth: number,
  shape = field.sent,
): unknown {
  if (isMissing(sent)) return sent;
  const isBlank =
    sent === '' && (reading.coerces || field.coerced) && shape.kind !== undefined && shape.kind !== 'string';
  return isBlank ? undefined : readValue(shape, sent, reading, depth, field);
}
