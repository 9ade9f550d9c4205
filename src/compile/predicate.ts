/**
 * Writes a plan and all that it cascades to as one expression, if that is a small tree of pure
 * rules. It needs no state, no paths and no notes of visits, so it is the quickest way to find
 * that an object is valid. If it says no, the object is walked.
 */
import { attempt } from '../model/attempt.js';
import type { Class } from '../model/class.js';
import { cascades, type CheckPlan, type Planner } from '../plan/check-plan.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { literal, newCode, type Code } from './code.js';
import { missingGuard, rulesGuard, valueGuard } from './guards.js';

/** True only for a valid instance of exactly the plan's class. */
export type Predicate = (value: unknown) => boolean;

const MOST_PROPERTIES = 150;

export function generatedPredicate(plan: CheckPlan, plans: Planner): Predicate | false {
  return (plan.predicate ??= generate(plan, plans) ?? false) as Predicate | false;
}

function generate(plan: CheckPlan, plans: Planner): unknown {
  const code = newCode();
  const body = code && new PredicateWriter(plans, code).object(plan, 'v', [], 0);
  if (!body) return undefined;
  return code.compile(
    `function isValid(v){if(v?.constructor!==${code.ref(plan.model.type)})return false;${body}return true}`,
  );
}

class PredicateWriter {
  #properties = 0;

  constructor(
    private readonly plans: Planner,
    private readonly code: Code,
  ) {}

  /** Statements that return false unless the object is valid; nothing if there can be none. */
  object(plan: CheckPlan, object: string, above: readonly CheckPlan[], lists: number): string | undefined {
    if (above.includes(plan) || plan.steps.length > 0 || plan.checks.length > 0) return undefined;
    let source = ';';
    for (const property of plan.properties.filter(({ idle }) => !idle)) {
      const { model, conditions, awaited, optional } = property;
      if (model.accessor || conditions.length > 0 || awaited || ++this.#properties > MOST_PROPERTIES)
        return undefined;
      const value = `${object}_`;
      const check = this.#value(property, value, optional, [...above, plan], lists);
      if (!check) return undefined;
      source += `{const ${value}=${object}[${literal(model.name)}];${check}}\n`;
    }
    return source;
  }

  #value(
    plan: ValuePlan,
    value: string,
    optional: boolean,
    above: readonly CheckPlan[],
    lists: number,
  ): string | undefined {
    const { code } = this;
    const { cascade, shape, elements, keys } = plan;
    // Lists within lists could lead to one object many times over, unless they come from a payload.
    const isTooDense = lists > 0 && shape.element !== undefined && !above[0]?.model.fromPayload;
    if (isTooDense || plan.rules.some(({ fast }) => !fast)) return undefined;
    if (!cascades(plan)) return `if(!(${valueGuard(plan, value, code, optional)}))return false;`;

    let inner: string | undefined;
    if (shape.kind === 'array' && elements && !keys) {
      const each = this.#value(elements, `${value}e`, false, above, lists + 1);
      inner = each && `for(let i=0;i<${value}.length;i++){const ${value}e=${value}[i];${each}}`;
    } else if (shape.type && cascade?.selection.sequences.length === 0) {
      // A mistake in the other class is for the walk to throw, if it ever gets there.
      const child = attempt(() => this.plans(shape.type as Class, cascade.selection));
      inner = child && this.object(child, value, above, lists);
    }
    const otherwise = `else if(!(${missingGuard(plan, value, optional)}))return false;`;
    return inner && `if(${rulesGuard(plan, shape.kind, value, code)}){${inner}}${otherwise}`;
  }
}
