import { attempt } from '../../support/attempt.js';
import { type ClassModel, modelOf, type PropertyModel } from '../../model/class-model.js';
import { extend } from '../../support/extend.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { payloadModelOf } from '../../model/payload-model.js';
import { NOT_NULL } from '../../rules/stated-presence.js';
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
  return extend(model, { properties: model.properties.map(typed).map(takingNull) });
});

/** A column has only NULL for a value that is `@Optional` and absent, and gives that back. */
function takingNull(property: PropertyModel): PropertyModel {
  return extend(property, { declarations: property.declarations.filter(({ rule }) => rule !== NOT_NULL) });
}
