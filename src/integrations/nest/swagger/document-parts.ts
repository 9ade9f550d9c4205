import type { OpenAPIObject } from '@nestjs/swagger';
import type { Properties } from '../../../support/class.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { entriesOf, isObject, kindOf } from '../../../model/types/kinds.js';
import { SCHEMAS_AT } from './components.js';

/** The names of the schemas that the document's other parts, or these roots, lead to. */
export function namesReached(
  document: OpenAPIObject,
  schemas: Record<string, JsonSchema>,
  roots: readonly string[],
): Set<string> {
  const referredTo = (holder: unknown): string[] =>
    objectsIn(holder)
      .flatMap((node) => Object.values(node))
      .flatMap((value) =>
        typeof value === 'string' && value.startsWith(`${SCHEMAS_AT}/`)
          ? [value.slice(SCHEMAS_AT.length + 1)]
          : [],
      );
  const reached = new Set([
    ...roots,
    ...referredTo({ ...document, components: { ...document.components, schemas: {} } }),
  ]);
  for (const name of reached) for (const next of referredTo(schemas[name])) reached.add(next);
  return reached;
}

export function objectsIn(holder: unknown): Properties[] {
  const found = new Set([holder]);
  for (const each of found) for (const [, held] of entriesOf(each)) if (isObject(held)) found.add(held);
  return [...found].filter((each): each is Properties => kindOf(each) === 'record');
}

/** @nestjs/swagger asks a Standard Schema for OpenAPI 3.0, whatever the document's version. */
export function toNumericBounds(schema: Properties): void {
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    if (schema[exclusive] !== true) continue;
    schema[exclusive] = schema[bound];
    Reflect.deleteProperty(schema, bound);
  }
}
