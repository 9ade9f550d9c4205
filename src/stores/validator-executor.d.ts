declare module 'class-validator/cjs/validation/ValidationExecutor.js' {
  import type { ValidationError, ValidatorOptions } from 'class-validator';

  export class ValidationExecutor {
    awaitingPromises: Promise<unknown>[];
    constructor(validator: undefined, options: ValidatorOptions | undefined);
    execute(object: object, schema: string | undefined, errors: ValidationError[]): void;
    whitelist(object: object, byProperty: object, errors: ValidationError[]): void;
    performValidations(
      object: object,
      value: unknown,
      name: string,
      defined: readonly object[],
      others: readonly object[],
      errors: ValidationError[],
    ): void;
    nestedValidations(value: unknown, entries: readonly object[], error: ValidationError): void;
    generateValidationError(
      object: object,
      value: unknown,
      property: string,
    ): ValidationError & { constraints: Record<string, string> };
    createValidationError(
      object: object,
      value: unknown,
      entry: object,
      registered: object,
    ): [name: string, message: string];
    stripEmptyErrors(errors: ValidationError[]): ValidationError[];
  }
}
