/** Finds the classes that the documented handlers take and give. */
import type { Class, Properties } from '../../../support/class.js';
import { isBuiltIn } from '../../../constructors/syntax.js';
import { hasPayloadProperties, payloadModelOf } from '../../../model/payload-model.js';
import { isOfKind } from '../../../model/types/kinds.js';
import { classesWithin } from '../../../model/types/shape.js';
import { shapeToWrite } from '../../../payload/write/cast.js';
import { hasOurDecorators, usesOurDecorators } from '../../../stores/authorship.js';
import { isObjectType } from '../argument-types.js';
import { bodyBehind } from '../bodies.js';
import { argumentsOf, type Handler, returnTypeOf } from '../routes.js';
import { apiNameOf, apiPropertiesOf, pluginMetadataOf } from './api-metadata.js';
import { namesIn } from './document-parts.js';

/** Which classes that have none of our decorators are read or written by us all the same. */
export interface Conversions {
  readonly requests: boolean;
  readonly responses: boolean;
}

export interface Usage {
  /** Every class within reach, in the order in which it was met. */
  readonly all: ReadonlySet<Class>;
  readonly sent: ReadonlySet<Class>;
  readonly returned: ReadonlySet<Class>;
  /** We read or write these, so we know how their keys are spelt. */
  readonly converted: ReadonlySet<Class>;
}

/** @param extras Whatever else may name types: the document's configuration and its extra models. */
export function usageOf(handlers: readonly Handler[], extras: unknown, conversions: Conversions): Usage {
  const metadata = (key: string): unknown[] => handlers.flatMap((handler) => metadataOf(handler, key));
  const requests = [{ type: handlers.flatMap(classesTakenBy) }, metadata('swagger/apiParameters')];
  const stated = handlers.flatMap(classesReturnedBy);
  const responses = [{ type: stated }, metadata('swagger/apiResponse')];

  const others = [{ type: metadata('swagger/apiExtraModels') }, extras];
  const all = closure(typesIn([requests, responses, others]), (type) => [
    ...childrenOf(type),
    ...typesIn({ type: Reflect.getMetadata('swagger/apiExtraModels', type) as unknown }),
  ]);

  // `getSchemaPath` leaves only a name.
  const named = (holder: unknown): Class[] =>
    namesIn(holder).flatMap((name) => [...all].filter((type) => apiNameOf(type) === name));
  const reachedFrom = (holder: unknown): Set<Class> =>
    closure([...typesIn(holder), ...named(holder)], (type) => [
      ...childrenOf(type),
      ...named([...apiPropertiesOf(type).values()]),
    ]);
  const [sent, returned] = [reachedFrom(requests), reachedFrom(responses)];
  const converted = [...all].filter((type) =>
    sent.has(type)
      ? (conversions.requests && hasPayloadProperties(type)) || usesOurDecorators(type)
      : (conversions.responses && hasPayloadProperties(type)) || hasOurDecorators(type),
  );
  return { all, sent, returned, converted: reachedFrom({ type: [...converted, ...stated] }) };
}

/** The classes whose properties are a handler's query or path parameters. */
export function flattenedBy(handler: Handler): { type: Class; place: 'query' | 'path' }[] {
  const taken = argumentsOf(handler).flatMap(({ type, metatype, data }) =>
    type !== 'body' && !data && isUsers(metatype)
      ? [{ type: metatype, place: type === 'param' ? ('path' as const) : ('query' as const) }]
      : [],
  );
  const queries = metadataOf(handler, 'swagger/apiParameters')
    .flat()
    .filter((each) => (each as Properties).in === 'query' && !(each as Properties).name);
  return [...taken, ...typesIn(queries).map((type) => ({ type, place: 'query' as const }))];
}

function metadataOf({ owner, method }: Handler, key: string): unknown[] {
  return [owner, method].map((target): unknown => Reflect.getMetadata(key, target)).filter(Boolean);
}

/** A named argument outside the query is an id that a pipe looks up, or a part that Nest does not describe. */
function classesTakenBy(handler: Handler): Class[] {
  return argumentsOf(handler).flatMap(({ type, metatype, data }) => {
    if (!isUsers(metatype) || (data && type !== 'query')) return [];
    const body = bodyBehind(metatype);
    return body ? classesWithin(shapeToWrite(body.type)) : [metatype];
  });
}

function classesReturnedBy({ method }: Handler): Class[] {
  const type = returnTypeOf(method);
  return type ? classesWithin(shapeToWrite(type)) : [];
}

function childrenOf(type: Class): Class[] {
  return [
    ...payloadModelOf(type).properties.flatMap(({ sent }) => classesWithin(sent)),
    ...typesIn([[...apiPropertiesOf(type).values()], pluginMetadataOf(type)]),
  ];
}

function closure(roots: readonly Class[], next: (type: Class) => Class[]): Set<Class> {
  const found = new Set(roots);
  for (const type of found) for (const each of next(type)) found.add(each);
  return found;
}

function isUsers(type: unknown): type is Class {
  return isObjectType(type) && !isBuiltIn(type);
}

/** The classes under any key `type`, also those behind a function or in a list. */
function typesIn(holder: unknown, isType = false, depth = 0): Class[] {
  if (typeof holder === 'function' && isType) {
    if (!holder.prototype || holder.name === 'type') return typesIn((holder as () => unknown)(), true, depth);
    return isUsers(holder) ? [holder] : [];
  }
  if (!isOfKind(holder, ['array', 'record']) || depth > 10) return [];
  return Reflect.ownKeys(holder as object).flatMap((key) =>
    typesIn(Reflect.get(holder as object, key), Array.isArray(holder) ? isType : key === 'type', depth + 1),
  );
}
