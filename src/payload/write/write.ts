/**
 * Carries out write plans. class-transformer's own `instanceToPlain` cannot do the walking: it
 * writes tags into the instances, throws on a record with a key named `constructor`, and skips
 * accessors.
 */
import type { WriteInterpreter } from '../../compile/write.js';
import { assignValue } from '../../instance/construct.js';
import { type Class, classOf, type Properties, putOwn } from '../../support/class.js';
import { type OrmValues, ormValuesOf, OWN_VALUES, type ValueSource } from '../../orm/orm-values.js';
import { UNLOADED, unwrapped, valueIfLoaded } from '../../orm/relations.js';
import type { PayloadProperty } from '../../model/payload-model.js';
import { entriesOf, isObject, isOfKind, isThenable, kindOf } from '../../model/types/kinds.js';
import type { Composite, Shape } from '../../model/types/shape.js';
import { applyTransformers, TO_PLAIN } from '../../model/serialization.js';
import { isWarm, isWorthCompiling } from '../../plan/plan-cache.js';
import { type FieldWrite, type WritePlan, writePlanOf, type WritePolicy } from '../../plan/write-plan.js';
import { compiledWrite } from '../read/compiled.js';
import { casts, isLoneElement } from './cast.js';
import { rowValuesOf } from './rows.js';
import {
  declaredClassOf,
  isData,
  isOther,
  jsonFor,
  planFor,
  speaksForItself,
  staysAbsent,
  tagIn,
  withoutBacking,
} from './source.js';
import { holdsDecorated, jsonOf, writtenLater } from './wrappers.js';

const ANY_SHAPE: Shape = {};

const WRITER: WriteInterpreter = { writeValue, writeField, writeOther };

export function writeRoot(value: object, policy: WritePolicy): unknown {
  const plan = isObject(value) && policy.generates && writePlanOf(classOf(value), policy);
  const compiled = plan && !plan.isBare && !plan.valueField && isWarm(plan) && compiledWrite(plan, WRITER);
  return compiled ? compiled(value, {}, [], undefined) : writeValue(value, ANY_SHAPE, undefined, policy, []);
}

export function compileWriter(plan: WritePlan): void {
  compiledWrite(plan, WRITER);
}

