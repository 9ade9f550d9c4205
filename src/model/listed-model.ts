/** A class's model, with the properties that a framework's decorators declare, such as GraphQL's `@Field`. */
import type { Class } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { extend } from '../support/extend.js';
import { modelOf, propertyModel } from './class-model.js';
import { type PayloadModel, payloadModelOf, type PayloadProperty, payloadProperty } from './payload-model.js';
import { transformerDeclarationsOf } from '../stores/transformer-store.js';
import { shapeOfSpec } from './types/shape-of-spec.js';
import type { TypeSpec } from './types/type-spec.js';

/** By name. Each has its type if that leads to a class; any other value is taken as it is. */
export type ListedProperties = ReadonlyMap<string, TypeSpec | undefined>;

export function listedModelOf(type: Class, listed: ListedProperties): PayloadModel {
  const model = payloadModelOf(type);
  if (listed.size === 0) return model;
  const properties = new Map(model.properties.map((property) => [property.name, property]));
  for (const [name, spec] of listed)
    properties.set(name, extend(listedProperty(type, name, spec), { isListed: true, unvalidated: false }));
  return extend(model, { properties: [...properties.values()] });
}

function listedProperty(type: Class, name: string, spec: TypeSpec | undefined): PayloadProperty {
  const ruled = modelOf(type).properties.find((property) => property.name === name);
  if (ruled) return payloadProperty(type, ruled, spec);
  const plain = propertyModel(type, name, []);
  if (transformerDeclarationsOf(type, name).transforms.length > 0) return payloadProperty(type, plain);
  const refuse = (): never => {
    throw definitionError(type, name, 'its type is undefined. Check the imports.');
  };
  // The emitted type may differ from the framework's, as `number` does from an ID.
  return payloadProperty(type, extend(plain, { shape: shapeOfSpec(spec ?? Object, refuse) }));
}
