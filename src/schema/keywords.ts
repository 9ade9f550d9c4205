/** Small operations on schemas. */
import type { JsonSchema } from '../model/rules/rule.js';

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

export function orNull(schema: JsonSchema): JsonSchema {
  if (Object.keys(schema).length === 0) return schema;
  const isSimple = typeof schema.type === 'string' && JUDGES_NULL.every((keyword) => !(keyword in schema));
  return isSimple ? { ...schema, type: [schema.type, 'null'] } : { anyOf: [schema, { type: 'null' }] };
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
