import { type Declaration, inside, onValue, rulesIn, type Step } from '../rules/declaration.js';
import type { Group } from '../rules/groups.js';
import { ANY_PRESENT_VALUE, type Rule } from '../rules/rule.js';
import { type Composite, holdsClasses, type Shape, shared } from '../model/types/shape.js';
import { converted, type Selection } from './selection.js';

interface SortedRules {
  /** In declaration order. */
  readonly rules: readonly Rule[];
  /** The rules that check a missing value, the most telling first. */
  readonly missingRules: readonly Rule[];
  /** class-validator's rules that name a type, the most telling first. */
  readonly typeRules: readonly Rule[];
  readonly asyncRule: Rule | undefined;
  /** The rules that are not pure. Each runs once, so none is tried beforehand. */
  readonly impureRules: readonly Rule[];
  /** The tests of the pure rules, which may be. */
  readonly pureTests: readonly ((value: unknown) => unknown)[];
}

/** What there is to check on one value: a property's, an element's or a key's. */
export interface ValuePlan extends SortedRules {
  readonly shape: Shape;
  readonly strict: boolean;
  readonly selection: Selection;
  readonly cascade: CascadePlan | undefined;
  readonly elements: ValuePlan | undefined;
  readonly keys: ValuePlan | undefined;
  /** One for each part of a composite type. */
  readonly parts: readonly ValuePlan[] | undefined;
  /** It has elements, keys or parts to check. */
  readonly hasInside: boolean;
}

export interface CascadePlan {
  readonly selection: Selection;
  readonly entry: Rule | undefined;
}

const PART_AT = { elements: 'element', keys: 'key' } as const;

interface Typing {
  readonly shape: Shape;
  readonly strict: boolean;
}

/**
 * `@Size(1, 9) @Each(NotBlank()) tags` gives a plan with the rule `Size`, whose `elements` has `NotBlank`.
 *
 * @param outer The cascade of the collection that holds the value.
 */
export function valuePlan(
  declarations: readonly Declaration[],
  typing: Typing,
  selection: Selection,
  outer?: CascadePlan,
): ValuePlan {
  const { shape, strict } = typing;
  const { composite } = shape;
  const own = onValue(declarations);
  const cascade = cascadePlan(own, selection) ?? outer;
  const inner = (step: Step, passedOn?: CascadePlan): ValuePlan | undefined =>
    composite
      ? undefined
      : planInside(inside(declarations, step), shape[PART_AT[step]], strict, selection, passedOn);
  const { rules, missingRules, typeRules, asyncRule, impureRules, pureTests } = sorted(
    own,
    composite,
    cascade,
  );
  const plan = {
    shape,
    strict,
    selection,
    rules,
    missingRules,
    typeRules,
    asyncRule,
    impureRules,
    pureTests,
    cascade: composite && !holdsClasses(shape) ? undefined : cascade,
    elements: inner('elements', cascade),
    keys: inner('keys'),
    parts: composite && partPlans(composite, declarations, selection, cascade),
    hasInside: false,
  };
  // A cascade goes through collections to any depth, declared or not. So the innermost plan is its own elements'.
  if (cascade && !plan.elements && !composite) {
    const isInnermost = outer && declarations.length === 0;
    plan.elements = isInnermost ? plan : valuePlan([], typing, selection, cascade);
  }
  plan.hasInside = Boolean(plan.elements ?? plan.keys ?? composite);
  return plan;
}

/** The value's own rules, by when each is applied. */
function sorted(
  own: readonly Declaration[],
  composite: Composite | undefined,
  cascade: CascadePlan | undefined,
): SortedRules {
  const entry = composite ? undefined : cascade?.entry;
  const all = [...rulesIn(own), ...(entry ? [entry] : [])];
  const rules = composite ? rulesIn(shared(composite, own)) : all;
  const namesType = (rule: Rule): unknown =>
    rule.stock?.builtIn?.accepts ?? (rule === entry && rule.stock?.hasOwnMessage);
  return {
    rules,
    missingRules: byRank(all).filter(({ missing }) => missing),
    typeRules: byRank(rules).filter(namesType),
    asyncRule: all.find((rule) => rule.async),
    impureRules: rules.filter(({ isPure }) => !isPure),
    pureTests: rules
      .filter(({ isPure, test }) => isPure && test !== ANY_PRESENT_VALUE)
      .map(({ test }) => test as (value: unknown) => unknown),
  };
}

/** For elements or keys. Nothing if they have no rule, no type to check and no cascade. */
function planInside(
  declarations: readonly Declaration[],
  shape: Shape | undefined,
  strict: boolean,
  selection: Selection,
  cascade: CascadePlan | undefined,
): ValuePlan | undefined {
  const hasType = shape?.composite ?? (strict && shape?.accepts);
  const isNeeded = declarations.length > 0 || hasType || (shape && cascade);
  return isNeeded ? valuePlan(declarations, { shape: shape ?? {}, strict }, selection, cascade) : undefined;
}

function partPlans(
  composite: Composite,
  declarations: readonly Declaration[],
  selection: Selection,
  cascade: CascadePlan | undefined,
): ValuePlan[] {
  // What a defined type writes is checked as a payload is, with or without `@Valid`.
  const passedOn = composite.codec ? { selection, entry: undefined } : cascade;
  return composite.parts.map((shape, index) =>
    valuePlan(
      shared(composite, declarations, index),
      { shape, strict: true },
      selection,
      holdsClasses(shape) ? passedOn : undefined,
    ),
  );
}

function byRank(rules: readonly Rule[]): Rule[] {
  return rules.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function cascadePlan(declarations: readonly Declaration[], selection: Selection): CascadePlan | undefined {
  const cascades = declarations.flatMap(({ cascade }) => cascade ?? []);
  if (cascades.length === 0) return undefined;
  const convert = Object.assign({}, ...cascades.map((each) => each.convert)) as Record<string, Group>;
  const entry = cascades.every((each) => each.entry) ? cascades[0]?.entry : undefined;
  return { selection: converted(selection, convert), entry };
}

/** Presence is 0 and a type 1. Then come class-validator's other rules, and then all the rest. */
function rankOf({ missing, stock }: Rule): number {
  if (missing === 'fails') return 0;
  return stock?.builtIn ? (stock.builtIn.rank ?? 2) : 3;
}

export function withoutRules(plan: ValuePlan): ValuePlan {
  return {
    ...plan,
    rules: [],
    missingRules: [],
    typeRules: [],
    elements: undefined,
    keys: undefined,
    parts: undefined,
  };
}
