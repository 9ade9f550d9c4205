/**
 * Carries out write plans. class-transformer's own `instanceToPlain` cannot do the walking: it
 * writes tags into the instances, throws on a record with a key named `constructor`, and skips
 * accessors.
 */
import type { WriteInterpreter } from '../../compile/write.js';
import { assignValue } from '../../instance/construct.js';
import { type Class, classOf, type Properties, putOwn } from '../../model/class.js';
import { tagToWrite } from '../../model/member-tag.js';
import { valueIfLoaded } from '../../model/orm/relations.js';
import { hasPayloadProperties, type PayloadProperty } from '../../model/payload-model.js';
import { entriesOf, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { type Composite, memberOf, type Shape, tagOf, type Union } from '../../model/types/shape.js';
import { applyTransformers, TO_PLAIN } from '../../model/wire-model.js';
import { isWarm, isWorthCompiling } from '../../plan/plan-cache.js';
import { type FieldWrite, type WritePlan, writePlanOf, type WritePolicy } from '../../plan/write-plan.js';
import { compiledWrite } from '../read/compiled.js';

const ANY_SHAPE: Shape = {};

const WRITER: WriteInterpreter = { writeValue, writeField, writeOther };

export function writeRoot(value: object, policy: WritePolicy): unknown {
  const plan = isObject(value) && policy.generates && writePlanOf(classOf(value), policy);
  const compiled = plan && !plan.isBare && !plan.sole && isWarm(plan) && compiledWrite(plan, WRITER);
  return compiled ? compiled(value, {}, [], undefined) : writeValue(value, ANY_SHAPE, undefined, policy, []);
}

/** @param holder The property that has the value; none at the root. */
function writeValue(
  value: unknown,
  shape: Shape,
  holder: PayloadProperty | undefined,
  policy: WritePolicy,
  ancestors: object[],
): unknown {
  if (typeof value === 'bigint') return String(value);
  if (!isObject(value)) return value;
  if (ancestors.includes(value)) {
    throw new TypeError(
      `toPlain met a cycle at '${holder?.name ?? classOf(value).name}'. Declare it with @Valid(…, { inverse }), or @Exclude() it.`,
    );
  }
  if (shape.composite?.holds(value)) return writeComposite(value, shape.composite, holder, policy, ancestors);
  const kind = kindOf(value);
  if (kind === 'date' || kind === undefined) return new Date(+value);
  const declared = declaredClassOf(value, shape);
  if (kind === 'object' || (kind === 'record' && declared))
    return writeObject(value, declared, shape, holder, policy, ancestors);

  ancestors.push(value);
  const write = (element: unknown): unknown =>
    writeValue(element, shape.element ?? shape, holder, policy, ancestors);
  const plain =
    kind === 'array' || kind === 'set'
      ? Array.from(value as Iterable<unknown>, write)
      : Object.fromEntries(Array.from(entriesOf(value), ([key, held]) => [String(key), write(held)]));
  ancestors.pop();
  return plain;
}

function writeComposite(
  value: object,
  composite: Composite,
  holder: PayloadProperty | undefined,
  policy: WritePolicy,
  ancestors: object[],
): unknown {
  const parts = composite.split(value);
  if (!parts)
    throw new TypeError(
      `toPlain cannot write the ${classOf(value).name} at '${holder?.name}', as it is invalid.`,
    );

  const written = parts.map(([index, part]) =>
    writeValue(part, composite.parts[index] as Shape, holder, policy, ancestors),
  );
  return composite.form === 'tuple' ? written : composite.form === 'file' ? value : written[0];
}

function declaredClassOf(value: object, { type, union }: Shape): Class | undefined {
  const member = union && memberOf(union, tagOf(union, value) ?? (value as Properties)[union.tag]);
  return typeof member === 'function' ? member : type && hasPayloadProperties(type) ? type : undefined;
}

/** An object without decorators of its own, as a row from a query is, goes by the class that is declared for it. */
function writeObject(
  object: object,
  declared: Class | undefined,
  { union }: Shape,
  holder: PayloadProperty | undefined,
  policy: WritePolicy,
  ancestors: object[],
): unknown {
  const own = writePlanOf(classOf(object), policy);
  const plan = own.isBare && declared ? writePlanOf(declared, policy) : own;
  if (plan.sole) return writeValueObject(plan, plan.sole, object, ancestors);
  const { toJSON } = object as { toJSON?: unknown };
  const writesItself = own.isBare && (typeof toJSON === 'function' || ArrayBuffer.isView(object));
  const source: unknown =
    writesItself && declared && typeof toJSON === 'function' ? toJSON.call(object) : object;
  if ((writesItself && !declared) || !isOfKind(source, ['object', 'record'])) return source;

  const plain: Properties = {};
  const tag = union && tagIn(union, object);
  const tagKey = union && policy.namer.keyOf(union.tag);
  if (tagKey !== undefined && tag !== undefined) putOwn(plain, tagKey, tag);
  // What stands in a property that takes any value has no schema to go by.
  const whole =
    plan.isBare && !declared && holder
      ? writePlanOf(plan.type, { ...policy, key: `${policy.key}+`, strips: false })
      : plan;
  const compiled = policy.generates && isWorthCompiling(whole) && compiledWrite(whole, WRITER);
  if (compiled) compiled(source as object, plain, ancestors, holder?.inverse);
  else writeFields(whole, source as Properties, plain, ancestors, holder?.inverse);

  if (!policy.strips || !declared || declared === plan.type) return plain;
  const keys = [tagKey, ...writePlanOf(declared, policy).listed.map(({ key }) => key)];
  return Object.fromEntries(Object.entries(plain).filter(([key]) => keys.includes(key)));
}

/** An object of no member's class, as a row is, has to hold its tag. */
function tagIn(union: Union, object: object): unknown {
  const name = tagOf(union, object);
  return name === undefined ? (object as Properties)[union.tag] : tagToWrite(union, name, object);
}

function writeValueObject(plan: WritePlan, field: FieldWrite, object: object, ancestors: object[]): unknown {
  const plain: Properties = {};
  writeField(plan, field, object, (object as Properties)[field.name], plain, [...ancestors, object]);
  return plain[field.key] ?? null;
}

function writeFields(
  plan: WritePlan,
  instance: Properties,
  plain: Properties,
  ancestors: object[],
  inverse: string | undefined,
): void {
  ancestors.push(instance);
  const names = new Set([
    ...(plan.writesOwn ? Object.keys(instance) : []),
    ...plan.listed.map(({ name }) => name),
  ]);
  for (const name of names) {
    const field = plan.shown.get(name);
    if (name === inverse) continue;
    if (field) writeField(plan, field, instance, valueIfLoaded(instance, name), plain, ancestors);
    else writeOther(plan, name, instance, plain, ancestors);
  }
  ancestors.pop();
}

function writeField(
  { policy }: WritePlan,
  { property, name, key, wire, transformers }: FieldWrite,
  instance: object,
  held: unknown,
  plain: object,
  ancestors: object[],
): void {
  const raw: unknown = typeof held === 'function' ? (wire.exposed ? held.call(instance) : undefined) : held;
  const value = applyTransformers(transformers, raw, instance, name, TO_PLAIN, policy.groups);
  const shape = (isObject(value) && property.sentIn?.(instance)) || property.sent;
  if (value !== undefined) assignValue(plain, key, writeValue(value, shape, property, policy, ancestors));
}

function writeOther(
  plan: WritePlan,
  name: string,
  instance: object,
  plain: object,
  ancestors: object[],
): void {
  if (!plan.writesOthers || plan.decorated.has(name) || !Object.hasOwn(instance, name)) return;
  const held = valueIfLoaded(instance, name);
  if (held === undefined || typeof held === 'function') return;
  assignValue(
    plain,
    plan.policy.namer.keyOf(name),
    writeValue(held, ANY_SHAPE, undefined, plan.policy, ancestors),
  );
}
