/**
 * What there is to check on one class under the stock policy, which is class-validator's. The plan
 * only finds the rules that plainly hold. All others are left to class-validator, which also words
 * every error.
 */
import type { ValidatorConstraintInterface, ValidatorOptions } from 'class-validator';
import { attempt } from '../../support/attempt.js';
import { ConstraintDefinitionError } from '../../support/definition-error.js';
import type { Declaration } from '../../rules/declaration.js';
import { ownDeclarationIn } from '../../stores/class-declarations.js';
import { declareWaiting } from '../../stores/standard-decorators.js';
import { isStockOptional, plainWrapper, stockDeclarations } from '../../stores/stock-declarations.js';
import { actsAsStock } from '../../stores/stock-twins.js';
import { store, type Metadata } from '../../stores/validator-store.js';
import { inferShape } from '../../model/types/infer-shape.js';
import { cachedPerVariant, type Compiled, type Counted, type Variant } from '../plan-cache.js';
import { DEFAULT_SELECTION } from '../selection.js';
import { valuePlan, type ValuePlan } from '../value-plan.js';

export interface StockCheckPolicy extends Variant {
  readonly options: ValidatorOptions;
}

export interface StockCheckPlan extends Counted {
  readonly properties: readonly StockProperty[];
  /** class-validator's entries by property, as its whitelist wants them. */
  readonly entries: Readonly<Record<string, Metadata[]>>;
  readonly isWhitelisted: boolean;
  check: Compiled<StockCheckFunction>;
}

export type StockCheckFunction = (object: object, executor: object, errors: unknown[]) => void;

/** A property's entries, sorted once into the stages in which class-validator runs them. */
export interface Stages {
  readonly name: string;
  readonly conditions: readonly Metadata[];
  readonly defined: readonly StockRule[];
  readonly rules: readonly StockRule[];
  readonly nested: readonly Metadata[];
  /** Set if one has a `context`. They are then left to class-validator: those of `@IsDefined`, and the others. */
  readonly asGiven: readonly [defined: readonly Metadata[], others: readonly Metadata[]] | undefined;
}

export interface StockRule {
  readonly entry: Metadata;
  readonly validators: readonly StockValidator[];
}

export interface StockValidator {
  readonly name: string;
  readonly instance: ValidatorConstraintInterface;
}

export interface StockProperty {
  readonly name: string;
  readonly pure: ValuePlan;
  readonly all: Stages;
  /** What remains to be done for a present value that the pure rules pass, if anything does. */
  readonly rest: Stages | undefined;
  /** The missing values for which there is nothing to do. */
  readonly skipsUndefined: boolean;
  readonly skipsNull: boolean;
}

/** The options that change a plan. */
const PLANNED = [
  'groups',
  'always',
  'strictGroups',
  'whitelist',
  'forbidUnknownValues',
  'enableDebugMessages',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
] as const;

export function stockCheckPolicyOf(options: ValidatorOptions): StockCheckPolicy {
  return { key: JSON.stringify(PLANNED.map((name) => options[name])), options };
}

/** False for a class that is left to class-validator. */
export const stockCheckPlanOf = cachedPerVariant(
  (type, { options }: StockCheckPolicy): StockCheckPlan | false => {
    declareWaiting(type);
    const all = store.getTargetValidationMetadatas(
      type,
      '',
      options.always || false,
      options.strictGroups || false,
      options.groups,
    );
    const isUnknown =
      all.length === 0 && (options.forbidUnknownValues !== false || options.enableDebugMessages);
    if (isUnknown || all.some((entry) => entry.type === 'promiseValidation')) return false;
    const entries = store.groupByPropertyName(all);
    const properties = Object.entries(entries).map(([name, own]) => stockProperty(name, own, options));
    return { properties, entries, isWhitelisted: Boolean(options.whitelist), uses: 0, check: undefined };
  },
);

function stockProperty(name: string, own: Metadata[], options: ValidatorOptions): StockProperty {
  const entries = own.filter(({ type }) => type !== 'whitelistValidation');
  const pure = new Map(entries.map((entry) => [entry, pureDeclarationOf(entry)]));
  const declarations = [...pure.values()].filter((each) => each !== undefined);
  const conditions = entries.filter(({ type }) => type === 'conditionalValidation');
  const optionals = conditions.filter(isStockOptional);
  const rest = entries.filter((entry) => !pure.get(entry) && !optionals.includes(entry));

  const all = stagesOf(name, entries);
  const skips = (option: boolean | undefined): boolean =>
    conditions.length === optionals.length &&
    (optionals.length > 0 ||
      (all.defined.length === 0 && (option === true || options.skipMissingProperties === true)));
  const shape = inferShape({ declarations }, (problem) => {
    throw new ConstraintDefinitionError(`${name}: ${problem}`);
  });
  return {
    name,
    pure: valuePlan(declarations, { shape, strict: false }, DEFAULT_SELECTION),
    all,
    rest: rest.length > 0 ? stagesOf(name, rest) : undefined,
    skipsUndefined: skips(options.skipUndefinedProperties),
    skipsNull: skips(options.skipNullProperties),
  };
}

function stagesOf(name: string, entries: readonly Metadata[]): Stages {
  const ofType = (wanted: string): Metadata[] => entries.filter(({ type }) => type === wanted);
  const defined = ofType('isDefined');
  return {
    name,
    conditions: ofType('conditionalValidation'),
    defined: defined.map(ruleOf),
    rules: ofType('customValidation').map(ruleOf),
    nested: ofType('nestedValidation'),
    asGiven: entries.some(({ context }) => context)
      ? [defined, entries.filter((entry) => !defined.includes(entry))]
      : undefined,
  };
}

function ruleOf(entry: Metadata): StockRule {
  const validators = store.getTargetValidatorConstraints(entry.constraintCls).map((registered) => {
    const instance = plainWrapper(registered);
    return instance ? { name: registered.name, instance } : registered;
  });
  return { entry, validators };
}

/** A rule's `context` goes to every error of its name, so such a rule is never passed over. */
function pureDeclarationOf(entry: Metadata): Declaration | undefined {
  if (!entry.constraintCls || entry.context || ownDeclarationIn(entry)) return undefined;
  const [first, ...others] = attempt(() => stockDeclarations(entry)) ?? [];
  if (!first?.rule?.isPure || others.length > 0) return undefined;
  return first.rule.stock?.builtIn?.isProven || actsAsStock(first.rule.name, entry) ? first : undefined;
}
