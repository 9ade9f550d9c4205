import type { ValidationPipeOptions as StockOptions } from '@nestjs/common';
import type { ValidationError } from 'class-validator';
import type { TypeSpec } from '../../model/types/type-spec.js';
import { VALIDATION_OPTIONS, type ValidationOptions } from '../../plan/options.js';
import type { ParseOptions } from '../../plan/read-policy.js';
import type { RequestOptions } from './request-parser.js';

/** The stock pipe's options that can be honoured, and those of `validate`. */
export interface ValidationPipeOptions extends ValidationOptions, Pick<ParseOptions, 'blank' | 'naming'> {
  /** Unknown keys are always stripped. This also strips those with only class-transformer's decorators. */
  readonly whitelist?: true;
  readonly forbidNonWhitelisted?: boolean;
  /** A class with rules always gives an instance. This makes one without rules do so too. */
  readonly transform?: true;
  /** `enableImplicitConversion` coerces the body, as queries and params always are. */
  readonly transformOptions?: { readonly enableImplicitConversion?: boolean };
  /** One message for each property. */
  readonly stopAtFirstError?: boolean;
  readonly strictGroups?: true;
  /** A class without rules gets no data, where otherwise its value is passed on as it is. */
  readonly forbidUnknownValues?: boolean;
  readonly exceptionFactory?: (errors: ValidationError[]) => unknown;
  /** Errors hold the refused value only if `value` is `true`, and never the object. */
  readonly validationError?: { readonly target?: false; readonly value?: boolean };
  readonly errorHttpStatusCode?: StockOptions['errorHttpStatusCode'];
  readonly disableErrorMessages?: boolean;
  readonly errorFormat?: 'list' | 'grouped';
  readonly maxErrorMessagesLength?: number;
  readonly validateCustomDecorators?: boolean;
  /** The type to read, where the compiler cannot tell: `[Item]` for a list. */
  readonly expectedType?: TypeSpec;
}

const PASSED_ON = [...VALIDATION_OPTIONS, 'blank', 'naming'] as const;

const ANY_VALUE = new Set([
  ...PASSED_ON,
  'forbidNonWhitelisted',
  'stopAtFirstError',
  'forbidUnknownValues',
  'exceptionFactory',
  'errorHttpStatusCode',
  'disableErrorMessages',
  'errorFormat',
  'maxErrorMessagesLength',
  'validateCustomDecorators',
  'expectedType',
  'transformOptions.enableImplicitConversion',
  'validationError.value',
]);

const ALWAYS_ON = new Set(['whitelist', 'transform', 'strictGroups', 'transformOptions.exposeDefaultValues']);

/** What the pipe's options ask of `parse`. */
export function requestOptionsOf(options: ValidationPipeOptions): RequestOptions {
  return {
    ...Object.fromEntries(PASSED_ON.map((name) => [name, options[name]])),
    unknown: options.forbidNonWhitelisted ? 'reject' : 'strip',
    coerce: options.transformOptions?.enableImplicitConversion === true,
    whitelist: options.whitelist,
  };
}

/** An option that would be ignored is refused, so that nobody relies on it. */
export function refuseUnsupported(options: object, prefix = ''): void {
  for (const [key, value] of Object.entries(options) as [string, unknown][]) {
    const name = prefix + key;
    if (value === undefined || ANY_VALUE.has(name)) continue;
    if (name === 'transformOptions' || name === 'validationError')
      refuseUnsupported(value as object, `${name}.`);
    else if (value !== ALWAYS_ON.has(name)) {
      const advice = name.startsWith('skip') ? 'Use PartialType or parsePatch.' : 'Remove it.';
      throw new TypeError(`builder-for's ValidationPipe cannot honour this value of '${name}'. ${advice}`);
    }
  }
}
