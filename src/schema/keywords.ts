/** Small operations on schemas. */
import type { JsonSchema } from '../rules/rule.js';

/** Adds keywords. One that is there already with another value goes under `allOf`. */
export function combined(schema: JsonSchema, more: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [keyword, value] of Object.entries(more)) {
    const earlier = result[keyword];
    const both = [earlier, value] as number[];
    if (earlier === undefined || earlier === value) result[keyword] = value;
    else if (keyword === 'type' && [earlier, value].sort().join() === 'integer,number')
      result.type = 'integer';
    else if (/^(min|exclusiveMin)/.test(keyword)) result[keyword] = Math.max(...both);
    else if (/^(max|exclusiveMax)/.test(keyword)) result[keyword] = Math.min(...both);
    else result.allOf = [...((result.allOf as unknown[] | undefined) ?? []), { [keyword]: value }];
  }
  return result;
}

/** Keywords that would refuse `null` even with a list of types. */
const JUDGES_NULL = ['enum', 'const', 'not', 'allOf', '$ref', 'oneOf'];

/** Keywords that are about the property, whatever its value. */
const REMARKS = [
  'description',
  'example',
  'examples',
  'default',
  'deprecated',
  'readOnly',
  'writeOnly',
  'title',
];

export function orNull(schema: JsonSchema): JsonSchema {
  if (Object.keys(schema).length === 0) return schema;
  const hasTypedChoices = ((schema.anyOf ?? []) as JsonSchema[]).some((each) => 'type' in each);
  const isSimple =
    typeof schema.type === 'string' &&
    !hasTypedChoices &&
    JUDGES_NULL.every((keyword) => !(keyword in schema));
  if (isSimple) return { ...schema, type: [schema.type, 'null'] };
  const entries = Object.entries(schema);
  const part = (isRemark: boolean): JsonSchema =>
    Object.fromEntries(entries.filter(([keyword]) => REMARKS.includes(keyword) === isRemark));
  return { anyOf: [part(false), { type: 'null' }], ...part(true) };
}

export function notNull(schema: JsonSchema): JsonSchema {
  const isTyped = ['type', '$ref', 'oneOf', 'anyOf'].some((keyword) => keyword in schema);
  return isTyped ? schema : combined(schema, { not: { type: 'null' } });
}

export function withComment(schema: JsonSchema, unexpressed: readonly string[]): JsonSchema {
  return unexpressed.length === 0
    ? schema
    : { ...schema, $comment: `Also checked: ${[...new Set(unexpressed)].join(', ')}` };
}

/** The reverse of `orNull`. A schema that has no room for null is given back itself. */
export function withoutNull(schema: JsonSchema): JsonSchema {
  const { anyOf, ...rest } = schema as { anyOf?: JsonSchema[] } & JsonSchema;
  if (Array.isArray(schema.type)) return { ...schema, type: schema.type[0] as string };
  return anyOf?.length === 2 && anyOf[1]?.type === 'null' ? { ...anyOf[0], ...rest } : schema;
}
