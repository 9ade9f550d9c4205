/**
 * What Nest's pipe does between making an instance and returning it differs by version, so its own
 * `transform` does that. It is given an empty class, and its steps are redirected to our instance:
 *
 * ```
 * Nest's transform({})                       what happens
 * entity = plainToInstance(Empty, {})        nothing of note
 * errors = this.validate(entity, options)    our errors, or pipe.validate(instance)
 * throw this.exceptionFactory(errors)        the pipe's own, with whatever this version does first
 * ```
 */
import { ValidationPipe as StockPipe, type ArgumentMetadata } from '@nestjs/common';
import type { ValidationError, ValidatorOptions } from 'class-validator';
import type { Class } from '../../../support/class.js';

class Empty {}

export interface Steps {
  closeArrayGaps?(value: unknown): void;
  findNestedBinaryValues?(object: unknown): unknown;
  validate(object: object, options: ValidatorOptions): unknown;
  exceptionFactory(errors: ValidationError[]): unknown;
}

/**
 * Rejects as the stock pipe would, if the instance is invalid.
 *
 * @param errors What the pipe's options have found, if it has been validated.
 */
export async function endAsStock(
  pipe: Steps,
  instance: object,
  type: Class,
  metadata: ArgumentMetadata,
  errors?: ValidationError[],
): Promise<void> {
  const steps: Steps = {
    closeArrayGaps: (value) =>
      value instanceof Empty && !errors ? pipe.closeArrayGaps?.(instance) : undefined,
    findNestedBinaryValues: () => (errors ? [] : pipe.findNestedBinaryValues?.(instance)),
    validate: (_empty, options) =>
      errors ? withTargetsAsAsked(errors, options) : pipe.validate(instance, options),
    exceptionFactory: (found) => pipe.exceptionFactory(found),
  };
  const redirected = Object.assign(Object.create(pipe) as StockPipe, steps, {
    expectedType: Empty,
    transformOptions: undefined,
    isTransformEnabled: true,
  });
  // A constructor may return another object. Nest then gives that a `constructor`, so that it is validated.
  const isOfOtherClass = instance.constructor !== type;
  if (isOfOtherClass) instance.constructor = type;
  await StockPipe.prototype.transform.call(redirected, {}, metadata);
  // The versions that have this method take it off again.
  if (isOfOtherClass && 'stripParentErrorValues' in pipe) Reflect.deleteProperty(instance, 'constructor');
}

/** Later versions turn the default of `validationError.target` off. */
function withTargetsAsAsked(errors: ValidationError[], options: ValidatorOptions): ValidationError[] {
  const { target = true } = options.validationError ?? {};
  for (const error of target === true ? [] : errors) {
    delete error.target;
    withTargetsAsAsked(error.children ?? [], options);
  }
  return errors;
}
