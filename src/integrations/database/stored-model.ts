import { attempt } from '../../support/attempt.js';
import { type ClassModel, modelOf, type PropertyModel } from '../../model/class-model.js';
import { extend } from '../../support/extend.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { payloadModelOf } from '../../model/payload-model.js';
import type { Declaration } from '../../rules/declaration.js';
import { holdsClasses } from '../../model/types/shape.js';

/**
 * A class as its stored form needs it. JSON is loaded as plain objects, and under `@ValidateNested`
 * only class-transformer's `@Type` says whose rules those have.
 */
export const storedModelOf = cachedPerClass((type): ClassModel => {
  const model = modelOf(type);
  const typed = (property: PropertyModel): PropertyModel => {
    if (holdsClasses(property.shape) || !property.declarations.some(({ cascade }) => cascade))
      return property;
    // A class that no payload could fill may still be stored.
    const shape = attempt(() => payloadModelOf(type))?.properties.find(
      ({ name }) => name === property.name,
    )?.shape;
    return shape && holdsClasses(shape) ? extend(property, { shape }) : property;
  };
  return extend(model, { properties: model.properties.map(typed) });
});

/**
 * A property as a row has it. A column has only NULL, for an absent value too, so `@Optional` and
 * `@Nullable` come to the same. A list of related rows is no part of it, and is not implied.
 */
export function asInRow(property: PropertyModel, isRelation: boolean): PropertyModel {
  const isList = isRelation && property.shape.element !== undefined;
  const holds = ({ isImplied, rule }: Declaration): boolean =>
    !isImplied || !(isList || rule?.missing === 'tested');
  return extend(property, { declarations: property.declarations.filter(holds) });
}
