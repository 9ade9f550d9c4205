/** A check plan is what there is to check on one class for one selection of groups. */
import { type ClassModel, modelOf, type PropertyModel } from '../model/class-model.js';
import type { Class } from '../support/class.js';
import { extend } from '../support/extend.js';
import { asLoaded } from '../orm/partial-model.js';
import { appliesTo, type Declaration } from '../rules/declaration.js';
import { Default, namesIn } from '../rules/groups.js';
import { isOptional } from '../rules/presence.js';
import type { Rule } from '../rules/rule.js';
import { isCollection } from '../model/types/kinds.js';
import { cachedPerVariant, type Compiled, type Counted } from './plan-cache.js';
import type { Selection } from './selection.js';
import { valuePlan, type ValuePlan } from './value-plan.js';

export interface PropertyPlan extends ValuePlan {
  readonly model: PropertyModel;
  /** `@IsOptional`: a missing value is not checked at all. */
  readonly optional: boolean;
  readonly conditions: readonly NonNullable<Declaration['condition']>[];
  /** What still holds for a value that is there, if a condition fails. */
  readonly unconditional: ValuePlan | undefined;
  readonly awaited: boolean;
  /** Nothing applies, so the property need not even be read. */
  readonly idle: boolean;
  /** It has rules, which apply at once to a value that is simply read. */
  readonly isStored: boolean;
}

export interface CheckPlan extends Counted {
  readonly model: ClassModel;
  readonly properties: readonly PropertyPlan[];
  readonly checks: readonly ClassCheck[];
  /** `@GroupSequence`: the rules that run step by step, apart from the others. */
  readonly steps: readonly CheckPlan[];
  /** Whether visits must be noted, since one object may be met again. */
  readonly tracked: boolean;
  check: Compiled<CheckFunction>;
  isValid: Compiled<Predicate>;
}

/** A `@Check`, and the key that its violation is reported at. */
export interface ClassCheck {
  readonly rule: Rule;
  readonly key: string | undefined;
}

/** The object's path comes in two parts, so that it is made only if it is needed. */
export type CheckFunction = (object: object, walk: object, parent: object, key?: string | number) => void;

/** True only for a valid instance of exactly the plan's class. */
export type Predicate = (value: unknown) => boolean;

export type Planner = (type: Class, selection: Selection) => CheckPlan;

export function plannerFor(modelFor: (type: Class) => ClassModel): Planner {
  return cachedPerVariant((type, selection: Selection) => makeCheckPlan(asLoaded(modelFor(type)), selection));
}

export const instancePlans = /* @__PURE__ */ plannerFor(modelOf);

type Filter = (declaration: Declaration) => boolean;

export function makeCheckPlan(model: ClassModel, selection: Selection): CheckPlan {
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
    checks: model.checks.filter(applies).flatMap(({ rule, reportAt }) => {
      const property = model.properties.find(({ name }) => name === reportAt);
      return rule ? [{ rule, key: property ? property.segment : reportAt }] : [];
    }),
    steps,
    tracked,
    uses: 0,
    check: undefined,
    isValid: undefined,
  };
}

export function cascades(plan: ValuePlan | undefined): boolean {
  return (
    plan !== undefined &&
    (plan.cascade !== undefined || [plan.elements, plan.keys, ...(plan.parts ?? [])].some(cascades))
  );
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
  const idle = !plan.hasInside && plan.rules.length === 0 && !(plan.strict && plan.shape.accepts);
  return extend(plan, {
    model,
    optional: isOptional(declarations),
    conditions,
    unconditional:
      model.implications && conditions.length > 0
        ? valuePlan(
            declarations.filter((each) => each.isUnconditional),
            model,
            selection,
          )
        : undefined,
    awaited: isAwaited,
    idle,
    isStored: !idle && isSimplyRead(model) && !isAwaited && conditions.length === 0 && !plan.asyncRule,
  });
}

/** A scalar that is there and passes has plainly been loaded, so `read` is asked only about the others. */
function isSimplyRead({ computed, accessor, read, strict, shape: { accepts } }: PropertyModel): boolean {
  return read
    ? !accessor && strict && accepts?.every((kind) => kind !== 'object' && !isCollection(kind)) === true
    : !computed;
}
