import type { INestApplication } from '@nestjs/common';
import { SwaggerModule, type OpenAPIObject, type SwaggerDocumentOptions } from '@nestjs/swagger';
import type { Class } from '../../../support/class.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { freeName } from '../../../schema/definitions.js';
import type { StandardSchema } from '../../../schema/standard-schema.js';
import { apiNameOf, apiPropertiesOf, rename } from './api-metadata.js';
import type { Described } from './api-property.js';
import { SCHEMAS_AT } from './components.js';
import { objectsIn } from './document-parts.js';
import { mark, type Marked } from './parameters.js';
import type { Side, Usage } from './usage.js';

/** Runs @nestjs/swagger, with a name of its own for each class and a mark on each parameter. */
export function scan(
  app: INestApplication,
  config: Omit<OpenAPIObject, 'paths'>,
  options: SwaggerDocumentOptions,
  { sides }: Usage,
  marked: readonly Marked[],
): { document: OpenAPIObject; described: Map<Class, Described> } {
  const names = new Map<Class, string>();
  const taken = new Set([...sides.keys()].flatMap((type) => apiNameOf(type) ?? []));
  for (const type of sides.keys()) {
    const isTaken = (name: string): boolean =>
      taken.has(name) || (name !== type.name && [...sides.keys()].some((other) => other.name === name));
    names.set(type, apiNameOf(type) ?? freeName(type.name, isTaken));
    taken.add(names.get(type) as string);
  }

  const undos = [
    ...[...names].filter(([type]) => !apiNameOf(type)).map(([type, name]) => rename(type, name)),
    ...marked.flatMap(mark),
  ];
  const converted = new Map<string, string>();
  let document: OpenAPIObject;
  try {
    document = SwaggerModule.createDocument(app, config, {
      ...options,
      extraModels: [...(options.extraModels ?? []), ...names.keys()],
      standardSchemaConverter: (schema, context) =>
        options.standardSchemaConverter?.(schema, context) ??
        convertedApart(schema, context.schemaType, taken, converted),
    });
  } finally {
    for (const undo of undos.reverse()) undo();
  }
  const describe = ([type, name]: [Class, string]): [Class, Described] => {
    const schema = (document.components?.schemas?.[name] ?? {}) as JsonSchema;
    return [type, { name, schema, sides: sides.get(type) as Set<Side>, options: apiPropertiesOf(type) }];
  };
  return { document, described: new Map([...names].map(describe)) };
}

/**
 * A Standard Schema names its definitions by itself, so they could overwrite those of other classes.
 *
 * @param converted The names given so far, by the schema's text and its own name for the definition.
 */
function convertedApart(
  given: unknown,
  side: Side,
  taken: Set<string>,
  converted: Map<string, string>,
): { schema: JsonSchema; components: Record<string, JsonSchema> } | undefined {
  const { vendor, jsonSchema } = (given as StandardSchema<unknown>)['~standard'];
  if (vendor !== 'builder-for') return undefined;
  const whole = jsonSchema[side]({ target: 'openapi-3.0' });
  const text = JSON.stringify(whole);
  const nameOf = (own: string): string => {
    const name = converted.get(text + own) ?? freeName(own, (each) => taken.has(each));
    converted.set(text + own, name);
    taken.add(name);
    return name;
  };
  for (const node of objectsIn(whole)) {
    if (typeof node.$ref === 'string')
      node.$ref = `${SCHEMAS_AT}/${nameOf(node.$ref.slice(node.$ref.lastIndexOf('/') + 1))}`;
  }
  const { $defs = {}, ...schema } = whole;
  const definitions = Object.entries($defs as Record<string, JsonSchema>);
  return { schema, components: Object.fromEntries(definitions.map(([own, each]) => [nameOf(own), each])) };
}
