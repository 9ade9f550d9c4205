/** Describes the bodies that our own decorators declare: `@BodyOf` and its kin, uploads, and `@Returns`. */
import { RequestMethod } from '@nestjs/common';
import { payloadModelOf } from '../../../model/payload-model.js';
import type { Shape } from '../../../model/types/shape.js';
import { isDemand } from '../../../rules/presence.js';
import type { JsonSchema } from '../../../rules/rule.js';
import type { Properties } from '../../../support/class.js';
import { isObjectType } from '../argument-types.js';
import { type ArgumentType, bodyBehind, STAND_IN } from '../bodies.js';
import { argumentsOf, type Handler } from '../routes.js';
import { referenceTo } from './document-parts.js';

const JSON_TYPE = 'application/json';

type Content = Record<string, { schema?: JsonSchema }>;

export function bodyOf(handler: Handler): ArgumentType | undefined {
  const type = argumentsOf(handler).find((each) => each.type === 'body' && !each.data)?.metatype;
  return isObjectType(type) ? (bodyBehind(type) ?? { type }) : undefined;
}

/** The places where Nest has described the class that stands in for a body. `@ApiBody` leaves none. */
export function standInsOf({ requestBody }: Properties): { schema?: JsonSchema }[] {
  const { content = {} } = (requestBody ?? {}) as { content?: Content };
  return Object.values(content).filter(({ schema }) => schema?.$ref === referenceTo(STAND_IN));
}

/** JSON cannot hold a file, so it stays on offer only if none is required. */
export function offerMultipart(
  operation: Properties,
  { owner, method }: Handler,
  { type, isPatch }: ArgumentType,
): void {
  const body = operation.requestBody as { content: Content } | undefined;
  const json = body?.content[JSON_TYPE];
  const isStated = [owner, method].some((target) => Reflect.hasMetadata('swagger/apiConsumes', target));
  if (!body || !json || isStated || !isObjectType(type)) return;
  const files = payloadModelOf(type).properties.filter(({ sent }) => holdsFile(sent));
  if (files.length === 0) return;
  const isNeeded =
    !isPatch && files.some(({ presence, declarations }) => presence ?? declarations.some(isDemand));
  body.content = { 'multipart/form-data': { ...json }, ...(!isNeeded && body.content) };
}

function holdsFile({ composite, element }: Shape): boolean {
  return composite?.form === 'file' || (element !== undefined && holdsFile(element));
}

/**
 * What `@ApiResponse` says wins.
 *
 * @param hasPlugin The compiler plugin writes an `@ApiResponse` with the type of the result before it is cut down.
 */
export function describeResult(
  operation: Properties,
  { method }: Handler,
  schema: JsonSchema,
  hasPlugin: boolean,
): void {
  const isPost = Reflect.getMetadata('method', method) === RequestMethod.POST;
  const status = (Reflect.getMetadata('__httpCode__', method) as number | undefined) ?? (isPost ? 201 : 200);
  if (status === 204) return;
  const response = ((operation.responses as Record<number, Properties | undefined>)[status] ??= {
    description: '',
  });
  const content = (response.content ??= { [JSON_TYPE]: {} }) as Content;
  const stated = (
    Reflect.getMetadata('swagger/apiResponse', method) as Record<number, Properties> | undefined
  )?.[status];
  for (const media of Object.values(content))
    if (!media.schema || (hasPlugin && stated?.type)) media.schema = schema;
}
