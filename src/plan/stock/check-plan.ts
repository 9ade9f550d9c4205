/**
 * What there is to check on one class under the stock policy, which is class-validator's. The plan
 * only finds the rules that plainly hold. All others are left to class-validator, which also words
 * every error.
 */
import type { ValidatorOptions } from 'class-validator';
import { attempt } from '../../support/attempt.js';
import { ConstraintDefinitionError } from '../../support/definition-error.js';
import type { Declaration } from '../../rules/declaration.js';
import { ownDeclarationIn } from '../../stores/class-declarations.js';
import { declareWaiting } from '../../stores/standard-decorators.js';
import { isStockOptional, stockDeclarations } from '../../stores/stock-declarations.js';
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

/** Entries as class-validator takes them: those of `@IsDefined`, and the others. */
export type Entries = readonly [defined: readonly Metadata[], others: readonly Metadata[]];

export interface OnlyRule {
  readonly entry: Metadata;
  readonly registered: ReturnType<typeof store.getTargetValidatorConstraints>[number];
}

export interface StockProperty {
  readonly name: string;
  readonly pure: ValuePlan;
  readonly all: Entries;
  /** What remains to be done for a present value that the pure rules pass, if anything does. */
  readonly rest: Entries | undefined;
  /** Set if all that remains is one call of a user's validator, which is the usual case. */
  readonly onlyRule: OnlyRule | undefined;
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
    if (all.length === 0 || all.some((entry) => entry.type === 'promiseValidation')) return false;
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

  const all = split(entries);
  const skips = (option: boolean | undefined): boolean =>
    conditions.length === optionals.length &&
    (optionals.length > 0 ||
      (all[0].length === 0 && (option === true || options.skipMissingProperties === true)));
  const shape = inferShape({ declarations }, (problem) => {
    throw new ConstraintDefinitionError(`${name}: ${problem}`);
  });
  return {
    name,
    pure: valuePlan(declarations, { shape, strict: false }, DEFAULT_SELECTION),
    all,
    rest: rest.length > 0 ? split(rest) : undefined,
    onlyRule: onlyRuleIn(rest),
    skipsUndefined: skips(options.skipUndefinedProperties),
    skipsNull: skips(options.skipNullProperties),
  };
}

function onlyRuleIn([entry, ...others]: readonly Metadata[]): OnlyRule | undefined {
  if (
    entry?.type !== 'customValidation' ||
    others.length > 0 ||
    entry.each ||
    entry.context ||
    entry.validateIf
  )
    return undefined;
  const [registered, ...more] = store.getTargetValidatorConstraints(entry.constraintCls);
  return registered && more.length === 0 ? { entry, registered } : undefined;
}

function split(entries: readonly Metadata[]): Entries {
  return [
    entries.filter(({ type }) => type === 'isDefined'),
    entries.filter(({ type }) => type !== 'isDefined'),
  ];
}

/** A rule's `context` goes to every error of its name, so such a rule is never passed over. */
function pureDeclarationOf(entry: Metadata): Declaration | undefined {
  if (!entry.constraintCls || entry.context || ownDeclarationIn(entry)) return undefined;
  const [first, ...others] = attempt(() => stockDeclarations(entry)) ?? [];
  if (!first?.rule?.isPure || others.length > 0) return undefined;
  return first.rule.stock?.builtIn?.isProven || actsAsStock(first.rule.name, entry) ? first : undefined;
}
