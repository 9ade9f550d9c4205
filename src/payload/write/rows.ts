/**
 * Under `as`, a row stands in for the instance that `plainToInstance` would make of it. What the
 * class would do to its values is done here, or refused: a mask must not be skipped.
 */
import { looksUpItself } from '../../constructors/accessors.js';
import { backingOf, bodyOf, fieldOf, isHidden, memberOf } from '../../constructors/places.js';
import { isKept } from '../../constructors/properties.js';
import { flatten, spelt } from '../../constructors/tokens.js';
import { assignValue } from '../../instance/construct.js';
import { ormValuesOf, OWN_VALUES, type ValueSource } from '../../orm/orm-values.js';
import { type PayloadProperty, payloadModelOf } from '../../model/payload-model.js';
import { applyTransformers, TO_CLASS, transformersIn } from '../../model/serialization.js';
import { isMissing, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { memberOf as unionMember, type Shape } from '../../model/types/shape.js';
import type { FieldWrite, WritePlan } from '../../plan/write-plan.js';
import { ownOptions } from '../../stores/stock-nesting.js';
import { transformerDeclarationsOf } from '../../stores/transformer-store.js';
import { attempt } from '../../support/attempt.js';
import { type Class, classOf, membersOf, type Properties, putOwn } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { memoized } from '../../support/memoized.js';
import { cachedPerProperty } from '../../support/model-cache.js';

type Conversion = (value: unknown) => unknown;

/** As class-transformer converts under `@Type`. */
const CONVERSIONS = new Map<unknown, Conversion>([
  [Number, Number],
  [String, String],
  [Boolean, Boolean],
  [Date, (value): Date => new Date(value as string)],
]);

/** Nothing if the class takes a row's values as they are. */
export function rowValuesOf(plan: WritePlan, row: object, values: ValueSource): ValueSource | undefined {
  if (!changesRows(plan)) return undefined;
  const { type, shown, policy } = plan;
  let instance: Properties | undefined;
  let withoutDefaults: Properties | undefined;
  const asInstance = (): Properties => (instance ??= instanceFrom(type, row, values, policy.groups));
  // The default of a declared property stands in for data. Any other is a constant.
  const lacks = (place: string): boolean =>
    (withoutDefaults ??= instanceFrom(type, row, values, policy.groups, false))[fieldOf(place)] === undefined;
  return {
    namesIn: (object) => values.namesIn(object),
    read(_row, name): unknown {
      const property = shown.get(name)?.property;
      const held = property ? valueIn(type, row, values, property) : values.read(row, name);
      return property && isComputed(type, name) ? computed(type, asInstance, lacks, name, held) : held;
    },
  };
}

const changesRows = memoized((plan: WritePlan): boolean => {
  const { type, listed, shown, writesOwn } = plan;
  const fields = writesOwn ? [...shown.values()] : listed;
  for (const field of fields) refuseOneWay(plan, field);
  return fields.some(
    ({ name, property }) =>
      property.serialization.isNamed || conversionOf(type, name) || isComputed(type, name),
  );
});

/** It may be a mask, or be meant for requests, as a hash is. One that has a counterpart is for requests. */
function refuseOneWay({ type, policy }: WritePlan, { name, property, transformers }: FieldWrite): void {
  const inward = transformersIn(property.serialization, policy.groups);
  if (inward.every((each) => transformers.includes(each))) return;
  if (transformers.some((each) => !inward.includes(each))) return;
  const problem = `its @Transform is toClassOnly, and may or may not be meant for a row. Drop toClassOnly to run it, or give an instance of ${type.name} to skip it.`;
  throw definitionError(type, name, problem);
}

const conversionOf = cachedPerProperty((type, name): Conversion | undefined => {
  const stated = transformerDeclarationsOf(type, name).type;
  if (!stated || ownOptions.has(stated.options)) return undefined;
  return CONVERSIONS.get(attempt(() => stated.typeFunction?.()));
});

/** A method, or an accessor that does more than keep and show a value. */
const isComputed = cachedPerProperty((type, name): boolean => {
  if (!memberOf(type, name, 'get')) return memberOf(type, name, 'value') !== undefined;
  if (looksUpItself(type, name)) return false;
  const setter = memberOf(type, name, 'set');
  const onlyKeeps = !setter || /^this (?:\. \S+ )+= [\w$]+(?: ;)?$/.test(spelt(flatten(bodyOf(setter))));
  return !(onlyKeeps && isKept(type, name) && backingOf(type, name).form === 'given');
});

function valueIn(type: Class, row: object, values: ValueSource, property: PayloadProperty): unknown {
  const { name, serialization } = property;
  const named = serialization.isNamed ? values.read(row, serialization.key) : undefined;
  const held = named === undefined ? values.read(row, name) : named;
  const convert = conversionOf(type, name);
  const converted = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(converted);
    const result = isMissing(value) ? value : convert?.(value);
    const isLost = Number.isNaN(isObject(result) ? +result : result) || result === '[object Object]';
    if (!isLost || !isOfKind(value, ['object', 'record'])) return result;
    throw new TypeError(`toPlain cannot write the object at '${name}' as the @Type of ${type.name} says.`);
  };
  return convert && !isOfKind(held, ['set', 'map', 'record']) ? converted(held) : held;
}

