import type { INestApplication } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import type { OpenAPIObject, SwaggerDocumentOptions } from '@nestjs/swagger';
import type { TypeSpec } from '../../../model/types/type-spec.js';
import { shapeToWrite } from '../../../payload/write/cast.js';
import type { JsonSchema } from '../../../rules/rule.js';
import type { JsonSchemaOptions } from '../../../schema/definitions.js';
import { groupsFor, schemaOfShape } from '../../../schema/to-json-schema.js';
import { STAND_IN } from '../bodies.js';
import { type Handler, returnTypeOf } from '../routes.js';
import { setupOf } from '../setup.js';
import { pluginMetadataOf } from './api-metadata.js';
import { Components } from './components.js';
import { isOpenApi30, toNullType, toNumericBounds } from './dialect.js';
import { namesReached, partsOf, schemasOf } from './document-parts.js';
import { MergePatches } from './merge-patch.js';
import { joinTwins, namesFor } from './names.js';
import { completeParameters } from './parameters.js';
import { bodyOf, describeResult, offerMultipart, standInsOf } from './payloads.js';
import { type Scan, Scanner } from './scan.js';
import { flattenedBy, usageOf } from './usage.js';

/** The options of `SwaggerModule.createDocument`, and those of `toJsonSchema` that your pipe has too. */
export interface DocumentOptions
  extends SwaggerDocumentOptions, Pick<JsonSchemaOptions, 'groups' | 'naming' | 'unknown' | 'onUnexpressed'> {
  /**
   * `documented` adds no property to a class that has some with `@ApiProperty` or from the compiler
   * plugin. Before version 12, @nestjs/swagger leaves no other trace of `@ApiHideProperty`. Default: `all`.
   */
  readonly properties?: 'all' | 'documented' | undefined;
}

/**
 * Takes the place of `SwaggerModule.createDocument`, and adds to its document. Each class in a body,
 * a query or a declared response shows its properties and constraints, with no `@ApiProperty`.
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
  const setup = setupOf(app.get(ModulesContainer, { strict: false }));
  const {
    groups = setup?.requestOptions.groups,
    naming = setup?.requestOptions.naming,
    unknown = setup?.requestOptions.unknown,
    onUnexpressed,
    properties = 'all',
    ...stockOptions
  } = options;
  if (properties !== 'all' && properties !== 'documented')
    throw new TypeError("The option 'properties' must be 'all' or 'documented'.");

  const scanner = new Scanner(app, config, stockOptions);
  const draft = scanner.draft();
  const usage = usageOf(
    draft.operations.flatMap(({ handlers }) => handlers),
    [config, { type: options.extraModels }],
    { requests: naming !== undefined && !setup?.isCompat, responses: naming !== undefined && !setup },
  );
  const stock = new Set(Object.keys(schemasOf(draft.document)));
  const names = namesFor(usage.all, stock, scanner);
  const scan = scanner.final(names, stock);
  const { document } = scan;
  const schemas = schemasOf(document);

  const ofClasses = new Set(names.values());
  // Our extra models may have described a named enum anew.
  for (const [name, schema] of Object.entries(schemasOf(draft.document)))
    if (!ofClasses.has(name)) schemas[name] = schema;

  // The classes that only we made it describe stay if something refers to them.
  const roots = Object.keys(schemas).filter(
    (name) => name !== STAND_IN && (stock.has(name) || !ofClasses.has(name)),
  );
  const used = namesReached(document, roots);
  const sources = { document, names, used, usage, addsProperties: properties === 'all' };
  const components = new Components({ groups, naming, unknown, onUnexpressed }, sources);
  for (const [type, name] of names)
    if (used.has(name)) components.refer({ type, groups: groupsFor(components.options) });
  complete(scan, components, [...usage.all].some(pluginMetadataOf));

  const kept = namesReached(document, roots);
  for (const name of Object.keys(schemas)) if (!kept.has(name)) Reflect.deleteProperty(schemas, name);
  joinTwins(document, names);
  for (const part of isOpenApi30(document) ? [] : partsOf(document)) {
    toNumericBounds(part);
    toNullType(part);
  }
  return document;
}

function complete({ document, operations }: Scan, components: Components, hasPlugin: boolean): void {
  const groups = groupsFor(components.options);
  const schemaOf = (type: TypeSpec): JsonSchema =>
    components.finished(schemaOfShape(shapeToWrite(type), groups, components));
  const patches: { schema?: JsonSchema }[] = [];

  for (const { operation, handlers } of operations) {
    const handler = handlers[0] as Handler;
    for (const each of flattenedBy(handler)) completeParameters(operation, each, groups, components);
    const [body, result] = [bodyOf(handler), returnTypeOf(handler.method)];
    if (result) describeResult(operation, handler, schemaOf(result), hasPlugin);
    if (!body) continue;
    offerMultipart(operation, handler, body);
    for (const media of standInsOf(operation)) {
      media.schema = schemaOf(body.type);
      if (body.isPatch) patches.push(media);
    }
  }
  const schemas = Object.assign(schemasOf(document), Object.fromEntries(components.all()));
  const merges = new MergePatches(schemas, components.finished, components.elementKeyOf);
  for (const media of patches) media.schema = merges.of(media.schema as JsonSchema);
}
