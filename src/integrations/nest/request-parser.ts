import type { ArgumentMetadata } from '@nestjs/common';
import type { TypeSpec } from '../../model/types/type-spec.js';
import { AWAITING, readRoot } from '../../payload/read-root.js';
import { asFormIfNested } from '../../payload/read/forms.js';
import { parseSettingsOf, type ParseOptions, type ParseSettings } from '../../plan/read-policy.js';
import type { Result } from '../../report/violation.js';
import type { Eventually } from '../../validation/walk/passes.js';

export interface RequestOptions extends ParseOptions {
  /** class-transformer's decorators alone admit no key. */
  readonly whitelist?: boolean | undefined;
}

/** Reads a handler's argument as `parse` does. Queries and params are coerced. */
export class RequestParser {
  readonly #forBody: ParseSettings;
  readonly #forQuery: ParseSettings;
  readonly #forParams: ParseSettings;

  constructor({ whitelist, ...options }: RequestOptions) {
    this.#forBody = parseSettingsOf(options, whitelist);
    this.#forQuery = parseSettingsOf({ ...options, coerce: true }, whitelist);
    // A route's parameters are not named by the client.
    this.#forParams = parseSettingsOf({ ...options, coerce: true, naming: undefined }, whitelist);
  }

  parse(type: TypeSpec, value: unknown, metadata: ArgumentMetadata): Eventually<Result<unknown>> {
    // As in the stock pipe, no body at all counts as an empty one.
    const input = value ?? (typeof type === 'function' ? {} : value);
    if (!isFromUrl(metadata)) return readRoot(type, input, this.#forBody, AWAITING);
    return readRoot(
      type,
      asFormIfNested(input),
      metadata.type === 'query' ? this.#forQuery : this.#forParams,
      AWAITING,
    );
  }
}

export function isFromUrl({ type }: ArgumentMetadata): boolean {
  return type === 'query' || type === 'param';
}
