/** Carries out check plans of the stock policy, inside class-validator's own executor. */
import { type ValidationArguments, ValidationError } from 'class-validator';
import { ValidationExecutor } from 'class-validator/cjs/validation/ValidationExecutor.js';
import type { Properties } from '../../../support/class.js';
import { isMissing, isThenable } from '../../../model/types/kinds.js';
import {
  type Stages,
  stockCheckPlanOf,
  type StockCheckPolicy,
  type StockRule,
  type StockValidator,
} from '../../../plan/stock/check-plan.js';
import { passesPurely } from '../../../validation/walk/check-rules.js';
import { compiledStockCheck } from './compiled.js';
import { type Collection, elementsOf, isCollection } from './plain-data.js';

type Condition = (object: object, value: unknown) => unknown;
type Failure = ReturnType<ValidationExecutor['generateValidationError']>;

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
      const stages = passesPurely(pure, value) ? rest : all;
      if (stages) this.perform(object, value, stages, errors);
    }
  }

  /** In a bundle this executor may be of a second copy of class-validator, with another `ValidationError`. */
  override stripEmptyErrors(errors: ValidationError[]): ValidationError[] {
    const kept = super.stripEmptyErrors(errors);
    for (const error of kept)
      if (!(error instanceof ValidationError)) Object.setPrototypeOf(error, ValidationError.prototype);
    return kept;
  }

  /**
   * `performValidations`, less the lists and the error that it makes for each valid value. It wins
   * the benchmark's "custom rules" and "`@ValidateIf`".
   */
  perform(object: object, value: unknown, stages: Stages, errors: ValidationError[]): void {
    const { name, conditions, defined, rules, nested, asGiven } = stages;
    if (asGiven) return this.performValidations(object, value, name, ...asGiven, errors);

    let isChecked = true;
    for (const { constraints } of conditions)
      if (!(constraints as [Condition])[0](object, value)) isChecked = false;
    if (!isChecked) return;

    let error: Failure | undefined;
    for (const rule of defined) error = this.apply(rule, object, value, error);
    if (!this.skips(value)) {
      for (const rule of rules) error = this.apply(rule, object, value, error);
      if (nested.length > 0)
        this.nestedValidations(value, nested, (error ??= this.generateValidationError(object, value, name)));
    }
    if (error) errors.push(error);
  }

  private skips(value: unknown): boolean {
    if (!isMissing(value)) return false;
    const { skipMissingProperties, skipNullProperties, skipUndefinedProperties } = this.policy.options;
    return (
      skipMissingProperties === true ||
      (value === null ? skipNullProperties : skipUndefinedProperties) === true
    );
  }

  /** Returns the property's error, which is made once a rule fails or is async. */
  private apply(
    { entry, validators }: StockRule,
    object: object,
    value: unknown,
    error: Failure | undefined,
  ): Failure | undefined {
    if (entry.validateIf && !entry.validateIf(object, value)) return error;
    const { propertyName: property, constraints } = entry;
    for (const validator of validators) {
      if (error && this.policy.options.stopAtFirstError && Object.keys(error.constraints).length > 0) break;
      const args = { targetName: object.constructor.name, property, object, value, constraints };
      const verdict: unknown =
        entry.each && isCollection(value)
          ? verdictOnEach(validator, args)
          : validator.instance.validate(value, args);
      if (verdict === true) continue;

      const { constraints: failed } = (error ??= this.generateValidationError(object, value, property));
      const conclude = (isValid: unknown): void => {
        if (isValid) return;
        const [name, message] = this.createValidationError(object, value, entry, validator);
        failed[name] = message;
      };
      if (verdict instanceof Pending)
        this.awaitingPromises.push(verdict.all.then((all) => conclude(all.every(Boolean))));
      else if (isThenable(verdict)) this.awaitingPromises.push(verdict.then(conclude) as Promise<unknown>);
      else conclude(verdict);
    }
    return error;
  }
}

/** The verdicts on a collection's elements. One more `then` would change the order of the messages. */
class Pending {
  constructor(readonly all: Promise<unknown[]>) {}
}

function verdictOnEach(validator: StockValidator, args: ValidationArguments): boolean | Pending {
  const verdicts = elementsOf(args.value as Collection).map((element): unknown =>
    validator.instance.validate(element, args),
  );
  return verdicts.some(isThenable) ? new Pending(Promise.all(verdicts)) : verdicts.every(Boolean);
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
