import type { OpenAPIObject } from '@nestjs/swagger';
import type { Properties } from '../../../support/class.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { orNull, withoutNull } from '../../../schema/keywords.js';
import { inOpenApi30, rewritten } from '../../../schema/targets.js';

export function isOpenApi30({ openapi = '3.0.0' }: Partial<OpenAPIObject>): boolean {
  return openapi.startsWith('3.0');
}

/**
 * One of our schemas in the document's own dialect. The names of the rules that it cannot express
 * mean nothing to a client, so they go.
 */
export function inDialect(
  document: Partial<OpenAPIObject>,
  schema: JsonSchema,
  resolve: (reference: string) => JsonSchema | undefined,
): JsonSchema {
  const plain = rewritten(schema, (each) => without(each, ['$comment']));
  return JSON.parse(
    JSON.stringify(isOpenApi30(document) ? inOpenApi30(plain, resolve) : plain),
  ) as JsonSchema;
}

export function without(schema: JsonSchema, keywords: readonly string[]): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => !keywords.includes(keyword)));
}

export const BOUNDS = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
] as const;

/** @nestjs/swagger writes bounds as OpenAPI 3.0 has them, whatever the document's version. */
export function toNumericBounds(schema: Properties): void {
  for (const [bound, exclusive] of BOUNDS) {
    if (schema[exclusive] !== true || typeof schema[bound] !== 'number') continue;
    schema[exclusive] = schema[bound];
    Reflect.deleteProperty(schema, bound);
  }
}

/** It writes `nullable` too, which means nothing since 3.1. */
export function toNullType(schema: Properties): void {
  if (schema.nullable !== true) return;
  const replaced = orNull(withoutNull(without(schema, ['nullable'])));
  for (const keyword of Object.keys(schema)) Reflect.deleteProperty(schema, keyword);
  Object.assign(schema, replaced);
}
