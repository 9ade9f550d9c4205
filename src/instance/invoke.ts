/** Calls a class's constructor or factory. */
import type { Class } from '../support/class.js';
import { factoryAdvice } from '../constructors/construction.js';
import type { InstanceModel } from '../constructors/instance-model.js';
import { definitionError } from '../support/definition-error.js';
import { isObject } from '../model/types/kinds.js';
import { InvalidResult } from '../report/invalid.js';
import { ConstraintViolationError } from '../report/violation-error.js';
import type { Values } from './landing.js';

/** @param rest The arguments that belong to no property, each at its position. */
export function argumentsFor(
  { named, parameters, positions }: InstanceModel,
  values: Values,
  rest: readonly unknown[],
): unknown[] {
  const args = [...rest];
  if (named) args[0] = { ...(rest[0] as object | undefined), ...Object.fromEntries(values) };
  parameters.forEach((name, index) => (args[positions[index] as number] = values.get(name)));
  return args;
}

export function invoke({ model, factory }: InstanceModel, args: readonly unknown[]): object {
  const { type } = model;
  if (factory === undefined) return new (type as unknown as new (...args: unknown[]) => object)(...args);
  const made: unknown = Reflect.apply(Reflect.get(type, factory) as Class, type, args);
  if (isObject(made) && made instanceof type) return made;
  throw definitionError(
    type,
    factory,
    `a factory must return a ${type.name}, or throw. ${factoryAdvice(model)}`,
  );
}

/** A factory that validates, as one that uses a builder does, has found violations for us. */
export function invalidResultOf(error: unknown): InvalidResult {
  if (hasViolations(error)) return new InvalidResult(error.violations, error.subject);
  throw error;
}

export function hasViolations(error: unknown): error is ConstraintViolationError {
  return error instanceof ConstraintViolationError && error.violations.length > 0;
}
