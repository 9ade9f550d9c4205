/** A read plan says how one class is read from a payload under one policy. */
import type { PropertyModel } from '../model/class-model.js';
import { isValueObject } from '../model/class-settings.js';
import { descriptorOf, type Class } from '../support/class.js';
import { instanceModelOf, type InstanceModel } from '../constructors/instance-model.js';
import { isArgument } from '../constructors/landings.js';
import { memoized } from '../support/memoized.js';
import { innermost, preprocessed, type PayloadModel, type PayloadProperty } from '../model/payload-model.js';
import type { Preprocessor } from '../rules/declaration.js';
import { isCollection } from '../model/types/kinds.js';
import type { Composite, Shape } from '../model/types/shape.js';
import { inGroups, transformersIn, type Transformer } from '../model/serialization.js';
import { aliasesIn, elementKeyOf, spellingsOf, type Aliases } from './aliases.js';
import { hasKeys, namedModelOf, type Namer } from './naming.js';
import { cachedPerVariant, type Compiled, type Counted, type Variant } from './plan-cache.js';
import type { ReadPolicy } from './read-policy.js';

export interface ReadPlan extends Counted {
  readonly model: PayloadModel;
  readonly instanceModel: InstanceModel;
  readonly policy: ReadPolicy;
  /** The properties that take a value, the constructor's first. */
  readonly fields: readonly FieldRead[];
  readonly names: readonly string[];
  /** Keys of getters. `toPlain` may write them, so they are passed over and not rejected. */
  readonly derivedKeys: ReadonlySet<string>;
  /** Every key that is not unknown. */
  readonly knownKeys: ReadonlySet<string>;
  /** Nothing if no known key has another spelling. */
  readonly aliases: Aliases | undefined;
  /** The property that points back at the owner, and so is not read. */
  readonly inverse: string | undefined;
  read: Compiled<ReadFunction>;
}

/** Returns nothing, and has then done nothing, unless the input is an object to be read. */
export type ReadFunction = (input: unknown, context: object, depth: number) => object | undefined;

export interface FieldRead {
  readonly property: PayloadProperty;
  readonly name: string;
  readonly key: string;
  readonly aliases: readonly string[] | undefined;
  /** This call takes it from the client. */
  readonly isSettable: boolean;
  /** It is settable, and `value` says all there is to do. */
  readonly isPlain: boolean;
  readonly value: ValueRead;
  /** Stands in for `value` where the type depends on the rest of the payload. */
  readonly valueIn: ((input: object) => ValueRead | undefined) | undefined;
  /** `@Trim` and `@Split`. */
  readonly preprocess: ((sent: unknown) => unknown) | undefined;
  readonly transformers: readonly Transformer[];
  readonly policy: ReadPolicy;
}

export interface ValueRead {
  /** An `instance` is of a class that cannot be read, so it must come ready-made. */
  readonly as:
    | 'string'
    | 'number'
    | 'boolean'
    | 'bigint'
    | 'date'
    | 'class'
    | 'union'
    | 'instance'
    | 'list'
    | 'keyed'
    | 'json'
    | 'valueObject'
    | Composite['form'];
  readonly shape: Shape;
  /** Numbers and booleans are read from text. */
  readonly coerces: boolean;
  /** `''` counts as not sent. */
  readonly dropsBlank: boolean;
  /** What a list makes of a value that is no list. */
  readonly lone: 'wrap' | 'keep' | 'refuse';
  /** A list may be a list of lists, since the compiler emits `Array` for both. */
  readonly allowsRows: boolean;
  readonly element: ValueRead | undefined;
  /** One for each part of a composite type. */
  readonly parts: readonly ValueRead[];
  /** The key that names a union's member. */
  readonly tagKey: string;
  readonly tagAliases: readonly string[];
  /** The key by which a patch finds a list's element, if it may have other spellings. */
  readonly elementKey: string | undefined;
  /** For the class, or a member of the union. Classes form cycles, so it is made on demand. */
  readonly planOf: (type: Class) => ReadPlan;
}

/** Where a class is read: as whose child, and as a member of which union. */
interface Position extends Variant {
  readonly policy: ReadPolicy;
  readonly inverse: string | undefined;
  readonly tag: string | undefined;
}

const plansByPosition = cachedPerVariant(makeReadPlan);

export function readPlanOf(type: Class, policy: ReadPolicy, inverse?: string, tag?: string): ReadPlan {
  return plansByPosition(type, { key: JSON.stringify([policy.key, inverse, tag]), policy, inverse, tag });
}

/** The field that a value object is sent as. */
export function valueField({ shape, planOf }: ValueRead): FieldRead {
  return planOf(shape.type as Class).fields.find(({ isSettable }) => isSettable) as FieldRead;
}

/** Whether the property's value is given to the instance, and not worked out by it. */
export function takesValue(instanceModel: InstanceModel, property: PropertyModel): boolean {
  if (typeof descriptorOf(instanceModel.model.type.prototype, property.name)?.value === 'function')
    return false;
  return !property.computed || isArgument(instanceModel, property.name);
}

