import { attempt } from '../support/attempt.js';
import { classSettingsOf } from '../model/class-settings.js';
import { lineageOf, type Class } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';
import { isOfAnyCopy } from './class-declarations.js';
import { emittedType } from './emitted-types.js';
import { declareWaiting } from './standard-decorators.js';
import { transformerDeclarationsOf, transformerPropertiesOf } from './transformer-store.js';
import { ownMetadata } from './validator-store.js';
import { looksAtPayload } from '../model/type-function.js';

/** Whether a class, or one that it leads to, has any of our decorators. */
export const usesOurDecorators = cachedPerClass((root): boolean => {
  const reached = new Set([root]);
  for (const type of reached) {
    if (hasOurDecorators(type)) return true;
    for (const next of classesNamedBy(type)) reached.add(next);
  }
  return false;
});

export const hasOurDecorators = cachedPerClass((type): boolean => {
  declareWaiting(type);
  return lineageOf(type).some((owner) => {
    const { mapping, immutable, isValueObject, sequence, strictMarkers } = classSettingsOf(owner) ?? {};
    return (
      mapping ??
      immutable ??
      isValueObject ??
      sequence ??
      strictMarkers ??
      ownMetadata(owner).some(isOfAnyCopy)
    );
  });
});

/** It reads the stores and not the model, which refuses some classes that the stock libraries take. */
function classesNamedBy(type: Class): Class[] {
  const nested = lineageOf(type)
    .flatMap(ownMetadata)
    .filter((entry) => entry.type === 'nestedValidation');
  const named = transformerPropertiesOf(type).flatMap((name): unknown[] => {
    const { typeFunction, options, ...emitted } = { ...transformerDeclarationsOf(type, name).type };
    const members = options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
    return [typeFunction ? usualTypeOf(typeFunction) : emitted.reflectedType, ...members];
  });
  return [...named, ...nested.map(({ propertyName }) => emittedType(type, propertyName))].filter(
    (each): each is Class => typeof each === 'function',
  );
}

/** A function that looks at the payload but can do without one still names a class that it leads to. */
function usualTypeOf(typeFunction: () => unknown): unknown {
  const needsPayload = typeFunction.length > 0 && looksAtPayload(typeFunction);
  return needsPayload ? undefined : attempt(typeFunction);
}
