/** Runs @nestjs/swagger, and learns which handler or class each part of its document comes from. */
import type { INestApplication } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { SwaggerModule, type OpenAPIObject, type SwaggerDocumentOptions } from '@nestjs/swagger';
import type { Undo } from '../../../instance/undo.js';
import type { Class, Properties } from '../../../support/class.js';
import { type Handler, handlersIn, isRoute } from '../routes.js';
import { apiNameOf, MARK, mark, rename } from './api-metadata.js';
import { partsOf, schemasOf } from './document-parts.js';
import { converterFor, isOurs } from './standard-schemas.js';

export interface Operation {
  readonly operation: Properties;
  /** Controllers that inherit a method share it. */
  readonly handlers: readonly Handler[];
}

export interface Scan {
  readonly document: OpenAPIObject;
  readonly operations: readonly Operation[];
}

export class Scanner {
  readonly #routes: readonly Handler[];

  constructor(
    private readonly app: INestApplication,
    private readonly config: Omit<OpenAPIObject, 'paths'>,
    private readonly options: SwaggerDocumentOptions,
  ) {
    this.#routes = handlersIn(app.get(ModulesContainer, { strict: false })).filter(isRoute);
  }

  /** Nest's own document. The user's `operationIdFactory` may count its calls, so it waits for the last scan. */
  draft(undos: readonly Undo[] = []): Scan {
    const options = { ...this.options };
    delete options.operationIdFactory;
    return this.#scan({ ...options, standardSchemaConverter: this.#withOurs(() => ({ schema: {} })) }, undos);
  }

  /** Of these classes, those that Nest's own document describes under their name. */
  describedAmong(types: readonly Class[]): Class[] {
    if (types.length === 0) return [];
    const schemas = schemasOf(this.draft(types.map(mark)).document);
    return types.filter((type, id) => schemas[apiNameOf(type)]?.[MARK] === id);
  }

  /** Nest's document with a schema for each of these classes, under the name given. */
  final(names: ReadonlyMap<Class, string>, taken: ReadonlySet<string>): Scan {
    const options = {
      ...this.options,
      extraModels: [...(this.options.extraModels ?? []), ...names.keys()],
      standardSchemaConverter: this.#withOurs(
        converterFor(this.config, new Set([...taken, ...names.values()])),
      ),
    };
    const renamed = [...names].filter(([type, name]) => name !== apiNameOf(type));
    return this.#scan(
      options,
      renamed.map(([type, name]) => rename(type, name)),
    );
  }

  #withOurs(
    convert: ReturnType<typeof converterFor>,
  ): Required<SwaggerDocumentOptions>['standardSchemaConverter'] {
    return (schema, context) =>
      this.options.standardSchemaConverter?.(schema, context) ??
      (isOurs(schema) ? convert(schema, context.schemaType) : undefined);
  }

  #scan(options: SwaggerDocumentOptions, undos: readonly Undo[]): Scan {
    const methods = [...new Set(this.#routes.map(({ method }) => method))];
    const all = [...undos, ...methods.map(mark)];
    let document: OpenAPIObject;
    try {
      document = SwaggerModule.createDocument(this.app, this.config, options);
    } finally {
      for (const undo of all.reverse()) undo();
    }
    const { paths, webhooks } = document as OpenAPIObject & { webhooks?: object };
    const marked = partsOf({ paths, webhooks }).filter((part) => MARK in part && 'responses' in part);
    const operations = marked.map((operation) => {
      const method = methods[operation[MARK] as number];
      Reflect.deleteProperty(operation, MARK);
      return { operation, handlers: this.#routes.filter((each) => each.method === method) };
    });
    return { document, operations };
  }
}
