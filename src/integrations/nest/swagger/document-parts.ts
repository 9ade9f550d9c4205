/** Finds things in an OpenAPI document. */
import type { OpenAPIObject } from '@nestjs/swagger';
import type { Properties } from '../../../support/class.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { isObject } from '../../../model/types/kinds.js';
import { withoutNull } from '../../../schema/keywords.js';

export const SCHEMAS_AT = '#/components/schemas';

export type Schemas = Record<string, JsonSchema>;

export function schemasOf(document: OpenAPIObject): Schemas {
  return ((document.components ??= {}).schemas ??= {}) as Schemas;
}

export function propertiesOf({ properties }: JsonSchema): Schemas {
  return Object.assign(Object.create(null) as Schemas, properties);
}

/** The schema of an object, with no room for null in its properties. */
export function withoutNulls(schema: JsonSchema): JsonSchema {
  const properties = Object.entries(propertiesOf(schema)).map(([key, each]) => [key, withoutNull(each)]);
  return { ...schema, properties: Object.fromEntries(properties) as Schemas };
}

export function referenceTo(name: string): string {
  return `${SCHEMAS_AT}/${name}`;
}

export function nameIn(reference: unknown): string | undefined {
  const start = referenceTo('');
  return typeof reference === 'string' && reference.startsWith(start)
    ? reference.slice(start.length)
    : undefined;
}

/** Keywords that hold users' data, which may look like a schema. */
const HOLDS_DATA = /^(examples?|default|enum|const|x-.*)$/;
/** Keywords that hold things by a name, which may look like a keyword. */
const HOLDS_NAMES = ['properties', 'schemas', 'responses', 'headers', 'parameters', '$defs'];

/** Each schema, and each other part that is no data. */
export function partsOf(holder: object): Properties[] {
  const found = new Set<object>([holder]);
  for (const part of found) {
    for (const [key, held] of Object.entries(part) as [string, unknown][]) {
      if (!isObject(held) || HOLDS_DATA.test(key)) continue;
      for (const next of HOLDS_NAMES.includes(key) ? Object.values(held) : [held])
        if (isObject(next)) found.add(next);
    }
  }
  return [...found] as Properties[];
}

/** The names of the schemas that something refers to. An extension may do so too, so every text counts. */
export function namesIn(holder: unknown): string[] {
  const found = new Set([holder]);
  for (const each of found) if (isObject(each)) for (const held of Object.values(each)) found.add(held);
  return [...found].flatMap((each) => nameIn(each) ?? []);
}

/** The names of the schemas that the document's other parts, or these roots, lead to. */
export function namesReached(document: OpenAPIObject, roots: Iterable<string>): Set<string> {
  const schemas = schemasOf(document);
  const rest = { ...document, components: { ...document.components, schemas: {} } };
  const reached = new Set([...roots, ...namesIn(rest)]);
  for (const name of reached) for (const next of namesIn(schemas[name])) reached.add(next);
  return reached;
}

/** An object's schema with some of its keys renamed. */
export function withKeys(schema: JsonSchema, keys: ReadonlyMap<string, string>): JsonSchema {
  if (!schema.properties) return schema;
  const renamed = (key: string): string => keys.get(key) ?? key;
  const properties = Object.entries(propertiesOf(schema)).map(([key, each]) => [renamed(key), each] as const);
  const required = (schema.required as string[] | undefined)?.map(renamed);
  return { ...schema, properties: Object.fromEntries(properties), ...(required && { required }) };
}
