/** Which of a handler's arguments each pipe reads by `parse`, and as what. */
import type { ArgumentMetadata } from '@nestjs/common';
import { isValueObject } from '../../model/class-settings.js';
import { hasPayloadProperties } from '../../model/payload-model.js';
import { builtInShape } from '../../model/types/defined-shape.js';
import { isObject } from '../../model/types/kinds.js';
import { kindOfType } from '../../model/types/shape.js';
import { usesOurDecorators } from '../../stores/authorship.js';
import { hasDeclarations } from '../../stores/class-declarations.js';
import type { Class } from '../../support/class.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { type ArgumentType, bodyBehind } from './bodies.js';
import { inputsFrom, isGraphQlInput } from './graphql.js';
import type { ValidationPipeOptions } from './options.js';

const UNTYPED = new Set<unknown>([Object, Array, Set, Map, Buffer, Function]);

const plain = cachedPerClass((type): ArgumentType => ({ type }));

const sortOf = cachedPerClass((type): 'untyped' | 'scalar' | 'class' =>
  UNTYPED.has(type) || builtInShape(type) ? 'untyped' : kindOfType(type) ? 'scalar' : 'class',
);

/** For the strict pipe. Nothing if there are no rules to read the value by. */
export function strictTypeOf(
  metadata: ArgumentMetadata,
  options: ValidationPipeOptions,
): ArgumentType | undefined {
  const { expectedType, validateCustomDecorators, whitelist, forbidUnknownValues } = options;
  const type = metadata.metatype as Class | undefined;
  if (metadata.type === 'custom' && !validateCustomDecorators) return undefined;
  if (expectedType) return { type: expectedType };
  if (typeof type !== 'function') return undefined;
  const sort = sortOf(type);
  if (sort !== 'class')
    return sort === 'scalar' && isFromUrl(metadata) && metadata.data ? plain(type) : undefined;
  const isRead =
    whitelist ?? (forbidUnknownValues === true || hasPayloadProperties(type) || isGraphQlInput(type));
  return bodyBehind(type) ?? (isRead ? plain(type) : undefined);
}

/** For the compatible pipe. Nothing if the class is read as Nest reads it. It is not cached, as GraphQL's fields come late. */
export function compatTypeOf(type: Class): ArgumentType | undefined {
  return (
    bodyBehind(type) ?? (inputsFrom(type).some((each) => usesOurDecorators(each)) ? plain(type) : undefined)
  );
}

/** Whether it is one of users' classes. */
export function isObjectType(type: unknown): type is Class {
  return typeof type === 'function' && !UNTYPED.has(type) && !kindOfType(type);
}

/**
 * Whether the value is an id, which a later pipe turns into the class that the handler takes, as in
 * `@Param('id', LookupPipe) user: User`. Outside the path a client could have sent an object, so
 * there it counts only for a class without rules.
 */
export function isIdOf({ type }: ArgumentType, value: unknown, metadata: ArgumentMetadata): boolean {
  if (!metadata.data || isObject(value) || type !== metadata.metatype) return false;
  return isObjectType(type) && !isValueObject(type) && (metadata.type === 'param' || !hasDeclarations(type));
}

function isFromUrl({ type }: ArgumentMetadata): boolean {
  return type === 'query' || type === 'param';
}
