import type { Class } from '../class.js';
import { elementsOf, entriesOf, isMissing, isOfKind, isThenable } from '../types/kinds.js';
import type { TypeSpec } from '../types/type-spec.js';
import { Default, type Group } from './groups.js';
import type { Message, Rule, Site, Verdict } from './rule.js';

/** A step from a collection to what it holds. */
export type Step = 'elements' | 'keys';

export interface Cascade {
  readonly convert?: Readonly<Record<string, Group>> | undefined;
  readonly inverse?: string | undefined;
  /** The children's property by which `applyPatch` knows them. */
  readonly key?: string | undefined;
  /** `@ValidateNested` refuses a value that it cannot enter, by this rule. */
  readonly entry?: Rule;
}

/** One thing that a decorator says about a value. A decorator may say several. */
export interface Declaration {
  /** The way from the decorated value to the values meant; empty for the value itself. */
  readonly within: readonly Step[];
  /** Absent if it applies in every group. */
  readonly groups?: readonly string[] | undefined;
  readonly rule?: Rule;
  /** The rules behind a composed rule that reports once. */
  readonly parts?: readonly Declaration[];
  readonly type?: (() => TypeSpec) | undefined;
  readonly typeMessage?: Message | undefined;
  readonly cascade?: Cascade;
  /** `@Required`: the value is supplied at construction. */
  readonly required?: boolean;
  readonly readOnly?: boolean;
  /** `@Check`: the property that its violation is reported at. */
  readonly reportAt?: string | undefined;
  /** Tells stock class-transformer or class-validator what a plain rule cannot. */
  readonly register?: ((type: Class, property: string) => void) | undefined;
  /** What is wrong with the declaration. It is thrown once class and property are known. */
  readonly fault?: string | undefined;

  /** It stands on the constructor's parameter at this position. */
  readonly parameter?: number;

  /** It came from one of class-validator's decorators. */
  readonly stock?: boolean;
  /** `@ValidateIf` and `@IsOptional`: the property is checked only if this holds. */
  readonly condition?: (object: object, value: unknown) => unknown;
  readonly optional?: boolean;
  /** `@ValidatePromise`: the rules judge what the promise resolves to. */
  readonly awaited?: boolean;
  /** Which class of the lineage declared it; the base class is 0. */
  readonly level?: number;
}

/** Class-level checks are stored as the rules of a property with this name. */
export const WHOLE_OBJECT = '';

export function appliesTo(declaration: Declaration, groups: readonly string[]): boolean {
  return declaration.groups?.some((name) => groups.includes(name)) ?? true;
}

export function appliesByDefault(declaration: Declaration): boolean {
  return appliesTo(declaration, [Default]);
}

/** Whether `@ValidateIf` decides about the property. */
export function isConditional(declarations: readonly Declaration[]): boolean {
  return declarations.some(({ condition, optional }) => condition && !optional);
}

export function onValue(declarations: readonly Declaration[]): Declaration[] {
  return declarations.filter(({ within }) => within.length === 0);
}

/** The declarations about a collection's elements or keys, as seen from one of those. */
export function inside(declarations: readonly Declaration[], step: Step): Declaration[] {
  return declarations
    .filter(({ within }) => within[0] === step)
    .map((declaration) => ({ ...declaration, within: declaration.within.slice(1) }));
}

/** class-validator's `each` rules, as seen from one element. */
export function eachRules(declarations: readonly Declaration[]): Declaration[] {
  return declarations.flatMap(({ rule }) =>
    rule?.stock?.each ? [{ within: [], rule: { ...rule, stock: { ...rule.stock, each: false } } }] : [],
  );
}

/** Whether all the rules hold, for callers that need a verdict and no violations. */
export function allHold(declarations: readonly Declaration[], value: unknown, site: Site): Verdict {
  const trials = declarations.flatMap(({ rule, within }) =>
    rule ? valuesWithin(value, within).map((each) => () => holds(rule, each, site)) : [],
  );
  const from = (start: number): Verdict => {
    for (let index = start; index < trials.length; index++) {
      const verdict = trials[index]?.();
      if (isThenable(verdict)) return verdict.then((held) => held && from(index + 1));
      if (!verdict) return false;
    }
    return true;
  };
  return from(0);
}

function holds(rule: Rule, value: unknown, site: Site): Verdict {
  if (!isMissing(value)) return isOfKind(value, rule.accepts) && rule.test(value, site);
  return rule.missing === 'tested' ? rule.test(value, site) : rule.missing !== 'fails';
}

function valuesWithin(value: unknown, [step, ...rest]: readonly Step[]): unknown[] {
  if (!step) return [value];
  const held = step === 'keys' ? Array.from(entriesOf(value), ([key]) => key) : elementsOf(value);
  return held.flatMap((each) => valuesWithin(each, rest));
}
