import type { JsonSchema } from '../rules/rule.js';
import { isObject } from '../model/types/kinds.js';

/** Rewrites a schema of draft 2020-12 for older dialects. */

const HOLD_ONE = ['items', 'not', 'additionalProperties', 'propertyNames'];
const HOLD_LIST = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
const HOLD_BY_NAME = ['properties', '$defs'];

/** Applies `change` to each schema, inner ones first. */
export function rewritten(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const inner = (each: unknown): unknown => (isObject(each) ? rewritten(each as JsonSchema, change) : each);
  const entries = Object.entries(schema).map(([keyword, value]): [string, unknown] => {
    if (HOLD_ONE.includes(keyword)) return [keyword, inner(value)];
    if (HOLD_LIST.includes(keyword)) return [keyword, (value as unknown[]).map(inner)];
    if (!HOLD_BY_NAME.includes(keyword)) return [keyword, value];
    return [
      keyword,
      Object.fromEntries(Object.entries(value as object).map(([name, each]) => [name, inner(each)])),
    ];
  });
  return change(Object.fromEntries(entries));
}

/** These dialects ignore whatever stands beside a reference. */
function withLoneReference(schema: JsonSchema): JsonSchema {
  const { $ref, ...rest } = schema;
  if ($ref === undefined || Object.keys(rest).length === 0) return schema;
  return { ...rest, allOf: [{ $ref }, ...((rest.allOf as unknown[] | undefined) ?? [])] };
}

export function inDraft7(whole: JsonSchema): JsonSchema {
  return rewritten(whole, ({ prefixItems, ...schema }) =>
    withLoneReference(prefixItems ? { ...schema, items: prefixItems } : schema),
  );
}

/** @param resolve Gives the schema that a reference points at. */
export function inOpenApi30(
  whole: JsonSchema,
  resolve: (reference: string) => JsonSchema | undefined,
): JsonSchema {
  const typeOf = ({ type, $ref, oneOf, anyOf = oneOf }: JsonSchema): unknown => {
    if (type !== undefined) return type;
    if (typeof $ref === 'string') return typeOf(resolve($ref) ?? {});
    const [first, ...others] = new Set((anyOf as JsonSchema[] | undefined)?.map(typeOf));
    return others.length === 0 ? first : undefined;
  };
  const changes = [withNullable(typeOf), withBooleanBounds, withOlderKeywords, withLoneReference];
  return rewritten(whole, (schema) => changes.reduce((each, change) => change(each), schema));
}

const isNull = (schema: unknown): boolean => (schema as JsonSchema | undefined)?.type === 'null';

/** There is no type `null`, and `nullable` counts only beside a type. */
function withNullable(typeOf: (schema: JsonSchema) => unknown): (schema: JsonSchema) => JsonSchema {
  const orNull = (schema: JsonSchema): JsonSchema => {
    const type = typeOf(schema);
    const { anyOf, enum: values } = schema as { anyOf?: JsonSchema[]; enum?: unknown[] };
    if (type === undefined && anyOf) return { ...schema, anyOf: anyOf.map(orNull) };
    return {
      ...schema,
      ...(type !== undefined && { type, nullable: true }),
      ...(values && { enum: [...new Set([...values, null])] }),
    };
  };
  return (schema) => {
    const { anyOf, not, ...rest } = schema as { anyOf?: JsonSchema[] } & JsonSchema;
    if (isNull(not)) return { ...rest, ...(anyOf && { anyOf }) };
    if (Array.isArray(schema.type)) return orNull({ ...schema, type: schema.type[0] as string });
    return anyOf?.length === 2 && isNull(anyOf[1]) ? { ...orNull(anyOf[0] as JsonSchema), ...rest } : schema;
  };
}

function withBooleanBounds(schema: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [bound, exclusive, side] of [
    ['minimum', 'exclusiveMinimum', 1],
    ['maximum', 'exclusiveMaximum', -1],
  ] as const) {
    const [inclusive = -side * Infinity, value] = [result[bound] as number | undefined, result[exclusive]];
    if (typeof value !== 'number') continue;
    if (inclusive * side > value * side) Reflect.deleteProperty(result, exclusive);
    else Object.assign(result, { [bound]: value, [exclusive]: true });
  }
  return result;
}

function withOlderKeywords(schema: JsonSchema): JsonSchema {
  const { const: only, prefixItems, propertyNames, contentMediaType, $comment, ...rest } = schema;
  const notes = [
    rest.description,
    $comment,
    propertyNames && `Keys: ${JSON.stringify(propertyNames)}`,
    contentMediaType && `Media type: ${contentMediaType as string}`,
  ].filter(Boolean);
  return {
    ...rest,
    ...('const' in schema && { enum: [only] }),
    ...(rest.type === 'array' && { items: prefixItems ? { anyOf: prefixItems } : (rest.items ?? {}) }),
    ...(notes.length > 0 && { description: notes.join('. ') }),
  };
}
