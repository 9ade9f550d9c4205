import {
  Injectable,
  Optional,
  ValidationPipe as StockPipe,
  type ArgumentMetadata,
  type ValidationPipeOptions,
} from '@nestjs/common';
import type { ClassTransformOptions } from 'class-transformer';
import type { ValidationError, ValidatorOptions } from 'class-validator';
import type { Class } from '../../../support/class.js';
import { cachedPerClass } from '../../../support/model-cache.js';
import { Default } from '../../../rules/groups.js';
import { parseSettingsOf, type ParseOptions } from '../../../plan/read-policy.js';
import { stockCheckPolicyOf } from '../../../plan/stock/check-plan.js';
import { stockReadPlanOf, stockReadPolicyOf } from '../../../plan/stock/read-plan.js';
import { compatTypeOf, isIdOf } from '../argument-types.js';
import type { ArgumentType } from '../bodies.js';
import { RequestParser, type RequestOptions } from '../request-parser.js';
import { Slot } from '../slot.js';
import { toValidationErrors } from '../validation-errors.js';
import { checkAsStock } from './check.js';
import { Derived } from './derived.js';
import { holdsPlainData, isLiteral, isOrdinaryResult } from './plain-data.js';
import { readAsStock } from './read.js';
import { endAsStock, type Steps } from './stock-ending.js';
import { writeAsStock } from './write.js';

/** If a subclass overrides one of these, every value takes Nest's own way past it. */
const STEPS = [
  'toEmptyIfNil',
  'closeArrayGaps',
  'isPrimitive',
  'isBinary',
  'stripProtoKeys',
  'findNestedBinaryValues',
  'toValidate',
];
const LOADERS = ['loadValidator', 'loadTransformer'];

class State {
  readonly readPolicy = new Derived(stockReadPolicyOf);
  readonly checkPolicy = new Derived((options: ValidatorOptions | undefined) =>
    stockCheckPolicyOf(options ?? {}),
  );
  /** It is found out on first use, since a subclass's fields are set after our constructor has run. */
  hasOwnSteps: boolean | undefined;

  constructor(
    readonly hasOwnPackages: boolean,
    readonly parser: Derived<ValidatorOptions, RequestParser>,
    readonly naming: ParseOptions['naming'],
  ) {}
}

const STATE = new Slot<State>();

/**
 * NestJS's own pipe, faster. For classes with only class-validator's and class-transformer's
 * decorators it gives the same values and errors. A class that has one of ours, or leads to one that
 * has, is read by `parse`.
 *
 * @example
 * ```ts
 * import { ValidationPipe } from 'builder-for/nest/compat';
 *
 * app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
 * ```
 */
export class ValidationPipe extends StockPipe {
  /** @param parseOptions For the classes that `parse` reads. */
  constructor(options?: ValidationPipeOptions, parseOptions: ParseOptions = {}) {
    super(options);
    parseSettingsOf(parseOptions);
    const hasOwnPackages =
      Boolean(options?.validatorPackage ?? options?.transformerPackage) || overridesAny(this, LOADERS);
    const makeParser = (): RequestParser =>
      new RequestParser(requestOptionsFor(this.validatorOptions, this.transformOptions, parseOptions));
    STATE.set(this, new State(hasOwnPackages, new Derived(makeParser), parseOptions.naming));
  }

  override async transform(value: unknown, metadata: ArgumentMetadata): ReturnType<StockPipe['transform']> {
    const state = STATE.get(this);
    const hasOwnSteps = (state.hasOwnSteps ??= state.hasOwnPackages || overridesAny(this, STEPS));
    const type = this.expectedType ?? metadata.metatype;
    const way =
      typeof type === 'function' && (metadata.type !== 'custom' || this.validateCustomDecorators)
        ? wayFor(type)
        : 'stock';
    if (typeof way === 'object') {
      if (hasOwnSteps && !this.toValidate({ ...metadata, metatype: type }))
        return super.transform(value, metadata);
      if (isIdOf(way, value, metadata)) return value;
      const { stopAtFirstError, validationError } = this.validatorOptions;
      const options = {
        stopAtFirstError,
        naming: state.naming,
        validationError: { value: validationError?.value },
      };
      return state.parser
        .for(this.validatorOptions)
        .read(way, value, metadata, (violations) =>
          this.exceptionFactory(toValidationErrors(violations, metadata.data ?? metadata.type, options)),
        );
    }

    const policy = state.readPolicy.for(this.transformOptions);
    const plan = way === 'plan' && !hasOwnSteps && isLiteral(value) && stockReadPlanOf(type as Class, policy);
    const keys = plan && Object.keys(value);
    if (!plan || !keys || !holdsPlainData(value, keys)) return super.transform(value, metadata);

    const instance = readAsStock(plan, value, keys, policy.options);
    const checkPolicy = state.checkPolicy.for(this.validatorOptions);
    const isUsual =
      instance.constructor === type &&
      this.validate === ValidationPipe.prototype.validate &&
      isOrdinaryResult(instance, checkPolicy);
    const found = isUsual ? checkAsStock(instance, checkPolicy) : undefined;
    const errors = found instanceof Promise ? await found : found;
    if (errors?.length !== 0)
      await endAsStock(this as unknown as Steps, instance, type as Class, metadata, errors);

    if (this.isTransformEnabled) return instance;
    return Object.keys(this.validatorOptions).length > 1 ? writeAsStock(instance, policy) : value;
  }

  protected override validate(
    object: object,
    options?: ValidatorOptions,
  ): Promise<ValidationError[]> | ValidationError[] {
    if (STATE.get(this).hasOwnPackages || !options) return super.validate(object, options);
    return Promise.resolve(checkAsStock(object, stockCheckPolicyOf(options)));
  }
}

// Nest makes the pipe itself for `@UsePipes(ValidationPipe)`, and some versions do not inherit this.
Optional()(ValidationPipe, undefined, 0);
Injectable()(ValidationPipe);

const UNCHECKED: readonly unknown[] = [String, Boolean, Number, Array, Object, Buffer, Date];

const wayFor = cachedPerClass((type): 'stock' | 'plan' | ArgumentType =>
  UNCHECKED.includes(type) ? 'stock' : (compatTypeOf(type) ?? 'plan'),
);

function overridesAny(pipe: StockPipe, names: readonly string[]): boolean {
  return names.some((name) => Reflect.get(pipe, name) !== Reflect.get(StockPipe.prototype, name));
}

/** What the pipe's options ask of `parse`. */
export function requestOptionsFor(
  { groups, always, whitelist, forbidNonWhitelisted }: ValidatorOptions,
  transformOptions: ClassTransformOptions | undefined,
  parseOptions: ParseOptions,
): RequestOptions {
  return {
    groups: groups?.length ? [...groups, ...(always ? [Default] : [])] : undefined,
    unknown: whitelist && forbidNonWhitelisted ? 'reject' : 'strip',
    coerce: transformOptions?.enableImplicitConversion,
    ...parseOptions,
    whitelist,
  };
}
