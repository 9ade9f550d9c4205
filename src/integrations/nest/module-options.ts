import type { ExecutionContext, ValidationPipeOptions as StockOptions } from '@nestjs/common';
import type { ParseOptions } from '../../plan/read-policy.js';
import type { ValidationPipeOptions } from './options.js';

/** The request as `context` sees it, unless you give its parameter a type. */
export interface ModuleRequest {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly [property: string]: unknown;
}

/** The options of the chosen pipe, and a `context` made from the request. */
export type ModuleOptions<Request = ModuleRequest> = {
  /** Handed to your own constraints. A function is called once for a request, after the guards, and awaited. */
  readonly context?: ((request: Request, execution: ExecutionContext) => unknown) | object | undefined;
} & (
  | ({ readonly pipe?: 'strict' } & Omit<ValidationPipeOptions, 'context'>)
  | ({ readonly pipe: 'compat' } & StockOptions &
      Omit<ParseOptions, 'context' | 'groups' | 'unknown' | 'coerce'>)
);