function makeReadPlan(type: Class, { policy, inverse, tag }: Position): ReadPlan {
  const model = namedModelOf(type, policy.namer);
  const instanceModel = instanceModelOf(model);
  const { parameters } = instanceModel;
  const spellings = aliasesIn(model, policy.namer, tag);
  const others = model.properties.filter(({ name }) => !parameters.includes(name) && name !== inverse);
  const fields = [
    ...parameters.flatMap((parameter) => model.properties.filter(({ name }) => name === parameter)),
    ...others.filter((property) => takesValue(instanceModel, property)),
  ].map((property) => fieldRead(property, policy, spellings.get(property.key)));
  const derivedKeys = others.filter((property) => !takesValue(instanceModel, property)).map(({ key }) => key);
  const settableKeys = fields.filter(({ isSettable }) => isSettable).map(({ key }) => key);
  const keys = [...settableKeys, ...derivedKeys, ...(tag === undefined ? [] : [tag])];
  const aliases = new Map([...spellings].filter(([key]) => keys.includes(key)));
  return {
    model,
    instanceModel,
    policy,
    fields,
    names: fields.map(({ name }) => name),
    derivedKeys: new Set(derivedKeys),
    knownKeys: new Set([...keys, ...[...aliases.values()].flat()]),
    aliases: aliases.size > 0 ? aliases : undefined,
    inverse,
    uses: 0,
    read: undefined,
  };
}

function fieldRead(property: PayloadProperty, policy: ReadPolicy, aliases?: readonly string[]): FieldRead {
  const { name, key, serialization, closed, unvalidated, sent, sentIn } = property;
  const isSettable =
    !closed && !(unvalidated && policy.validatedOnly) && inGroups(serialization.groups, policy.groups);
  const transformers = transformersIn(serialization, policy.groups);
  const preprocess = preprocessingOf(property.preprocessors, policy);
  const readOf = sentIn && memoized((shape: Shape) => valueRead(shape, policy, property));
  return {
    property,
    name,
    key,
    aliases,
    isSettable,
    isPlain: isSettable && !sentIn && !preprocess && transformers.length === 0,
    value: valueRead(sent, policy, property),
    preprocess,
    valueIn:
      readOf &&
      ((input) => {
        const shape = sentIn(input);
        return shape && readOf(shape);
      }),
    transformers,
    policy,
  };
}

function preprocessingOf(
  preprocessors: readonly Preprocessor[],
  { coerces, dropsBlank }: ReadPolicy,
): FieldRead['preprocess'] {
  if (preprocessors.length === 0) return undefined;
  return (sent) =>
    sent === '' && (coerces || dropsBlank) ? sent : preprocessed(preprocessors, sent, coerces);
}

/** @param property The property that the value belongs to; none at the root. */
export function valueRead(shape: Shape, policy: ReadPolicy, property?: PayloadProperty): ValueRead {
  const { kind, element, union, composite } = shape;
  const tagKey = union && policy.namer.keyOf(union.tag);
  const coerces = policy.coerces || (property !== undefined && isCoerced(property, shape));
  const plans = new Map<Class, ReadPlan>();
  const addPlan = (type: Class): ReadPlan => {
    plans.set(type, readPlanOf(type, policy, property?.inverse, tagKey));
    return plans.get(type) as ReadPlan;
  };
  return {
    as: wayToRead(shape, property === undefined, policy.namer),
    shape,
    coerces,
    dropsBlank: policy.dropsBlank || (coerces && !mayBeText(shape)),
    lone: policy.coerces ? 'wrap' : shape.orSingle ? 'keep' : 'refuse',
    allowsRows: kind === 'array' && element?.kind === 'object' && property?.strict === false,
    element: isCollection(kind) && !composite ? valueRead(element ?? {}, policy, property) : undefined,
    parts: composite?.parts.map((part) => valueRead(part, policy, property)) ?? [],
    tagKey: tagKey ?? '',
    tagAliases: spellingsOf(tagKey ?? '', policy.namer),
    elementKey: element && property && elementKeyOf(property, policy.namer),
    planOf: (type) => plans.get(type) ?? addPlan(type),
  };
}

/** `@Type` converts text to a number or a boolean, also where the payload has chosen that type. */
function isCoerced({ coerced, sentIn }: PayloadProperty, shape: Shape): boolean {
  const { kind } = innermost(shape);
  return sentIn ? kind === 'number' || kind === 'boolean' : coerced;
}

function mayBeText({ kind, composite }: Shape): boolean {
  return composite?.form === 'anyOf'
    ? composite.parts.some(mayBeText)
    : kind === undefined || kind === 'string';
}

function wayToRead({ kind, type, union, composite }: Shape, isRoot: boolean, namer: Namer): ValueRead['as'] {
  if (composite) return composite.form;
  if (kind === 'array' || kind === 'set') return 'list';
  if (kind === 'map' || kind === 'record') return 'keyed';
  if (kind !== 'object') return kind ?? 'json';
  if (union) return 'union';
  if (type && isValueObject(type)) return 'valueObject';
  return type && (isRoot || hasKeys(type, namer)) ? 'class' : 'instance';
}
