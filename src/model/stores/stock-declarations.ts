/** Turns what class-validator's decorators stored into declarations with the same meaning. */
import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { attempt } from '../attempt.js';
import { classOf, type Class } from '../class.js';
import { definitionError } from '../definition-error.js';
import { extend } from '../extend.js';
import type { Declaration } from '../rules/declaration.js';
import { Default } from '../rules/groups.js';
import type { Attributes, Rule, Site, Verdict } from '../rules/rule.js';
import { renderStockMessage, type StockMessage } from '../rules/stock-message.js';
import { builtInRule } from '../rules/stock-rules.js';
import { elementsOf, isAsyncFunction, isObject, isOfKind, isThenable } from '../types/kinds.js';
import { LISTS } from '../types/shape.js';
import { store, type Metadata } from './validator-store.js';

type Registered = ReturnType<typeof store.getTargetValidatorConstraints>[number];

export function stockDeclarations(metadata: Metadata): Declaration[] {
  const named = (metadata.groups as string[] | undefined) ?? [];
  const groups = metadata.always ? undefined : named.length > 0 ? named : [Default];
  const base: Declaration = { within: [], groups, stock: true };
  switch (metadata.type) {
    case 'whitelistValidation':
      return [base];
    case 'promiseValidation':
      return [{ ...base, awaited: true }];
    case 'nestedValidation':
      return [{ ...base, cascade: { entry: nestingRule(metadata) } }];
    case 'conditionalValidation': {
      const condition = metadata.constraints[0] as Declaration['condition'];
      return [{ ...base, condition, optional: metadata.name === 'isOptional' }];
    }
    default:
      return validatorsOf(metadata).map((validator) => extend(base, { rule: ruleOf(metadata, validator) }));
  }
}

function validatorsOf({ constraintCls, target, propertyName }: Metadata): Registered[] {
  const validators = store.getTargetValidatorConstraints(constraintCls);
  if (validators.length > 0) return validators;
  const problem = `${constraintCls.name} would never run. Put @ValidatorConstraint() on it.`;
  throw definitionError(target as Class, propertyName, problem);
}

function ruleOf(metadata: Metadata, registered: Registered): Rule {
  const { each = false, validateIf } = metadata as Partial<Metadata>;
  const name = registered.name || metadata.type;
  const wrapper = plainWrapper(registered);
  const validator = (): ValidatorConstraintInterface => wrapper ?? registered.instance;
  const bare = { constraints: metadata.constraints } as ValidationArguments;
  // A namesake's message function may throw without a real value. Then it is not the stock rule.
  const stockMessage = (): string | undefined => attempt(() => validator().defaultMessage?.(bare));
  const builtIn = validateIf ? undefined : builtInRule(name, constraintsOf(metadata), stockMessage);
  // Some stock rules throw on odd input, as `isEmail` does on half a surrogate pair.
  const stockCheck = (value: unknown): Verdict => attempt(() => validator().validate(value, bare)) ?? false;
  const judge = (value: unknown, site: Site): Verdict => {
    const args = builtIn ? bare : argumentsOf(metadata, value, site);
    const check = builtIn ? stockCheck : (one: unknown): Verdict => validator().validate(one, args);
    return each && isOfKind(value, LISTS) ? allTrue(elementsOf(value).map(check)) : check(value);
  };
  return {
    name,
    attributes: attributesOf(metadata),
    missing: 'tested',
    async:
      registered.async || isAsyncFunction(Reflect.get(registered.target.prototype as object, 'validate')),
    test: (value, site) =>
      (validateIf !== undefined && !validateIf(site.object, value)) || judge(value, site),
    fast: builtIn && (builtIn.fast ?? ((value, ref) => `${ref(stockCheck)}(${value})`)),
    stock: {
      each,
      builtIn,
      hasOwnMessage: Boolean(metadata.message),
      describe: describer(metadata, (args) => validator().defaultMessage?.(args) ?? ''),
    },
  };
}

/**
 * class-validator wraps a validator object in a class that has no state. We call its prototype,
 * as the default container searches a list of all instances at every call.
 */
function plainWrapper({ target }: Registered): ValidatorConstraintInterface | undefined {
  const isWrapper = String(target).includes('return validator.validate(value, validationArguments)');
  return isWrapper ? (target.prototype as ValidatorConstraintInterface) : undefined;
}

function allTrue(verdicts: Verdict[]): Verdict {
  if (!verdicts.some(isThenable)) return verdicts.every(Boolean);
  return Promise.all(verdicts as PromiseLike<boolean>[]).then((placed) => placed.every(Boolean));
}

function nestingRule(metadata: Metadata): Rule {
  return {
    name: metadata.type,
    attributes: attributesOf(metadata),
    missing: 'tested',
    test: (value) => value === undefined || isObject(value),
    fast: (value) => `typeof ${value}==='object'`,
    stock: { each: metadata.each, hasOwnMessage: true, describe: describer(metadata, '') },
  };
}

function describer(metadata: Metadata, fallback: StockMessage): (value: unknown, site: Site) => string {
  return (value, site) =>
    renderStockMessage(metadata.message || fallback, argumentsOf(metadata, value, site));
}

function argumentsOf({ constraints }: Metadata, value: unknown, site: Site): ValidationArguments {
  const { object, property } = site;
  return { targetName: classOf(object).name, property, object, value, constraints };
}

function constraintsOf(metadata: Metadata): unknown[] {
  return (metadata.constraints as unknown[] | undefined) ?? [];
}

function attributesOf(metadata: Metadata): Attributes {
  const context: unknown = metadata.context;
  return { constraints: constraintsOf(metadata), ...(context !== undefined && { context }) };
}
