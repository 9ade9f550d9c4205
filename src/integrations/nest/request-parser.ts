import { type ArgumentMetadata, UnsupportedMediaTypeException } from '@nestjs/common';
import { isMissing, isThenable } from '../../model/types/kinds.js';
import { shapeOfSpec } from '../../model/types/shape-of-spec.js';
import { preparePatch, prepareTypes } from '../../payload/prepare-types.js';
import { AWAITING, readRoot } from '../../payload/read-root.js';
import { asFormIfNested } from '../../payload/read/forms.js';
import { AS_DECLARED, withListing } from '../../plan/naming.js';
import { valueRead } from '../../plan/read-plan.js';
import { parseSettingsOf, withNamer, type ParseOptions, type ParseSettings } from '../../plan/read-policy.js';
import { refuseSpec } from '../../plan/root-plan.js';
import type { Result } from '../../report/violation.js';
import type { Class } from '../../support/class.js';
import { memoized } from '../../support/memoized.js';
import type { Eventually } from '../../validation/walk/passes.js';
import { type ArgumentType, noteChecked } from './bodies.js';
import { GRAPHQL_FIELDS, isGraphQlInput } from './graphql.js';
import { type Refusal, refuseIdlePatch, RequestPatch } from './patch-of.js';
import { currentRequest, hasBody, hasForm, type HttpRequest, type RequestState } from './request-state.js';
import { withUploads } from './uploads.js';

export interface RequestOptions extends ParseOptions {
  /** class-transformer's decorators alone admit no key. */
  readonly whitelist?: boolean | undefined;
}

/** Where a value comes from. `text` is a query or a form. */
type Source = 'body' | 'text' | 'param' | 'graphql';

/** Reads a handler's argument as `parse` does. Queries, params and forms are coerced. */
export class RequestParser {
  readonly #settings: Record<Source, ParseSettings>;

  constructor({ whitelist, ...options }: RequestOptions) {
    const body = parseSettingsOf(options, whitelist);
    this.#settings = {
      body,
      text: parseSettingsOf({ ...options, coerce: true }, whitelist),
      // A route's parameters are not named by the client.
      param: parseSettingsOf({ ...options, coerce: true, naming: undefined }, whitelist),
      graphql: withNamer(body, AS_DECLARED),
    };
  }

  /** The valid value. Otherwise it rejects with what `refusal` gives. */
  read(
    argument: ArgumentType,
    value: unknown,
    metadata: ArgumentMetadata,
    refusal: Refusal,
  ): Eventually<unknown> {
    const request = currentRequest();
    if (request) return this.#readIn(request, argument, value, metadata, refusal);
    const source = sourceOf(metadata);
    return read(argument, value, source, this.#settingsFor(argument, source), refusal);
  }

  /** Throws the definition errors that reading such an argument would, and generates its code. */
  prepare(argument: ArgumentType, metadata: ArgumentMetadata, isGraphQl: boolean): void {
    const settings = this.#settingsFor(argument, isGraphQl ? 'graphql' : sourceOf(metadata));
    if (!argument.isPatch) return prepareTypes([argument.type], settings);
    refuseIdlePatch(argument.type as Class, settings);
    preparePatch(argument.type as Class, settings);
  }

  async #readIn(
    { http, locale, context }: RequestState,
    argument: ArgumentType,
    value: unknown,
    metadata: ArgumentMetadata,
    refusal: Refusal,
  ): Promise<unknown> {
    const isBody = http !== undefined && metadata.type === 'body';
    const isForm = isBody && hasForm(http);
    const source = isForm ? 'text' : http ? sourceOf(metadata) : 'graphql';
    const usual = this.#settingsFor(argument, source);
    const settings = {
      ...usual.settings,
      locale: locale ?? usual.settings.locale,
      context: usual.settings.context ?? (await context?.()),
    };
    if (isBody) refuseUnread(value, http);
    const input =
      isForm && !metadata.data
        ? await withUploads(value, http, valueRead(shapeOfSpec(argument.type, refuseSpec), usual.policy))
        : value;
    return read(argument, input, source, { ...usual, settings }, refusal);
  }

  #settingsFor({ type }: ArgumentType, source: Source): ParseSettings {
    const settings = this.#settings[source];
    return isGraphQlInput(Array.isArray(type) ? type[0] : type) ? withGraphQlFields(settings) : settings;
  }
}

const withGraphQlFields = memoized((settings: ParseSettings) =>
  withNamer(settings, withListing(settings.policy.namer, GRAPHQL_FIELDS)),
);

function read(
  argument: ArgumentType,
  value: unknown,
  source: Source,
  settings: ParseSettings,
  refusal: Refusal,
): Eventually<unknown> {
  const { type, isPatch } = argument;
  noteChecked(argument);
  const sent = source === 'text' || source === 'param' ? asFormIfNested(value) : value;
  if (isPatch)
    return value instanceof RequestPatch ? value : new RequestPatch(type as Class, sent, settings, refusal);

  const conclude = (result: Result<unknown>): unknown =>
    result.ok ? result.value : rejection(refusal(result.violations));
  // As in the stock pipe, no body at all counts as an empty one.
  const result = readRoot(type, sent ?? (typeof type === 'function' ? {} : sent), settings, AWAITING);
  return isThenable(result) ? result.then(conclude) : conclude(result);
}

async function rejection(exception: unknown): Promise<never> {
  throw await exception;
}

/** Express passes over a body for which it has no parser, and the handler would take that for an empty one. */
function refuseUnread(value: unknown, request: HttpRequest): void {
  const isEmpty = isMissing(value) || Object.keys(value).length === 0;
  if (isEmpty && hasBody(request) && request.readableEnded === false)
    throw new UnsupportedMediaTypeException('This route reads no body of that Content-Type.');
}

function sourceOf({ type }: ArgumentMetadata): Source {
  return type === 'query' ? 'text' : type === 'param' ? 'param' : 'body';
}
