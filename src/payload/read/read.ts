/** Turns untrusted input into values of the declared types, or into broken stand-ins. */
import { generatedReader } from '../../compile/index.js';
import type { Fallback } from '../../compile/read.js';
import { assignValue, construct } from '../../instance/construct.js';
import type { Class, Properties } from '../../model/class.js';
import type { PayloadProperty } from '../../model/payload-model.js';
import { isMissing, isObject, isOfKind } from '../../model/types/kinds.js';
import { memberOf, type Shape } from '../../model/types/shape.js';
import { readPlanOf, type ReadPlan } from '../../plan/read-plan.js';
import { ABSENT, Draft, InvalidValue, isInvalid } from '../../report/invalid.js';
import { isKeyed, readKeyed, readList } from './collections.js';
import { copyJson } from './copy-json.js';
import type { ReadContext } from './read-context.js';
import { mismatch, readBigint, readBoolean, readDate, readNumber } from './scalars.js';
import { readTransformed } from './transforms.js';
import { isAdmitted, unknownKeysIn } from './unknown-keys.js';

export const fallback: Fallback = { readField, readSent, readElement, finishList, finishObject };

/** @param field The property that the value belongs to; none at the root. */
export function readValue(
  shape: Shape,
  input: unknown,
  context: ReadContext,
  depth: number,
  field?: PayloadProperty,
): unknown {
  const coerces = context.coerces || field?.coerced === true;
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
      return readInstance(shape, input, context, depth, field?.inverse);
    case 'array':
    case 'set':
      return finishList(shape, input, [], context, depth, field);
    case 'map':
    case 'record': {
      if (!isKeyed(input)) return mismatch(shape, input);
      const inner = context.deeper(depth);
      return readKeyed(shape, input, context, (element) =>
        readElement(shape, element, context, inner, field),
      );
    }
    case undefined:
      return isMissing(input) || isOfKind(input, shape.accepts)
        ? copyJson(input, context, depth)
        : mismatch(shape, input);
  }
}

/** @param done The elements that generated code has read already. */
function finishList(
  shape: Shape,
  input: unknown,
  done: unknown[],
  context: ReadContext,
  depth: number,
  field?: PayloadProperty,
): unknown {
  const inner = context.deeper(depth);
  const type = shape.element?.type;
  const reader = type && !context.keepsInstances && readPlanOf(type, field?.inverse);
  return readList(shape, input, done, context, (element) =>
    reader && isObjectLike(element)
      ? readObject(reader, element, context, inner)
      : readElement(shape, element, context, inner, field),
  );
}

function readElement(
  { element = {} }: Shape,
  input: unknown,
  context: ReadContext,
  depth: number,
  field?: PayloadProperty,
): unknown {
  const isBlank = isMissing(input) || (input === '' && context.coerces && element.kind !== 'string');
  return isBlank && element.nullable ? null : readValue(element, input, context, depth, field);
}

function readInstance(
  shape: Shape,
  input: unknown,
  context: ReadContext,
  depth: number,
  inverse: string | undefined,
): unknown {
  if (!isObjectLike(input)) return mismatch(shape, input);
  const { union } = shape;
  if (context.keepsInstances && isOfKind(input, ['object'])) return input;
  if (!union) return readObject(readPlanOf(shape.type as Class, inverse), input, context, depth);

  const tag = Object.hasOwn(input, union.tag) ? input[union.tag] : undefined;
  const member = memberOf(union, tag);
  if (typeof member !== 'function') return new InvalidValue(tag, member, false, union.tag);
  const reader = readPlanOf(member, inverse);
  const made = readObject(reader, input, context, depth, union.tag);
  if (union.keepsTag && !isInvalid(made) && (made as Properties)[union.tag] === undefined)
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
  reader: ReadPlan,
  input: Properties,
  context: ReadContext,
  depth: number,
  tag?: string,
): object {
  const generated = context.settings.generates && generatedReader(reader, fallback);
  const quickly = generated && generated(input, context, depth);
  if (quickly) return quickly;

  const inner = context.deeper(depth);
  const values = reader.fields.map((field) => readField(field, input, context, inner));
  const made = finishObject(reader, values, context);
  return context.rejects ? withUnknownKeys(made, reader, unknownKeysIn(input, reader, context, tag)) : made;
}

function finishObject({ instanceModel, names }: ReadPlan, values: unknown[], context: ReadContext): object {
  for (let index = 0; index < values.length; index++) if (values[index] === undefined) values[index] = ABSENT;
  return construct(instanceModel, names, values, context);
}

export function withUnknownKeys(made: object, { model }: ReadPlan, unknownKeys: [string, unknown][]): object {
  if (unknownKeys.length === 0 || (isInvalid(made) && !(made instanceof Draft))) return made;
  const draft = made instanceof Draft ? made : new Draft(model.type, made, new Map(), 'built');
  for (const [key, value] of unknownKeys) draft.unknownKeys.set(key, value);
  return draft;
}

/** Undefined if the property is to keep its default. */
export function readField(
  field: PayloadProperty,
  input: Properties,
  context: ReadContext,
  depth: number,
): unknown {
  if (!field.isPlain && !isAdmitted(field, context)) return undefined;
  const sent = Object.hasOwn(input, field.key) ? input[field.key] : undefined;
  if (field.isPlain) return isRightAsSent(field.sent, sent) ? sent : readSent(field, sent, context, depth);
  const shape = sent === undefined ? field.sent : (field.sentIn?.(input) ?? field.sent);
  if (field.wire.transforms.length === 0) return readSent(field, sent, context, depth, shape);
  return readTransformed(field, input, sent, context, depth, (value) =>
    readSent(field, value, context, depth, shape),
  );
}

function isRightAsSent({ kind }: Shape, sent: unknown): boolean {
  if (typeof sent === 'string') return kind === 'string';
  return typeof sent === 'boolean' ? kind === 'boolean' : kind === 'number' && Number.isFinite(sent);
}

function readSent(
  field: PayloadProperty,
  sent: unknown,
  context: ReadContext,
  depth: number,
  shape = field.sent,
): unknown {
  if (isMissing(sent)) return sent;
  const isBlank =
    sent === '' && (context.coerces || field.coerced) && shape.kind !== undefined && shape.kind !== 'string';
  return isBlank ? undefined : readValue(shape, sent, context, depth, field);
}
