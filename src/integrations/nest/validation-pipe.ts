import { ValidationPipe as StockPipe, type ArgumentMetadata, type PipeTransform } from '@nestjs/common';
import type { ValidationError } from 'class-validator';
import type { Class } from '../../model/class.js';
import { hasPayloadProperties } from '../../model/payload-model.js';
import { kindOfType } from '../../model/types/shape.js';
import type { TypeSpec } from '../../model/types/type-spec.js';
import { AWAITING, readRoot } from '../../payload/read-root.js';
import type { InternalOptions } from '../../payload/read/read-context.js';
import { parseOptionsOf, refuseUnsupported, type ValidationPipeOptions } from './options.js';
import { toValidationErrors } from './validation-errors.js';

const UNTYPED = new Set<unknown>([Object, Array, Set, Map, Buffer, Function]);

/**
 * Takes the place of NestJS's `ValidationPipe`, with its 400 response. Handlers get instances made
 * by `parse`. Queries and params are coerced, and unknown keys stripped.
 *
 * @example
 * ```ts
 * import { ValidationPipe } from 'builder-for/nest';
 *
 * app.useGlobalPipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true }));
 * ```
 */
export class ValidationPipe implements PipeTransform<unknown, unknown> {
  readonly #options: ValidationPipeOptions;
  readonly #parseOptions: InternalOptions;
  readonly #exceptionFor: (errors: ValidationError[]) => unknown;

  constructor(options: ValidationPipeOptions = {}) {
    refuseUnsupported(options);
    this.#options = options;
    this.#parseOptions = parseOptionsOf(options);
    const { errorHttpStatusCode, disableErrorMessages, errorFormat, maxErrorMessagesLength } = options;
    const forResponse = { errorHttpStatusCode, disableErrorMessages, errorFormat, maxErrorMessagesLength };
    this.#exceptionFor = options.exceptionFactory ?? new StockPipe(forResponse).createExceptionFactory();
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const options = this.#options;
    const type = this.#typeToRead(metadata);
    if (!type) return value;
    const coerce = isFromUrl(metadata) || options.transformOptions?.enableImplicitConversion === true;
    const isScalar = kindOfType(type) !== undefined;
    if (isScalar && (value === undefined || (value === '' && type !== String))) return undefined;

    // As in the stock pipe, no body at all counts as an empty one.
    const result = await readRoot(
      type,
      value ?? (typeof type === 'function' ? {} : value),
      { ...this.#parseOptions, coerce },
      AWAITING,
    );
    if (result.ok) return result.value;
    throw await this.#exceptionFor(
      toValidationErrors(result.violations, metadata.data ?? metadata.type, options),
    );
  }

  /** Nothing if the value is to be passed on as it is. */
  #typeToRead(metadata: ArgumentMetadata): TypeSpec | undefined {
    const { expectedType, validateCustomDecorators, whitelist, forbidUnknownValues } = this.#options;
    const type = metadata.metatype as Class | undefined;
    if (metadata.type === 'custom' && !validateCustomDecorators) return undefined;
    if (expectedType) return expectedType;
    if (typeof type !== 'function' || UNTYPED.has(type)) return undefined;
    if (kindOfType(type)) return isFromUrl(metadata) && metadata.data ? type : undefined;
    return whitelist || forbidUnknownValues || hasPayloadProperties(type) ? type : undefined;
  }
}

function isFromUrl({ type }: ArgumentMetadata): boolean {
  return type === 'query' || type === 'param';
}
