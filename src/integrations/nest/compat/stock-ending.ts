/**
 * What Nest's pipe does between making an instance and returning it differs by version. So its own
 * code does that, on an empty stand-in, with each step turned to the instance that we have made.
 */
import { ValidationPipe as StockPipe, type ArgumentMetadata } from '@nestjs/common';
import type { ValidationError, ValidatorOptions } from 'class-validator';
import type { Class } from '../../../model/class.js';

class StandIn {}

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
      value instanceof StandIn && !errors ? pipe.closeArrayGaps?.(instance) : undefined,
    findNestedBinaryValues: () => (errors ? [] : pipe.findNestedBinaryValues?.(instance)),
    validate: (_standIn, options) =>
      errors ? withTargetsAsAsked(errors, options) : pipe.validate(instance, options),
    exceptionFactory: (found) => pipe.exceptionFactory(found),
  };
  const turned = Object.assign(Object.create(pipe) as StockPipe, steps, {
    expectedType: StandIn,
    transformOptions: undefined,
    isTransformEnabled: true,
  });
  // A constructor may return another object, which Nest then passes off as an instance.
  const isPassedOff = instance.constructor !== type;
  if (isPassedOff) instance.constructor = type;
  await StockPipe.prototype.transform.call(turned, {}, metadata);
  // The versions that have this method take the disguise off again.
  if (isPassedOff && 'stripParentErrorValues' in pipe) Reflect.deleteProperty(instance, 'constructor');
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
