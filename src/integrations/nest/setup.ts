/** What the module's options come to in one application. */
import {
  type ArgumentMetadata,
  type ArgumentsHost,
  type ExecutionContext,
  type PipeTransform,
  ValidationPipe as StockPipe,
  type ValidationPipeOptions as StockOptions,
} from '@nestjs/common';
import { VALIDATION_OPTIONS } from '../../plan/options.js';
import { type ParseOptions, parseSettingsOf, type ParseSettings } from '../../plan/read-policy.js';
import { hasCatalogues } from '../../report/messages.js';
import { translated } from '../../report/translate.js';
import type { ConstraintViolationError } from '../../report/violation-error.js';
import { type Properties, putOwn } from '../../support/class.js';
import { localeFor } from '../http.js';
import { compatTypeOf, isObjectType, strictTypeOf } from './argument-types.js';
import type { ArgumentType } from './bodies.js';
import { requestOptionsFor, ValidationPipe as CompatPipe } from './compat/validation-pipe.js';
import { hasGraphQl, isGraphQlInput } from './graphql.js';
import type { ModuleOptions } from './module-options.js';
import { requestOptionsOf, type ValidationPipeOptions } from './options.js';
import type { RequestOptions } from './request-parser.js';
import {
  currentRequest,
  duringRequest,
  hasBody,
  type HttpRequest,
  mediaTypeOf,
  type RequestState,
} from './request-state.js';
import { toValidationErrors } from './validation-errors.js';
import { ValidationPipe as StrictPipe } from './validation-pipe.js';

type MakeContext = (request: unknown, execution: ExecutionContext) => unknown;

const FOR_PARSE = [...VALIDATION_OPTIONS.filter((name) => name !== 'groups'), 'blank', 'naming'];

/** Nest runs no interceptor for a GraphQL field's resolver, unless it is asked to. */
const IN_GRAPHQL_FIELD: RequestState = { http: undefined, locale: undefined, context: undefined };

export class Setup implements PipeTransform {
  /** What the pipe asks of `parse`. */
  readonly requestOptions: RequestOptions;
  readonly settings: ParseSettings;
  readonly isCompat: boolean;
  private readonly options: ValidationPipeOptions;
  private readonly pipe: PipeTransform;
  private readonly makeContext: MakeContext | undefined;
  private readonly unprocessable: ReturnType<StockPipe['createExceptionFactory']>;

  constructor({ pipe = 'strict', context, ...given }: ModuleOptions<never>) {
    if (pipe !== 'strict' && pipe !== 'compat')
      throw new TypeError("The option 'pipe' must be 'strict' or 'compat'.");
    this.makeContext = typeof context === 'function' ? (context as MakeContext) : undefined;
    this.options = { ...given, context: this.makeContext ? undefined : context } as ValidationPipeOptions;
    this.isCompat = pipe === 'compat';
    if (this.isCompat) {
      const entries = Object.entries(this.options);
      const forParse: ParseOptions = Object.fromEntries(entries.filter(([name]) => FOR_PARSE.includes(name)));
      const stock: StockOptions = Object.fromEntries(entries.filter(([name]) => !FOR_PARSE.includes(name)));
      this.pipe = new CompatPipe(stock, forParse);
      this.requestOptions = requestOptionsFor(stock, stock.transformOptions, forParse);
    } else {
      this.pipe = new StrictPipe(this.options);
      this.requestOptions = requestOptionsOf(this.options);
    }
    const { groups, naming, codeGeneration } = this.requestOptions;
    this.settings = parseSettingsOf({ groups, naming, codeGeneration });

    const { disableErrorMessages, errorFormat, maxErrorMessagesLength } = this.options;
    const form = { disableErrorMessages, errorFormat, maxErrorMessagesLength, errorHttpStatusCode: 422 };
    this.unprocessable = new StockPipe(form).createExceptionFactory();
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const isInField = !currentRequest() && isGraphQlInput(metadata.metatype);
    return isInField
      ? duringRequest(IN_GRAPHQL_FIELD, (): unknown => this.pipe.transform(value, metadata))
      : this.pipe.transform(value, metadata);
  }

  /** Nothing if the pipe does not read such an argument by `parse`. */
  typeOf(metadata: ArgumentMetadata): ArgumentType | undefined {
    if (!this.isCompat) return strictTypeOf(metadata, this.options);
    const type = this.options.expectedType ?? metadata.metatype;
    return isObjectType(type) ? compatTypeOf(type) : undefined;
  }

  /** Nothing if the pipe needs no more than its argument. Async storage slows every promise once it is used. */
  stateFor(execution: ExecutionContext): RequestState | undefined {
    const { makeContext } = this;
    const isHttp = execution.getType() === 'http';
    const request = requestIn(execution);
    const locale = localeOf(request);
    const isUsual = isHttp && request && (!hasBody(request) || mediaTypeOf(request) === 'application/json');
    if (isUsual && !makeContext && locale === undefined && !hasGraphQl() && !currentRequest())
      return undefined;

    let made: { context: unknown } | undefined;
    const context = makeContext && (() => (made ??= { context: makeContext(request, execution) }).context);
    return { http: isHttp ? request : undefined, locale, context: request && context };
  }

  /** A 422 in the form of Nest's 400. */
  exceptionFor(error: ConstraintViolationError, host: ArgumentsHost): unknown {
    const violations = translated(error.violations, localeOf(requestIn(host)) ?? this.options.locale);
    const { stopAtFirstError } = this.options;
    const exception: unknown = this.unprocessable(
      toValidationErrors(violations, error.subject, { stopAtFirstError }),
    );
    putOwn(exception as object, 'cause', error, false);
    return exception;
  }
}

/** Apollo's context has the request as `req`, and Mercurius's in its reply. */
function requestIn(host: ArgumentsHost): HttpRequest | undefined {
  if (host.getType() === 'http') return host.getArgByIndex<HttpRequest>(0);
  const { req, request, reply } = host.getArgByIndex<Properties | undefined>(2) ?? {};
  const found = (req ?? request ?? (reply as Properties | undefined)?.request) as
    Partial<HttpRequest> | undefined;
  return found?.headers && (found as HttpRequest);
}

function localeOf(request: HttpRequest | undefined): string | undefined {
  const header = request?.headers['accept-language'];
  return header !== undefined && hasCatalogues() ? localeFor(String(header)) : undefined;
}

const setups = new WeakMap<object, Setup>();

/** @param modules The application's `ModulesContainer`. */
export function setupOf(modules: object): Setup | undefined {
  return setups.get(modules);
}

export function registerSetup(modules: object, setup: Setup): void {
  if (setups.has(modules))
    throw new TypeError(
      'BuilderForModule is imported twice. Import it in the root module alone: it is global.',
    );
  setups.set(modules, setup);
}