/** @param held The row's own value. It counts if the row lacks what the getter would work it out from. */
function computed(
  type: Class,
  asInstance: () => Properties,
  lacks: (place: string) => boolean,
  name: string,
  held: unknown,
): unknown {
  try {
    if (held !== undefined && !isKept(type, name) && backingOf(type, name).places.some(lacks)) return held;
    const instance = asInstance();
    const value = instance[name];
    return typeof value === 'function' ? (value as () => unknown).call(instance) : value;
  } catch (error) {
    const problem = `it cannot be worked out from a row (${String(error)}). Give an instance of the class.`;
    throw definitionError(type, name, problem);
  }
}

/** For getters to run on. It has no #fields, so a getter that needs one throws, and gives no wrong value. */
function instanceFrom(
  type: Class,
  row: object,
  values: ValueSource,
  groups: readonly string[],
  hasAllDefaults = true,
): Properties {
  const defaults = type.length === 0 ? attempt(() => new (type as new () => object)()) : undefined;
  const instance = Object.assign(Object.create(type.prototype) as Properties, defaults);
  const properties = new Map(payloadModelOf(type).properties.map((each) => [each.name, each]));
  if (!hasAllDefaults) for (const name of properties.keys()) Reflect.deleteProperty(instance, name);
  for (const name of new Set([...Object.keys(instance), ...values.namesIn(row), ...properties.keys()])) {
    const property = properties.get(name);
    const transformers = property ? transformersIn(property.serialization, groups) : [];
    const held = property ? valueIn(type, row, values, property) : values.read(row, name);
    if (held === undefined && transformers.length === 0) continue;
    fill(instance, name, () =>
      applyTransformers(transformers, instancesIn(held, property?.sent, groups), row, name, TO_CLASS, groups),
    );
  }
  // The row's own getters, which are run only if one of the class's asks.
  for (const [name, { get }] of kindOf(row) === 'object' ? membersOf(classOf(row)) : [])
    if (get && !properties.has(name)) fill(instance, name, () => values.read(row, name));
  return instance;
}

/** A value is read when a getter asks for it, since a row's graph may have cycles. */
function fill(instance: Properties, name: string, read: () => unknown): void {
  const type = classOf(instance);
  const isShown = !(name in type.prototype && isComputed(type, name));
  if (!isShown && memberOf(type, name, 'set')) return assignValue(instance, name, read());
  const { place = name } = backingOf(type, name);
  const isField = isKept(type, name) && place !== name && place === fieldOf(place) && !isHidden(place);
  for (const key of [...(isShown ? [name] : []), ...(isField ? [place] : [])]) {
    const set = (value: unknown): void => putOwn(instance, key, value);
    const get = (): unknown => (set(read()), instance[key]);
    Object.defineProperty(instance, key, { get, set, enumerable: true, configurable: true });
  }
}

function instancesIn(value: unknown, shape: Shape | undefined, groups: readonly string[]): unknown {
  if (!shape) return value;
  if (Array.isArray(value)) return value.map((each) => instancesIn(each, shape.element ?? shape, groups));
  if (!isOfKind(value, ['object', 'record'])) return value;
  const row = value as Properties;
  const type = shape.union ? unionMember(shape.union, row[shape.union.tag]) : shape.type;
  if (typeof type !== 'function' || row instanceof type) return value;
  return instanceFrom(type, row, ormValuesOf(classOf(row)) || OWN_VALUES, groups);
}
