import {
  ValidationPipe as StockPipe,
  type ArgumentMetadata,
  type PipeTransform,
  type ValidationPipeOptions as StockOptions,
} from '@nestjs/common';
import { plainToInstance, type ClassConstructor } from 'class-transformer';
import type { ValidationError } from 'class-validator';
import type { Class } from '../../support/class.js';
import { hasPayloadProperties } from '../../model/payload-model.js';
import { builtInShape } from '../../model/types/defined-shape.js';
import { isThenable, kindOf } from '../../model/types/kinds.js';
import { kindOfType } from '../../model/types/shape.js';
import type { TypeSpec } from '../../model/types/type-spec.js';
import { isListType, listTypeOf } from './list-body.js';
import { refuseUnsupported, requestOptionsOf, type ValidationPipeOptions } from './options.js';
import { isFromUrl, RequestParser } from './request-parser.js';
import { toValidationErrors } from './validation-errors.js';

const UNTYPED = new Set<unknown>([Object, Array, Set, Map, Buffer, Function]);

/**
 * A strict pipe for NestJS, whose 400 response has the usual form. Handlers get instances made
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
  readonly #parser: RequestParser;
  readonly #exceptionFor: (errors: ValidationError[]) => unknown;

  /** It takes options of Nest's own type too, and throws a `TypeError` for those that it cannot honour. */
  constructor(given: ValidationPipeOptions | StockOptions = {}) {
    refuseUnsupported(given);
    const options = (this.#options = given as ValidationPipeOptions);
    this.#parser = new RequestParser(requestOptionsOf(options));

    const { errorHttpStatusCode, disableErrorMessages, errorFormat, maxErrorMessagesLength } = options;
    const forResponse = { errorHttpStatusCode, disableErrorMessages, errorFormat, maxErrorMessagesLength };
    this.#exceptionFor = options.exceptionFactory ?? new StockPipe(forResponse).createExceptionFactory();
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const options = this.#options;
    const type = this.#typeToRead(metadata);
    if (!type) return this.#withoutRules(value, metadata);
    const isScalar = kindOfType(type) !== undefined;
    if (isScalar && (value === undefined || (value === '' && type !== String))) return undefined;

    const read = this.#parser.parse(type, value, metadata);
    const result = isThenable(read) ? await read : read;
    if (result.ok) return result.value;
    throw await this.#exceptionFor(
      toValidationErrors(result.violations, metadata.data ?? metadata.type, options),
    );
  }

  /** Nothing says which keys such a class takes, so under `transform` it gets them all, as from the stock pipe. */
  #withoutRules(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    const isClass =
      type !== 'custom' && typeof metatype === 'function' && !UNTYPED.has(metatype) && !kindOfType(metatype);
    const isMade = this.#options.transform && isClass && kindOf(value) === 'record';
    return isMade ? plainToInstance(metatype as ClassConstructor<object>, value) : value;
  }

  /** Nothing if there are no rules to read the value by. */
  #typeToRead(metadata: ArgumentMetadata): TypeSpec | undefined {
    const { expectedType, validateCustomDecorators, whitelist, forbidUnknownValues } = this.#options;
    const type = metadata.metatype as Class | undefined;
    if (metadata.type === 'custom' && !validateCustomDecorators) return undefined;
    if (expectedType) return expectedType;
    if (typeof type !== 'function' || UNTYPED.has(type)) return undefined;
    if (isListType(type)) return listTypeOf(type);
    if (builtInShape(type)) return undefined;
    if (kindOfType(type)) return isFromUrl(metadata) && metadata.data ? type : undefined;
    return whitelist || forbidUnknownValues || hasPayloadProperties(type) ? type : undefined;
  }
}
