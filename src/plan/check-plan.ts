/** A plan is what there is to check on one class for one selection of groups. */
import { modelOf, type ClassModel, type PropertyModel } from '../model/class-model.js';
import type { Class } from '../model/class.js';
import { isOptional } from '../model/completeness.js';
import { extend } from '../model/extend.js';
import { cachedPerClass } from '../model/model-cache.js';
import { appliesTo, type Declaration } from '../model/rules/declaration.js';
import { Default, namesIn } from '../model/rules/groups.js';
import { remember } from './bounded-cache.js';
import { DEFAULT_SELECTION, type Selection } from './selection.js';
import { valuePlan, type ValuePlan } from './value-plan.js';

export interface PropertyPlan extends ValuePlan {
  readonly model: PropertyModel;
  /** `@IsOptional`: a missing value is not checked at all. */
  readonly optional: boolean;
  readonly conditions: readonly NonNullable<Declaration['condition']>[];
  readonly awaited: boolean;
  /** Nothing applies, so the property need not even be read. */
  readonly idle: boolean;
  /** It is stored, and its own rules are all there is to check. */
  readonly isSimple: boolean;
}

export interface CheckPlan {
  readonly model: ClassModel;
  readonly properties: readonly PropertyPlan[];
  readonly checks: readonly Declaration[];
  /** `@GroupSequence`: the rules that run step by step, apart from the others. */
  readonly steps: readonly CheckPlan[];
  /** Whether visits must be noted, since one object may be met again. */
  readonly tracked: boolean;
  /** The plan as a function, which `generate-check` makes on first use. */
  generated: unknown;
  /** Likewise, by `generate-predicate`. */
  predicate: unknown;
}

export type Planner = (type: Class, selection: Selection) => CheckPlan;

const PLANS_PER_CLASS = 64;

export function plannerFor(modelFor: (type: Class) => ClassModel): Planner {
  const entryOf = cachedPerClass((type) => {
    const model = modelFor(type);
    return { model, usual: makePlan(model, DEFAULT_SELECTION), others: new Map<string, CheckPlan>() };
  });
  return (type, selection) => {
    const { model, usual, others } = entryOf(type);
    if (selection === DEFAULT_SELECTION) return usual;
    return remember(others, PLANS_PER_CLASS, selection.key, () => makePlan(model, selection));
  };
}

export const instancePlans = plannerFor(modelOf);

type Filter = (declaration: Declaration) => boolean;

function makePlan(model: ClassModel, selection: Selection): CheckPlan {
  const { groups } = selection;
  const { sequence } = model;
  if (!sequence || !groups.includes(Default)) {
    return planWith(model, selection, (declaration) => appliesTo(declaration, groups), []);
  }

  // The sequence governs the rules of its class and of ancestors. Cascades are never held up.
  const isGoverned: Filter = ({ rule, level = 0 }) => rule !== undefined && level <= sequence.level;
  const named = groups.filter((name) => name !== Default);
  const steps = sequence.steps.map(namesIn).map((step) => {
    const applies: Filter = (declaration) =>
      declaration.rule
        ? isGoverned(declaration) && appliesTo(declaration, step)
        : !declaration.cascade && appliesTo(declaration, [...groups, ...step]);
    return planWith(model, selection, applies, []);
  });
  const applies: Filter = (declaration) => appliesTo(declaration, isGoverned(declaration) ? named : groups);
  return planWith(model, selection, applies, steps);
}

function planWith(model: ClassModel, selection: Selection, applies: Filter, steps: CheckPlan[]): CheckPlan {
  const properties = model.properties.map((property) => propertyPlan(property, selection, applies));
  const tracked = !model.fromPayload || properties.some(cascades);
  return {
    model,
    properties,
    checks: model.checks.filter(applies),
    steps,
    tracked,
    generated: undefined,
    predicate: undefined,
  };
}

export function cascades(plan: ValuePlan | undefined): boolean {
  return plan !== undefined && (plan.cascade !== undefined || cascades(plan.elements) || cascades(plan.keys));
}

export function propertyPlan(
  model: PropertyModel,
  selection: Selection,
  applies: Filter = (declaration) => appliesTo(declaration, selection.groups),
): PropertyPlan {
  const declarations = model.declarations.filter(applies);
  const plan = valuePlan(declarations, model, selection);
  const conditions = declarations.flatMap(({ condition, optional }) =>
    condition && !optional ? [condition] : [],
  );
  const isAwaited = declarations.some(({ awaited }) => awaited);
  const isFlat = !plan.elements && !plan.keys;
  const idle = isFlat && plan.rules.length === 0 && !(plan.strict && plan.shape.accepts);
  return extend(plan, {
    model,
    optional: isOptional(declarations),
    conditions,
    awaited: isAwaited,
    idle,
    isSimple: isFlat && !idle && !model.computed && !isAwaited && conditions.length === 0,
  });
}
