/** Carries out check plans of the stock policy, inside class-validator's own executor. */
import { ValidationError } from 'class-validator';
import { ValidationExecutor } from 'class-validator/cjs/validation/ValidationExecutor.js';
import type { Properties } from '../../../support/class.js';
import { isThenable } from '../../../model/types/kinds.js';
import { type OnlyRule, stockCheckPlanOf, type StockCheckPolicy } from '../../../plan/stock/check-plan.js';
import { passesPurely } from '../../../validation/walk/check-rules.js';
import { compiledStockCheck } from './compiled.js';

class PlannedExecutor extends ValidationExecutor {
  declare private readonly policy: StockCheckPolicy;

  constructor(policy: StockCheckPolicy) {
    super(undefined, policy.options);
    this.policy = policy;
  }

  override execute(object: object, schema: string | undefined, errors: ValidationError[]): void {
    const type: unknown = object.constructor;
    const plan = typeof type === 'function' && stockCheckPlanOf(type, this.policy);
    if (!plan) return super.execute(object, schema, errors);
    const compiled = compiledStockCheck(plan);
    if (compiled) return compiled(object, this, errors);

    if (plan.isWhitelisted) this.whitelist(object, plan.entries, errors);
    for (const { name, pure, all, rest, skipsUndefined, skipsNull } of plan.properties) {
      const value = (object as Properties)[name];
      if (value === undefined ? skipsUndefined : value === null && skipsNull) continue;
      const entries = passesPurely(pure, value) ? rest : all;
      if (entries) this.performValidations(object, value, name, ...entries, errors);
    }
  }

  /** In a bundle this executor may be of a second copy of class-validator, with another `ValidationError`. */
  override stripEmptyErrors(errors: ValidationError[]): ValidationError[] {
    const kept = super.stripEmptyErrors(errors);
    for (const error of kept)
      if (!(error instanceof ValidationError)) Object.setPrototypeOf(error, ValidationError.prototype);
    return kept;
  }

  /** A shortcut past `performValidations`, which makes an error and several lists even for a valid value. */
  applyOnlyRule(
    object: object,
    value: unknown,
    { entry, registered }: OnlyRule,
    errors: ValidationError[],
  ): void {
    const { propertyName: property, constraints } = entry;
    const verdict: unknown = registered.instance.validate(value, {
      targetName: object.constructor.name,
      property,
      object,
      value,
      constraints,
    });
    if (verdict === true) return;

    const error = this.generateValidationError(object, value, property);
    const conclude = (isValid: unknown): void => {
      if (isValid) return;
      const [name, message] = this.createValidationError(object, value, entry, registered);
      error.constraints[name] = message;
    };
    errors.push(error);
    if (isThenable(verdict)) this.awaitingPromises.push(Promise.resolve(verdict.then(conclude)));
    else conclude(verdict);
  }
}

/** What class-validator's `validate` resolves to; a promise only if a rule is async. */
export function checkAsStock(
  object: object,
  policy: StockCheckPolicy,
): ValidationError[] | Promise<ValidationError[]> {
  const executor = new PlannedExecutor(policy);
  const errors: ValidationError[] = [];
  executor.execute(object, undefined, errors);
  if (executor.awaitingPromises.length > 0)
    return Promise.all(executor.awaitingPromises).then(() => executor.stripEmptyErrors(errors));
  return errors.length > 0 ? executor.stripEmptyErrors(errors) : errors;
}
