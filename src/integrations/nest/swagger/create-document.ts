import type { INestApplication } from '@nestjs/common';
import { SwaggerModule, type OpenAPIObject, type SwaggerDocumentOptions } from '@nestjs/swagger';
import type { Class, Properties } from '../../../model/class.js';
import type { JsonSchema } from '../../../model/rules/rule.js';
import { entriesOf, isObject, kindOf } from '../../../model/types/kinds.js';
import { parseSettingsOf } from '../../../plan/read-policy.js';
import { rootPlanOf } from '../../../plan/root-plan.js';
import { classSchema } from '../../../schema/class-schema.js';
import { freeName, type JsonSchemaOptions } from '../../../schema/definitions.js';
import { inOpenApi30 } from '../../../schema/targets.js';
import { groupsFor, schemaOfShape } from '../../../schema/to-json-schema.js';
import { describedList } from '../list-body.js';
import { apiNameOf, apiPropertiesOf, rename } from './api-metadata.js';
import { MARK } from './api-property.js';
import { Components, SCHEMAS_AT, type Described } from './components.js';
import { completeParameter, mark, parametersOf, type Marked } from './parameters.js';
import { usageIn, type Side, type Usage } from './usage.js';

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
    const list = describedList(type);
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

/** Runs @nestjs/swagger, with a name of its own for each class and a mark on each parameter. */
function scan(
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
  let document: OpenAPIObject;
  try {
    document = SwaggerModule.createDocument(app, config, {
      ...options,
      extraModels: [...(options.extraModels ?? []), ...names.keys()],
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

/** The names of the schemas that the document's other parts, or these roots, lead to. */
function namesReached(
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

function objectsIn(holder: unknown): Properties[] {
  const found = new Set([holder]);
  for (const each of found) for (const [, held] of entriesOf(each)) if (isObject(held)) found.add(held);
  return [...found].filter((each): each is Properties => kindOf(each) === 'record');
}

/** @nestjs/swagger asks a Standard Schema for OpenAPI 3.0, whatever the document's version. */
function toNumericBounds(schema: Properties): void {
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    if (schema[exclusive] !== true) continue;
    schema[exclusive] = schema[bound];
    Reflect.deleteProperty(schema, bound);
  }
}
