import { inside, onValue, type Cascade, type Declaration, type Step } from '../model/rules/declaration.js';
import type { Group } from '../model/rules/groups.js';
import { ANY_PRESENT_VALUE, type Rule } from '../model/rules/rule.js';
import type { Shape } from '../model/types/shape.js';
import { converted, type Selection } from './selection.js';

/** What there is to check on one value: a property's, an element's or a key's. */
export interface ValuePlan {
  readonly shape: Shape;
  readonly strict: boolean;
  readonly selection: Selection;
  /** In declaration order. */
  readonly rules: readonly Rule[];
  /** The rules that judge a missing value, the most telling first. */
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
  const own = onValue(declarations);
  const cascade =
    cascadePlan(
      own.flatMap((each) => each.cascade ?? []),
      selection,
    ) ?? outer;
  const rules = [...own.map(({ rule }) => rule), cascade?.entry].filter((rule) => rule !== undefined);
  const byRank = rules.toSorted((a, b) => rankOf(a) - rankOf(b));

  const planInside = (step: Step, held: Shape | undefined, passedOn?: CascadePlan): ValuePlan | undefined => {
    const inner = inside(declarations, step);
    const isNeeded = inner.length > 0 || (held && (passedOn ?? (strict && held.accepts)));
    return isNeeded ? valuePlan(inner, { shape: held ?? {}, strict }, selection, passedOn) : undefined;
  };
  const plan = {
    shape,
    strict,
    selection,
    rules,
    missingRules: byRank.filter(({ missing }) => missing),
    typeRules: byRank.filter(({ stock }) => stock?.builtIn?.accepts),
    asyncRule: rules.find((rule) => rule.async),
    impureRules: rules.filter(({ isPure }) => !isPure),
    pureTests: rules
      .filter(({ isPure, test }) => isPure && test !== ANY_PRESENT_VALUE)
      .map(({ test }) => test as (value: unknown) => unknown),
    cascade,
    elements: planInside('elements', shape.element, cascade),
    keys: planInside('keys', shape.key),
  };
  // A cascade goes through collections to any depth, declared or not.
  if (cascade && !plan.elements) {
    plan.elements =
      outer && declarations.length === 0 ? plan : valuePlan([], { shape, strict }, selection, cascade);
  }
  return plan;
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
