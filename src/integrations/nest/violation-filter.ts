import { type ArgumentsHost, Catch, type ExceptionFilter, type HttpServer, Logger } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { throwError } from 'rxjs';
import { ConstraintViolationError } from '../../report/violation-error.js';
import type { Setup } from './setup.js';

/** For a violation that the interceptor does not see, such as a guard's or a middleware's. */
export class ViolationFilter implements ExceptionFilter<ConstraintViolationError> {
  constructor(
    private readonly setup: Setup,
    private readonly adapter: HttpServer,
  ) {}

  catch(error: ConstraintViolationError, host: ArgumentsHost): unknown {
    const type: string = host.getType();
    if (type === 'http')
      return new BaseExceptionFilter(this.adapter).catch(this.setup.exceptionFor(error, host), host);
    if (type === 'graphql') throw this.setup.exceptionFor(error, host);
    // A hybrid application shares its filters. Its messages get what Nest gives for any unknown error.
    new Logger('ExceptionsHandler').error(error);
    return throwError(() => ({ status: 'error', message: 'Internal server error' }));
  }
}

Catch(ConstraintViolationError)(ViolationFilter);
