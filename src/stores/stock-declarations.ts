/** Turns what class-validator's decorators stored into declarations with the same meaning. */
import {
  IsOptional,
  registerDecorator,
  type ValidationArguments,
  type ValidatorConstraintInterface,
} from 'class-validator';
import { classOf, type Class } from '../support/class.js';
import { sourceOf } from '../constructors/tokens.js';
import { definitionError } from '../support/definition-error.js';
import { extend } from '../support/extend.js';
import type { Declaration } from '../rules/declaration.js';
import { Default } from '../rules/groups.js';
import { quickTestIn } from '../rules/meanings.js';
import type { Attributes, Rule, Site, StockDetails, Verdict } from '../rules/rule.js';
import { renderStockMessage, type StockMessage } from '../rules/stock/message.js';
import { elementsOf, isAsyncFunction, isObject, isOfKind, isThenable } from '../model/types/kinds.js';
import { LISTS } from '../model/types/shape.js';
import { defaultMessageIn, type Recognised, recognised } from './stock-built-ins.js';
import { ownMetadata, store, type Metadata } from './validator-store.js';

const NESTING_MESSAGE = 'nested property $property must be either object or array';

type Condition = Declaration['condition'];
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
    case 'conditionalValidation':
      return [
        { ...base, condition: metadata.constraints[0] as Condition, optional: isStockOptional(metadata) },
      ];
    default:
      return validatorsOf(metadata).map((validator) => extend(base, { rule: ruleOf(metadata, validator) }));
  }
}

/**
 * Whether a condition is that of `@IsOptional`, whose name any other may take. One with the same
 * source only reads a property, so it can be asked which.
 */
export function isStockOptional({ constraints, propertyName }: Metadata): boolean {
  const condition = constraints[0] as (object: object) => boolean;
  return isStockSource(condition) && condition({ [propertyName]: 0 });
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
  const builtIn = wrapper && !validateIf ? recognised(name, metadata.constraints, wrapper) : undefined;
  const builtInTest = wrapper && builtIn && testOfBuiltIn(wrapper, metadata, builtIn);
  const test = (value: unknown, site: Site): Verdict => {
    if (validateIf && !validateIf(site.object, value)) return true;
    const args = builtInTest ? undefined : argumentsOf(metadata, value, site);
    const check = builtInTest ?? ((one: unknown): Verdict => validator().validate(one, args));
    return each && isOfKind(value, LISTS) ? allTrue(elementsOf(value).map(check)) : check(value);
  };
  return {
    name,
    attributes: attributesOf(metadata),
    missing: 'tested',
    async:
      registered.async || isAsyncFunction(Reflect.get(registered.target.prototype as object, 'validate')),
    test: builtInTest && !each ? builtInTest : test,
    isPure: builtIn !== undefined,
    meanings: builtIn?.meanings,
    stock: {
      each,
      testOne: builtInTest,
      builtIn,
      hasOwnMessage: Boolean(metadata.message),
      defaultMessage:
        wrapper && !validateIf ? () => defaultMessageIn(wrapper, metadata.constraints) : undefined,
      describe:
        wrapper && builtIn && !metadata.message
          ? builtInDescriber(metadata, wrapper)
          : describer(metadata, (args) => validator().defaultMessage?.(args) ?? ''),
    },
  };
}

function testOfBuiltIn(
  wrapper: ValidatorConstraintInterface,
  { constraints }: Metadata,
  { meanings, isProven }: Recognised,
): (value: unknown) => Verdict {
  const quickTest = isProven && quickTestIn(meanings);
  const args = { constraints } as ValidationArguments;
  return (value) => {
    if (quickTest && typeof value === 'string' && quickTest(value)) return true;
    try {
      return wrapper.validate(value, args);
    } catch {
      // Some throw on odd input, as `isEmail` does on half a surrogate pair.
      return false;
    }
  };
}

/**
 * class-validator wraps a validator object in a class that has no state. We call its prototype,
 * as the default container searches a list of all instances at every call.
 */
export function plainWrapper({ target }: Registered): ValidatorConstraintInterface | undefined {
  return isStockSource(target) ? (target.prototype as ValidatorConstraintInterface) : undefined;
}

let stockSources: string[] | undefined;

/** Whether it is that wrapper, or the condition of `@IsOptional`. A minifier changes their text, so a probe shows it. */
function isStockSource(callable: object): boolean {
  return (stockSources ??= sourcesOfProbe()).includes(sourceOf(callable));
}

function sourcesOfProbe(): [optional: string, wrapper: string] {
  class Probe {}
  IsOptional()(Probe.prototype, '');
  registerDecorator({ target: Probe, propertyName: '', validator: { validate: () => true } });
  const [optional, rule] = ownMetadata(Probe).splice(0) as [Metadata, Metadata];
  return [sourceOf(optional.constraints[0] as object), sourceOf(rule.constraintCls)];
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
    isPure: true,
    meanings: [{ is: 'nestable' }],
    stock: {
      each: metadata.each,
      hasOwnMessage: !String(metadata.message).includes(NESTING_MESSAGE),
      describe: describer(metadata, ''),
    },
  };
}

function describer(metadata: Metadata, fallback: StockMessage): (value: unknown, site: Site) => string {
  return (value, site) =>
    renderStockMessage(metadata.message || fallback, argumentsOf(metadata, value, site));
}

/** A built-in message never quotes the value, so the last one can be used again. */
function builtInDescriber(
  metadata: Metadata,
  wrapper: ValidatorConstraintInterface,
): StockDetails['describe'] {
  let last: { template: string; property: string; text: string } | undefined;
  return (value, site) => {
    const { property } = site;
    const template =
      wrapper.defaultMessage?.({ value, constraints: metadata.constraints } as ValidationArguments) ?? '';
    if (last?.template !== template || last.property !== property) {
      last = { template, property, text: renderStockMessage(template, argumentsOf(metadata, value, site)) };
    }
    return last.text;
  };
}

function argumentsOf({ constraints }: Metadata, value: unknown, site: Site): ValidationArguments {
  const { object, property } = site;
  return { targetName: classOf(object).name, property, object, value, constraints };
}

function attributesOf({ constraints, context }: { constraints?: unknown[]; context?: unknown }): Attributes {
  return { constraints: constraints ?? [], ...(context !== undefined && { context }) };
}
