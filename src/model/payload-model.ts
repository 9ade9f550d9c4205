/** A class as a payload sees it: with class-transformer's names, types and transforms. */
import type { TypeMetadata } from 'class-transformer';
import { modelOf, propertyModel, type ClassModel, type PropertyModel } from './class-model.js';
import type { Class } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { extend } from '../support/extend.js';
import { memoized } from '../support/memoized.js';
import { cachedPerClass } from '../support/model-cache.js';
import type { Declaration, Preprocessor } from '../rules/declaration.js';
import { hasDeclarations } from '../stores/class-declarations.js';
import { ownOptions } from '../stores/stock-nesting.js';
import { transformerDeclarationsOf, transformerPropertiesOf } from '../stores/transformer-store.js';
import { looksAtPayload } from './type-function.js';
import { isCollection } from './types/kinds.js';
import { shapeOfSpec } from './types/shape-of-spec.js';
import { holdsClasses, type Shape } from './types/shape.js';
import { setOf, unionOf, type TypeSpec } from './types/type-spec.js';
import { serializationOf, type Serialization } from './serialization.js';

export interface PayloadProperty extends PropertyModel {
  readonly serialization: Serialization;
  /** What the client's value is read as. A transform may turn it into something else. */
  readonly sent: Shape;
  /** `@Type` with a function that looks at the payload. It gives nothing if that names no type. */
  readonly sentIn: ((input: object) => Shape | undefined) | undefined;
  /** `@Type` or `@Valid` names its type, so it is converted before any transform runs. */
  readonly converted: boolean;
  /** `@Type(() => Number)` or `Boolean`: text is converted even without `coerce`. */
  readonly coerced: boolean;
  readonly preprocessors: readonly Preprocessor[];
  /** Clients may not set it. */
  readonly closed: boolean;
  /** It has none but class-transformer's decorators. */
  readonly unvalidated: boolean;
  /** A framework's decorator declares it. */
  readonly isListed: boolean;
}

export interface PayloadModel extends ClassModel {
  readonly properties: readonly PayloadProperty[];
}

const IMPLIED_CASCADE: Declaration = { within: [], cascade: {}, stock: true };

export const payloadModelOf = cachedPerClass((type): PayloadModel => {
  const model = modelOf(type);
  const names = model.properties.map(({ name }) => name);
  const others = transformerPropertiesOf(type)
    .filter((name) => !names.includes(name))
    .map((name) => propertyModel(type, name, []));
  const properties = [...model.properties, ...others].map((property) => payloadProperty(type, property));
  return extend(model, { properties, fromPayload: true });
});

export const hasPayloadProperties = cachedPerClass(
  (type) => hasDeclarations(type) || transformerPropertiesOf(type).length > 0,
);

/** The shape of a collection's elements, however deeply they are nested. */
export function innermost(shape: Shape): Shape {
  return shape.element ? innermost(shape.element) : shape;
}

/** @param listed The type that a framework's decorator gives it, which counts where nothing else says one. */
export function payloadProperty(type: Class, property: PropertyModel, listed?: TypeSpec): PayloadProperty {
  const { name, declarations } = property;
  const serialization = serializationOf(type, name, 'toClassOnly');
  const registered = transformerDeclarationsOf(type, name).type;
  const theirs = registered && !ownOptions.has(registered.options) ? registered : undefined;
  const shapeWith = (spec: TypeSpec | undefined): Shape => {
    const given = shapeOfSpec(spec, () => {
      throw definitionError(type, name, 'its @Type is undefined. Check the imports.');
    });
    return propertyModel(type, name, declarations, given).shape;
  };

  const resolve = theirs?.typeFunction;
  const union = theirs && unionIn(theirs);
  const isDynamic = !union && typeof resolve === 'function' && looksAtPayload(resolve);
  const isVague = isUnknown(innermost(property.shape)) && serialization.transforms.length === 0;
  const untyped = (): Shape => (listed && isVague ? shapeWith(listed) : property.shape);
  const declared = isDynamic
    ? { open: true }
    : (union ?? resolve)
      ? shapeWith(union ?? resolve?.())
      : untyped();
  // Text is split first, so that its pieces are trimmed.
  const preprocessors = declarations
    .flatMap(({ preprocessor }) => preprocessor ?? [])
    .sort((a, b) => a.name.localeCompare(b.name));
  const splits = preprocessors[0]?.name === 'Split';
  const sent =
    preprocessors.length > 0 && isUnknown(innermost(declared))
      ? shapeWith(textIn(declared, splits))
      : declared;
  if (splits && sent.kind !== 'array' && sent.kind !== 'set') {
    throw definitionError(type, name, '@Split makes a list, which its type is not. Fix either.');
  }
  const leaf = innermost(sent);
  const makesInstances = isDynamic || holdsClasses(leaf);
  const closed = serialization.excluded || declarations.some(({ readOnly }) => readOnly);
  // Whatever `parse` makes, it validates, with or without `@Valid`.
  const needsCascade = makesInstances && !declarations.some(({ cascade }) => cascade);
  return extend(property, {
    key: serialization.key,
    segment: property.segment && serialization.key,
    shape: serialization.transforms.length > 0 || isDynamic ? property.shape : sent,
    declarations: needsCascade ? [...declarations, IMPLIED_CASCADE] : declarations,
    serialization,
    sent,
    sentIn: isDynamic
      ? dynamicShape(resolve, name, memoized(shapeWith as (type: Class) => Shape))
      : undefined,
    converted: theirs !== undefined || (registered !== undefined && makesInstances),
    coerced: (theirs !== undefined || splits) && (leaf.kind === 'number' || leaf.kind === 'boolean'),
    preprocessors,
    closed,
    unvalidated: declarations.length === 0,
    isListed: false,
  });
}

export function preprocessed(
  preprocessors: readonly Preprocessor[],
  sent: unknown,
  isForm: boolean,
): unknown {
  let value = sent;
  for (const { apply } of preprocessors) value = apply(value, isForm);
  return value;
}

export function isUnknown({ kind, open, composite }: Shape): boolean {
  return !open && !composite && (kind === undefined || isCollection(kind));
}

function textIn({ kind }: Shape, splits: boolean): TypeSpec {
  return kind === 'set' ? setOf(String) : splits || kind === 'array' ? [String] : String;
}

function unionIn({ options: { discriminator, keepDiscriminatorProperty } }: TypeMetadata): Shape['union'] {
  if (!discriminator) return undefined;
  const members = discriminator.subTypes.map(({ name, value }) => [name, value] as const);
  return {
    ...unionOf(discriminator.property, Object.fromEntries(members)),
    keepsTag: keepDiscriminatorProperty,
    declaredTags: members.map(([tag]) => tag),
  };
}

function dynamicShape(
  resolve: TypeMetadata['typeFunction'],
  property: string,
  shapeOf: (type: Class) => Shape,
): PayloadProperty['sentIn'] {
  return (object) => {
    // The client chooses, so a look-up in a table may well find nothing, or `toString`.
    const chosen: unknown = resolve({ object, newObject: {}, property });
    return typeof chosen === 'function' && chosen.prototype ? shapeOf(chosen) : undefined;
  };
}