/** @param holder The property that has the value; none at the root. */
export function writeValue(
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
  const content = kind === 'object' ? unwrapped(value) : value;
  if (content !== value && content !== UNLOADED) return writeValue(content, shape, holder, policy, ancestors);
  if (holder && casts(policy) && content !== UNLOADED && isLoneElement(value, shape, holder.name))
    return writeValue(value, shape.element as Shape, holder, policy, ancestors);
  const declared =
    kind === 'object' || kind === 'record' ? declaredClassOf(value, shape, holder, policy) : undefined;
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

function writeObject(
  object: object,
  declared: Class | undefined,
  shape: Shape,
  holder: PayloadProperty | undefined,
  policy: WritePolicy,
  ancestors: object[],
): unknown {
  const own = writePlanOf(classOf(object), policy);
  const orm = ormValuesOf(own.type);
  if (orm && own.isBare && !declared && 'toJSON' in object)
    return writeOrmObject(object, orm, own, holder, ancestors);
  const plan = planFor(object, own, declared);
  if (plan.valueField) return writeValueObject(plan, plan.valueField, object, ancestors);
  const usesJson = speaksForItself(object, own, declared);
  if (!declared && own.isBare && ArrayBuffer.isView(object)) return object;
  if (!declared && usesJson) return writeWrapper(object, holder, policy, ancestors);
  const source = usesJson ? jsonFor(plan, object) : object;
  if (!isOfKind(source, ['object', 'record'])) return source;

  const { union } = shape;
  const plain: Properties = {};
  const tag = union && tagIn(union, object);
  const tagKey = union && policy.namer.keyOf(union.tag);
  if (tagKey !== undefined && tag !== undefined) putOwn(plain, tagKey, tag);
  // What stands in a property that takes any value has no schema to go by.
  const whole =
    plan.isBare && !plan.writesOwn && !declared && holder
      ? writePlanOf(plan.type, { ...policy, key: `${policy.key}+`, strips: false })
      : plan;
  const held = (!usesJson && orm) || OWN_VALUES;
  const values = (plan !== own && casts(policy) && rowValuesOf(plan, source as object, held)) || held;
  const compiled =
    values === OWN_VALUES && policy.generates && isWorthCompiling(whole) && compiledWrite(whole, WRITER);
  if (compiled) compiled(source as object, plain, ancestors, holder?.inverse);
  else writeFields(whole, source as object, values, plain, ancestors, holder?.inverse);

  if (!policy.strips || !declared || declared === plan.type) return plain;
  const { listed, writesOwn } = writePlanOf(declared, policy);
  if (writesOwn) return plain;
  const keys = [tagKey, ...listed.map(({ key }) => key)];
  return Object.fromEntries(Object.entries(plain).filter(([key]) => keys.includes(key)));
}

/** No class says what it shows, so it shows what its ORM would. */
function writeOrmObject(
  object: object,
  orm: OrmValues,
  plan: WritePlan,
  holder: PayloadProperty | undefined,
  ancestors: object[],
): unknown {
  const { policy } = plan;
  const inner = [...ancestors, object];
  if (speaksForItself(object, plan, undefined))
    return writeValue(jsonOf(object), ANY_SHAPE, holder, policy, inner);
  const names = orm
    .namesIn(object)
    .filter((name) => name !== holder?.inverse && !policy.view?.hides(plan.type, name));
  const entries = names.map((name) => [policy.namer.keyOf(name), orm.read(object, name)] as const);
  const values = Object.fromEntries(entries.filter(([, held]) => isData(held)));
  return writeValue(values, ANY_SHAPE, holder, policy, inner);
}

/** It is left to `JSON.stringify`, unless that would write a decorated instance whole. */
function writeWrapper(
  object: object,
  holder: PayloadProperty | undefined,
  policy: WritePolicy,
  ancestors: object[],
): unknown {
  const json = jsonOf(object);
  if (!holdsDecorated(json)) return object;
  const shown = json === object ? { ...object } : json;
  return writeValue(shown, ANY_SHAPE, holder, policy, [...ancestors, object]);
}

function writeValueObject(plan: WritePlan, field: FieldWrite, object: object, ancestors: object[]): unknown {
  const plain: Properties = {};
  writeField(plan, field, object, (object as Properties)[field.name], plain, [...ancestors, object]);
  return plain[field.key] ?? null;
}

function writeFields(
  plan: WritePlan,
  instance: object,
  values: ValueSource,
  plain: Properties,
  ancestors: object[],
  inverse: string | undefined,
): void {
  plan.guard?.(instance);
  ancestors.push(instance);
  const names = new Set([
    ...(plan.writesOwn ? values.namesIn(instance) : []),
    ...plan.listed.map(({ name }) => name),
  ]);
  for (const name of names) {
    const field = plan.shown.get(name);
    if (name === inverse) continue;
    if (field) writeField(plan, field, instance, values.read(instance, name), plain, ancestors);
    else if (isOther(plan, name)) putOther(plan, name, values.read(instance, name), plain, ancestors);
  }
  ancestors.pop();
}

function writeField(
  { policy }: WritePlan,
  field: FieldWrite,
  instance: object,
  held: unknown,
  plain: object,
  ancestors: object[],
): void {
  const { property, name, key, serialization, transformers, guard } = field;
  if (held === undefined && policy.view && staysAbsent(field, instance)) return;
  const raw: unknown =
    typeof held === 'function' ? (serialization.exposed ? held.call(instance) : undefined) : held;
  const value = applyTransformers(transformers, raw, instance, name, TO_PLAIN, policy.groups);
  const shape = (isObject(value) && property.sentIn?.(instance)) || property.sent;
  const write = (result: unknown, above = ancestors): unknown => {
    if (isObject(result)) guard?.(result);
    return writeValue(result, shape, property, policy, above);
  };
  if (transformers.length > 0 && isThenable(value)) assignValue(plain, key, writtenLater(value, write));
  else if (value !== undefined) assignValue(plain, key, write(value));
}

function writeOther(
  plan: WritePlan,
  name: string,
  instance: object,
  plain: object,
  ancestors: object[],
): void {
  if (isOther(plan, name) && Object.hasOwn(instance, name))
    putOther(plan, name, valueIfLoaded(instance, name), plain, ancestors);
}

function putOther(plan: WritePlan, name: string, held: unknown, plain: object, ancestors: object[]): void {
  const { policy } = plan;
  const rest = withoutBacking(plan, name, held);
  if (isData(rest))
    assignValue(plain, policy.namer.keyOf(name), writeValue(rest, ANY_SHAPE, undefined, policy, ancestors));
}
