import type { Class } from '../support/class.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import { Default, type Group } from './groups.js';
import type { Message, Rule } from './rule.js';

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

export interface Preprocessor {
  readonly name: 'Trim' | 'Split';
  /** @param isForm The value is from a form, where a list is a repeated key. */
  readonly apply: (sent: unknown, isForm: boolean) => unknown;
}

/** `shape` is the value's `Shape`, whose file imports this one. */
export interface Implications {
  /** The value's declarations, with the rules that they imply. */
  complete(stated: readonly Declaration[], shape: object): readonly Declaration[];
  /** For stock class-validator: the implied rule that refuses a missing value, or `true` if that is allowed. */
  verdictOnMissing(declarations: readonly Declaration[], value: unknown): Rule | true | undefined;
  /** For builders: the value, with a builder in the place of each literal that stands for an instance. */
  withBuilders?(value: unknown, shape: object): unknown;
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
  /** `@Optional` and `@Nullable`. */
  readonly allows?: 'undefined' | 'null' | undefined;
  /** The property is that of a `@StrictTypes` class. */
  readonly hasStrictType?: boolean;
  /** Beside that: class-transformer keeps clients from setting it. */
  readonly isExcluded?: boolean;
  /** What follows from `allows` or `hasStrictType`. Their decorators bring this code, so that other bundles lack it. */
  readonly implications?: Implications;
  /** No decorator says it. It is among those implications. */
  readonly isImplied?: boolean;
  /** It holds for a value that is there even where `@ValidateIf` says no. */
  readonly isUnconditional?: boolean;
  /** `@Trim` and `@Split`: what is done to a payload's text before it is read. */
  readonly preprocessor?: Preprocessor;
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
  /** `@ValidatePromise`: the rules check what the promise resolves to. */
  readonly awaited?: boolean;
  /** Which class of the lineage declared it; the base class is 0. */
  readonly level?: number;
}

/** Class-level checks are stored as the rules of a property with this name. */
export const WHOLE_OBJECT = '';

/** In a strict class, a declaration that names no group applies in all. */
export function inEveryGroup(declaration: Declaration): Declaration {
  return declaration.groups?.join() === Default ? { ...declaration, groups: undefined } : declaration;
}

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

/** The declarations about a collection's elements, with class-validator's `each` rules, as seen from one element. */
export function ofElements(declarations: readonly Declaration[]): Declaration[] {
  const eachRules = declarations.flatMap(({ rule }) =>
    rule?.stock?.each
      ? [{ within: [], rule: { ...rule, missing: 'tested' as const, stock: { ...rule.stock, each: false } } }]
      : [],
  );
  return [...inside(declarations, 'elements'), ...eachRules];
}

export function rulesIn(declarations: readonly Declaration[]): Rule[] {
  return declarations.flatMap(({ rule }) => rule ?? []);
}

/** The declarations, with each composed rule taken apart. */
export function simpleDeclarations(declarations: readonly Declaration[]): Declaration[] {
  return declarations.flatMap((each) =>
    each.parts
      ? simpleDeclarations(
          each.parts.map((part) => ({
            ...part,
            groups: each.groups,
            within: [...each.within, ...part.within],
          })),
        )
      : [each],
  );
}
