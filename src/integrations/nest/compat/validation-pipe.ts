import {
  Injectable,
  Optional,
  ValidationPipe as StockPipe,
  type ArgumentMetadata,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { instanceToPlain } from 'class-transformer';
import type { ValidationError, ValidatorOptions } from 'class-validator';
import { usesOurDecorators } from '../../../stores/authorship.js';
import type { Class } from '../../../support/class.js';
import { cachedPerClass } from '../../../support/model-cache.js';
import { Default } from '../../../rules/groups.js';
import { parseSettingsOf, type ParseOptions } from '../../../plan/read-policy.js';
import { stockCheckPolicyOf } from '../../../plan/stock/check-plan.js';
import { stockReadPlanOf, stockReadPolicyOf } from '../../../plan/stock/read-plan.js';
import { isListType, listTypeOf } from '../list-body.js';
import { RequestParser, type RequestOptions } from '../request-parser.js';
import { toValidationErrors } from '../validation-errors.js';
import { checkAsStock } from './check.js';
import { Derived } from './derived.js';
import { holdsPlainData, isLiteral, isOrdinaryResult } from './plain-data.js';
import { readAsStock } from './read.js';
import { endAsStock, type Steps } from './stock-ending.js';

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
  readonly #parseOptions: ParseOptions;
  readonly #hasOwnPackages: boolean;
  readonly #hasOwnSteps: boolean;
  readonly #readPolicy = new Derived(stockReadPolicyOf);
  readonly #checkPolicy = new Derived((options: ValidatorOptions | undefined) =>
    stockCheckPolicyOf(options ?? {}),
  );
  readonly #parser = new Derived(() => new RequestParser(this.#optionsForParse()));

  /** @param parseOptions For the classes that `parse` reads. */
  constructor(options?: ValidationPipeOptions, parseOptions: ParseOptions = {}) {
    super(options);
    parseSettingsOf(parseOptions);
    const isOverridden = (name: string): boolean =>
      Reflect.get(this, name) !== Reflect.get(StockPipe.prototype, name);
    this.#parseOptions = parseOptions;
    this.#hasOwnPackages =
      Boolean(options?.validatorPackage ?? options?.transformerPackage) || LOADERS.some(isOverridden);
    this.#hasOwnSteps = this.#hasOwnPackages || STEPS.some(isOverridden);
  }

  override async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const type = this.expectedType ?? metadata.metatype;
    const way =
      typeof type === 'function' && (metadata.type !== 'custom' || this.validateCustomDecorators)
        ? wayFor(type)
        : 'stock';
    if (way === 'parse') return this.#parse(type as Class, value, metadata);

    const policy = this.#readPolicy.for(this.transformOptions);
    const plan =
      way === 'plan' && !this.#hasOwnSteps && isLiteral(value) && stockReadPlanOf(type as Class, policy);
    const keys = plan && Object.keys(value);
    if (!plan || !keys || !holdsPlainData(value, keys)) return super.transform(value, metadata);

    const instance = readAsStock(plan, value, keys, policy.options);
    const isUsual =
      instance.constructor === type &&
      this.validate === ValidationPipe.prototype.validate &&
      isOrdinaryResult(instance);
    const found = isUsual ? checkAsStock(instance, this.#checkPolicy.for(this.validatorOptions)) : undefined;
    const errors = found instanceof Promise ? await found : found;
    if (errors?.length !== 0)
      await endAsStock(this as unknown as Steps, instance, type as Class, metadata, errors);

    if (this.isTransformEnabled) return instance;
    return Object.keys(this.validatorOptions).length > 1
      ? instanceToPlain(instance, this.transformOptions)
      : value;
  }

  protected override validate(
    object: object,
    options?: ValidatorOptions,
  ): Promise<ValidationError[]> | ValidationError[] {
    if (this.#hasOwnPackages || !options) return super.validate(object, options);
    return Promise.resolve(checkAsStock(object, stockCheckPolicyOf(options)));
  }

  async #parse(type: Class, value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    if (this.#hasOwnSteps && !this.toValidate({ ...metadata, metatype: type as never }))
      return super.transform(value, metadata);
    const result = await this.#parser
      .for(this.validatorOptions)
      .parse(listTypeOf(type) ?? type, value, metadata);
    if (result.ok) return result.value;
    const { stopAtFirstError, validationError } = this.validatorOptions;
    const options = { stopAtFirstError, validationError: { value: validationError?.value } };
    throw await this.exceptionFactory(
      toValidationErrors(result.violations, metadata.data ?? metadata.type, options),
    );
  }

  #optionsForParse(): RequestOptions {
    const { groups, always, whitelist, forbidNonWhitelisted } = this.validatorOptions;
    return {
      groups: groups?.length ? [...groups, ...(always ? [Default] : [])] : undefined,
      unknown: whitelist && forbidNonWhitelisted ? 'reject' : 'strip',
      coerce: this.transformOptions?.enableImplicitConversion,
      ...this.#parseOptions,
      whitelist,
    };
  }
}

// Nest makes the pipe itself for `@UsePipes(ValidationPipe)`, and some versions do not inherit this.
Optional()(ValidationPipe, undefined, 0);
Injectable()(ValidationPipe);

const UNCHECKED: readonly unknown[] = [String, Boolean, Number, Array, Object, Buffer, Date];

const wayFor = cachedPerClass((type): 'stock' | 'plan' | 'parse' => {
  if (UNCHECKED.includes(type)) return 'stock';
  return isListType(type) || usesOurDecorators(type) ? 'parse' : 'plan';
});
