import type { INestApplication } from '@nestjs/common';
import type { OpenAPIObject, SwaggerDocumentOptions } from '@nestjs/swagger';
import type { JsonSchema } from '../../../rules/rule.js';
import { parseSettingsOf } from '../../../plan/read-policy.js';
import { rootPlanOf } from '../../../plan/root-plan.js';
import { classSchema } from '../../../schema/class-schema.js';
import type { JsonSchemaOptions } from '../../../schema/definitions.js';
import { inOpenApi30 } from '../../../schema/targets.js';
import { groupsFor, schemaOfShape } from '../../../schema/to-json-schema.js';
import { bodyBehind } from '../bodies.js';
import { MARK } from './api-property.js';
import { Components, SCHEMAS_AT } from './components.js';
import { namesReached, objectsIn, toNumericBounds } from './document-parts.js';
import { completeParameter, parametersOf } from './parameters.js';
import { scan } from './scan.js';
import { usageIn } from './usage.js';

/** The options of `SwaggerModule.createDocument`, and those of `toJsonSchema` that your pipe has too. */
export interface DocumentOptions
  extends
    SwaggerDocumentOptions,
    Pick<JsonSchemaOptions, 'groups' | 'naming' | 'unknown' | 'onUnexpressed'> {}

/**
 * Takes the place of `SwaggerModule.createDocument`. Each class in a body, a query or a declared
 * response shows its properties and constraints, with no `@ApiProperty`. What that says wins.
 *
 * @example
 * ```ts
 * const config = new DocumentBuilder().setTitle('Shop').build();
 * SwaggerModule.setup('api', app, createDocument(app, config));
 * ```
 */
export function createDocument(
  app: INestApplication,
  config: Omit<OpenAPIObject, 'paths'>,
  options: DocumentOptions = {},
): OpenAPIObject {
  const { groups, naming, unknown, onUnexpressed, ...stockOptions } = options;
  const schemaOptions = { groups, naming, unknown, onUnexpressed };
  const usage = usageIn(app, [config, { type: options.extraModels }]);
  const marked = parametersOf(usage.flattened, schemaOptions);
  const { document, described } = scan(app, config, stockOptions, usage, marked);
  const schemas = ((document.components ??= {}).schemas ??= {}) as Record<string, JsonSchema>;

  // The classes that we made it describe stay only if something refers to them.
  const asked = [...(options.extraModels ?? []), ...usage.extraModels].flatMap(
    (type) => described.get(type)?.name ?? [],
  );
  const ofClasses = new Set([...described.values()].map(({ name }) => name));
  const rootNames = [...asked, ...Object.keys(schemas).filter((name) => !ofClasses.has(name))];
  const used = namesReached(document, schemas, rootNames);
  const others = Object.fromEntries(Object.entries(schemas).filter(([name]) => used.has(name)));

  const components = new Components(schemaOptions, described, others);
  const isOpenApi30 = document.openapi.startsWith('3.0');
  const finished = (schema: JsonSchema): JsonSchema =>
    JSON.parse(
      JSON.stringify(isOpenApi30 ? inOpenApi30(schema, (reference) => components.at(reference)) : schema),
    ) as JsonSchema;
  const named = groupsFor(schemaOptions);
  const lists = new Map<unknown, JsonSchema>();
  for (const [type, { name }] of [...described].filter(([, each]) => used.has(each.name))) {
    const list = bodyBehind(type)?.type;
    if (!list) components.refer({ type, groups: named });
    else
      lists.set(
        `${SCHEMAS_AT}/${name}`,
        schemaOfShape(rootPlanOf(list, parseSettingsOf(undefined).policy).value.shape, named, components),
      );
  }

  for (const node of objectsIn(document.paths)) {
    const source = marked[node[MARK] as number];
    const list = lists.get(node.$ref);
    if (source) {
      completeParameter(node, source, classSchema({ type: source.type, groups: named }, components, 'input'));
      node.schema = finished(node.schema as JsonSchema);
    } else if (list) {
      delete Object.assign(node, finished(list)).$ref;
    }
  }

  for (const [name, schema] of components.schemas) schemas[name] = finished(schema);
  const kept = namesReached(document, schemas, rootNames);
  for (const name of Object.keys(schemas)) if (!kept.has(name)) Reflect.deleteProperty(schemas, name);
  if (!isOpenApi30) for (const node of objectsIn(document)) toNumericBounds(node);
  return document;
}
