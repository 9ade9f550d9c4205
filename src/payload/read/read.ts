/** Carries out read plans: turns untrusted input into values of the declared types, or into invalid stand-ins. */
import type { ReadInterpreter } from '../../compile/read.js';
import { assignValue, construct } from '../../instance/construct.js';
import type { Class, Properties } from '../../support/class.js';
import { usualTag } from '../../model/member-tag.js';
import { failure } from '../../rules/rule.js';
import { isMissing, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { isOfShape, memberOf, tagOf, type Shape, type Union } from '../../model/types/shape.js';
import { isWorthCompiling } from '../../plan/plan-cache.js';
import { valueField, type FieldRead, type ReadPlan, type ValueRead } from '../../plan/read-plan.js';
import { verifyRead } from '../../plan/verify.js';
import { ABSENT, InvalidValue, isInvalid } from '../../report/invalid.js';
import { clashOf, clashOfTag, respelt } from './aliases.js';
import { readKeyed, readList } from './collections.js';
import { compiledRead } from './compiled.js';
import { memberFor, readDefined, readTuple } from './composites.js';
import { isEmptyFile } from './forms.js';
import { copyJson, isObjectLike, ownProperties, readInstance } from './objects.js';
import type { ReadContext } from './read-context.js';
import { isTickedBox, mismatch, readBigint, readBoolean, readDate, readNumber } from './scalars.js';
import { hasTag, readTag } from './tags.js';
import { depthViolation } from './too-deep.js';
import type { Reader } from './transform-results.js';
import { readResult, readTransformed } from './transforms.js';
import { unknownKeysIn, withUnknownKeys } from './unknown-keys.js';

const UNDECIDED = failure('Type', { expected: 'known' }, 'Type.undecided');

export const READER: ReadInterpreter & Reader = {
  readField,
  readSent,
  readValue,
  readElement,
  readTransformResult: (field, result, sent, context: ReadContext, depth) =>
    readResult(field, field.value, result, sent, context, depth, READER),
  finishList,
  finishObject,
  ownProperties,
  depthViolation,
  mismatch,
};

export function readValue(read: ValueRead, input: unknown, context: ReadContext, depth: number): unknown {
  const { shape } = read;
  switch (read.as) {
    case 'string':
      return typeof input === 'string' ? input : mismatch(shape, input);
    case 'number':
      return readNumber(shape, input, read.coerces);
    case 'boolean':
      return isTickedBox(read, input) || readBoolean(shape, input, read.coerces);
    case 'bigint':
      return readBigint(shape, input);
    case 'date':
      return readDate(shape, input);
    case 'class':
      return (
        readObject(read.planOf(shape.type as Class), input, context, depth) ?? unread(shape, input, context)
      );
    case 'union':
      return readMember(read, input, context, depth);
    case 'instance':
      return readInstance(shape, input);
    case 'list':
      return finishList(read, input, [], context, depth);
    case 'keyed':
      return readKeyed(read, input, context, depth, readElement);
    case 'valueObject':
      return readValueObject(read, input, context, depth);
    case 'defined':
      return readDefined(read, input, context, depth, readValue);
    case 'file':
      return isOfShape(input, shape) ? input : mismatch(shape, input);
    case 'tuple':
      return readTuple(read, input, context, depth, readElement);
    case 'anyOf': {
      const member = memberFor(read, input);
      return member ? readValue(member, input, context, depth) : mismatch(shape, input);
    }
    case 'json':
      return isMissing(input) || isOfKind(input, shape.accepts)
        ? copyJson(input, context, depth)
        : mismatch(shape, input);
  }
}

/** @param done The elements that generated code has read already. */
function finishList(
  read: ValueRead,
  input: unknown,
  done: unknown[],
  context: ReadContext,
  depth: number,
): unknown {
  return readList(read, input, done, context, depth, readElement);
}

function readElement(read: ValueRead, input: unknown, context: ReadContext, depth: number): unknown {
  const isBlank = isMissing(input) || context.isBlank(input, read);
  return isBlank && read.shape.nullable ? null : readValue(read, input, context, depth);
}

function unread(shape: Shape, input: unknown, { keepsInstances }: ReadContext): unknown {
  return keepsInstances && kindOf(input) === 'object' ? input : mismatch(shape, input);
}

function readValueObject(read: ValueRead, input: unknown, context: ReadContext, depth: number): unknown {
  const type = read.shape.type as Class;
  const { key, value } = valueField(read);
  if (isMissing(input)) return mismatch(value.shape, input);
  return (
    readObject(read.planOf(type), input instanceof type ? input : { [key]: input }, context, depth) ?? input
  );
}

function readMember(read: ValueRead, input: unknown, context: ReadContext, depth: number): unknown {
  const { shape, tagKey } = read;
  if (!isObjectLike(input) || (context.keepsInstances && kindOf(input) === 'object'))
    return unread(shape, input, context);
  const union = shape.union as Union;
  const tag = hasTag(read, input) ? readTag(read, input) : tagOf(union, input);
  const member = memberOf(union, tag);
  if (typeof member !== 'function') return new InvalidValue(tag, member, false, tagKey);
  const plan = read.planOf(member);
  const made = (clashOfTag(plan, input, tagKey) ?? readObject(plan, input, context, depth)) as Properties;
  if (union.keepsTag && !isInvalid(made) && made[union.tag] === undefined)
    assignValue(made, union.tag, usualTag(union, String(tag)));
  return made;
}

/** Nothing unless the input is an object to be read. */
function readObject(plan: ReadPlan, input: unknown, context: ReadContext, depth: number): object | undefined {
  const compiled = context.settings.generates && isWorthCompiling(plan) && compiledRead(plan, READER);
  if (compiled) return compiled(input, context, depth);

  const isLiteral = isObject(input) && Object.getPrototypeOf(input) === Object.prototype;
  const own = isLiteral ? respelt(plan, input as Properties) : ownProperties(plan, input, context);
  if (!own) return undefined;
  const inner = context.deeper(depth);
  const { fields } = plan;
  const values = new Array<unknown>(fields.length);
  for (let index = 0; index < fields.length; index++) {
    values[index] = readField(fields[index] as FieldRead, own, context, inner);
  }
  return finishObject(plan, values, own, context);
}

function finishObject(plan: ReadPlan, values: unknown[], input: Properties, context: ReadContext): object {
  for (let index = 0; index < values.length; index++) if (values[index] === undefined) values[index] = ABSENT;
  const made = construct(plan.instanceModel, plan.names, values, context);
  return plan.policy.rejects
    ? withUnknownKeys(made, plan.model.type, unknownKeysIn(input, plan, context))
    : made;
}

/** Undefined if the property is to keep its default. */
export function readField(field: FieldRead, input: Properties, context: ReadContext, depth: number): unknown {
  const { key, value } = field;
  let sent = field.isSettable && Object.hasOwn(input, key) ? input[key] : undefined;
  const clash = sent === undefined && field.isSettable && field.aliases && clashOf(input, field.aliases);
  if (clash) return clash;
  if (field.isPlain) return isRightAsSent(value, sent) ? sent : readSent(value, sent, context, depth);
  if (!field.isSettable) return undefined;
  if (field.preprocess) sent = field.preprocess(sent);
  if (context.isBlank(sent, field.policy)) sent = undefined;

  const read = field.valueIn && !isMissing(sent) ? field.valueIn(input) : value;
  if (!read) return new InvalidValue(sent, UNDECIDED);
  if (read !== value) verifyRead(read);
  if (field.transformers.length === 0) return readSent(read, sent, context, depth);
  return readTransformed(field, read, input, sent, context, depth, READER);
}

function isRightAsSent({ as }: ValueRead, sent: unknown): boolean {
  if (typeof sent === 'string') return as === 'string' && sent !== '';
  return typeof sent === 'boolean' ? as === 'boolean' : as === 'number' && Number.isFinite(sent);
}

function readSent(read: ValueRead, sent: unknown, context: ReadContext, depth: number): unknown {
  if (isMissing(sent)) return sent;
  const isBlank = context.isBlank(sent, read) || (read.as === 'file' && isEmptyFile(sent));
  return isBlank ? undefined : readValue(read, sent, context, depth);
}
