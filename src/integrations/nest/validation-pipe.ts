import {
  ValidationPipe as StockPipe,
  type ArgumentMetadata,
  type PipeTransform,
  type ValidationPipeOptions as StockOptions,
} from '@nestjs/common';
import { plainToInstance, type ClassConstructor } from 'class-transformer';
import type { ValidationError } from 'class-validator';
import { kindOf } from '../../model/types/kinds.js';
import { kindOfType } from '../../model/types/shape.js';
import { isIdOf, isObjectType, strictTypeOf } from './argument-types.js';
import { bodyBehind } from './bodies.js';
import { refuseUnsupported, requestOptionsOf, type ValidationPipeOptions } from './options.js';
import { RequestParser } from './request-parser.js';
import { Slot } from './slot.js';
import { toValidationErrors } from './validation-errors.js';

const STATE = new Slot<{
  readonly options: ValidationPipeOptions;
  readonly parser: RequestParser;
  readonly exceptionFor: (errors: ValidationError[]) => unknown;
}>();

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
  /** It takes options of Nest's own type too, and throws a `TypeError` for those that it cannot honour. */
  constructor(given: ValidationPipeOptions | StockOptions = {}) {
    refuseUnsupported(given);
    const options = given as ValidationPipeOptions;
    const { errorHttpStatusCode, disableErrorMessages, errorFormat, maxErrorMessagesLength } = options;
    const forResponse = { errorHttpStatusCode, disableErrorMessages, errorFormat, maxErrorMessagesLength };
    STATE.set(this, {
      options,
      parser: new RequestParser(requestOptionsOf(options)),
      exceptionFor: options.exceptionFactory ?? new StockPipe(forResponse).createExceptionFactory(),
    });
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- what it throws must be a rejection
  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { options, parser, exceptionFor } = STATE.get(this);
    const argument = strictTypeOf(metadata, options);
    if (!argument) return options.transform ? withoutRules(value, metadata) : value;
    if (isIdOf(argument, value, metadata)) return value;
    const { type } = argument;
    const isAbsent = value === undefined || (value === '' && type !== String);
    if (isAbsent && kindOfType(type) && argument !== bodyBehind(metadata.metatype ?? Object))
      return undefined;

    return parser.read(argument, value, metadata, (violations) =>
      exceptionFor(toValidationErrors(violations, metadata.data ?? metadata.type, options)),
    );
  }
}

/** Nothing says which keys such a class takes, so under `transform` it gets them all, as from the stock pipe. */
function withoutRules(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
  const isMade = type !== 'custom' && isObjectType(metatype) && kindOf(value) === 'record';
  return isMade ? plainToInstance(metatype as ClassConstructor<object>, value) : value;
}
