import {
  type Cascade,
  type Declaration,
  inside,
  onValue,
  rulesIn,
  type Step,
} from '../model/rules/declaration.js';
import type { Group } from '../model/rules/groups.js';
import { ANY_PRESENT_VALUE, type Rule } from '../model/rules/rule.js';
import { holdsClasses, type Shape, shared } from '../model/types/shape.js';
import { converted, type Selection } from './selection.js';

/** What there is to check on one value: a property's, an element's or a key's. */
export interface ValuePlan {
  readonly shape: Shape;
  readonly strict: boolean;
  readonly selection: Selection;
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

interface Typing {
  readonly shape: Shape;
  readonly strict: boolean;
}

export function valuePlan(
  declarations: readonly Declaration[],
  { shape, strict }: Typing,
  selection: Selection,
  outer?: CascadePlan,
): ValuePlan {
  const { composite } = shape;
  const own = onValue(declarations);
  const cascade =
    cascadePlan(
      own.flatMap((each) => each.cascade ?? []),
      selection,
    ) ?? outer;
  const allRules = [...rulesIn(own), ...(cascade?.entry && !composite ? [cascade.entry] : [])];
  const rules = composite ? rulesIn(shared(composite, own)) : allRules;
  const planInside = (step: Step, held: Shape | undefined, passedOn?: CascadePlan): ValuePlan | undefined => {
    const inner = inside(declarations, step);
    const isNeeded = inner.length > 0 || (held && (passedOn ?? held.composite ?? (strict && held.accepts)));
    return isNeeded && !composite
      ? valuePlan(inner, { shape: held ?? {}, strict }, selection, passedOn)
      : undefined;
  };
  // What a defined type writes is checked as a payload is, with or without `@Valid`.
  const cascadeOfParts = composite?.codec ? { selection, entry: undefined } : cascade;
  const plan = {
    shape,
    strict,
    selection,
    rules,
    missingRules: byRank(allRules).filter(({ missing }) => missing),
    typeRules: byRank(rules).filter(
      (rule) => rule.stock?.builtIn?.accepts ?? (rule === cascade?.entry && rule.stock?.hasOwnMessage),
    ),
    asyncRule: allRules.find((rule) => rule.async),
    impureRules: rules.filter(({ isPure }) => !isPure),
    pureTests: rules
      .filter(({ isPure, test }) => isPure && test !== ANY_PRESENT_VALUE)
      .map(({ test }) => test as (value: unknown) => unknown),
    cascade: composite && !holdsClasses(shape) ? undefined : cascade,
    elements: planInside('elements', shape.element, cascade),
    keys: planInside('keys', shape.key),
    parts: composite?.parts.map((part, index) =>
      valuePlan(
        shared(composite, declarations, index),
        { shape: part, strict: true },
        selection,
        holdsClasses(part) ? cascadeOfParts : undefined,
      ),
    ),
    hasInside: false,
  };
  // A cascade goes through collections to any depth, declared or not.
  if (cascade && !plan.elements && !composite) {
    plan.elements =
      outer && declarations.length === 0 ? plan : valuePlan([], { shape, strict }, selection, cascade);
  }
  plan.hasInside = Boolean(plan.elements ?? plan.keys ?? composite);
  return plan;
}

function byRank(rules: readonly Rule[]): Rule[] {
  return rules.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function cascadePlan(cascades: readonly Cascade[], selection: Selection): CascadePlan | undefined {
  if (cascades.length === 0) return undefined;
  const convert = Object.assign({}, ...cascades.map((each) => each.convert)) as Record<string, Group>;
  const entry = cascades.every((each) => each.entry) ? cascades[0]?.entry : undefined;
  return { selection: converted(selection, convert), entry };
}

function rankOf({ missing, stock }: Rule): number {
  return missing === 'fails' ? 0 : (stock?.builtIn?.rank ?? (stock?.builtIn ? 2 : 3));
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
