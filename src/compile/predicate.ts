/**
 * Writes a check plan and all that it cascades to as one test, if that is a small tree of pure
 * rules. It needs no state, no paths and no notes of visits, so it is the quickest way to find
 * that an object is valid. If it says no, or there is none, the object is checked.
 */
import { attempt } from '../support/attempt.js';
import { cascades, type CheckPlan, type Planner, type Predicate } from '../plan/check-plan.js';
import type { CascadePlan, ValuePlan } from '../plan/value-plan.js';
import { branches, literal, newCode, type Code } from './code.js';
import { classesEntered, missingGuard, presentGuard, rulesGuard } from './guards.js';

const MOST_PROPERTIES = 150;

export function compilePredicate(plan: CheckPlan, plans: Planner): Predicate | undefined {
  const code = newCode();
  const body = code && new PredicateWriter(plans, code).object(plan, 'object', [], 0);
  if (!code || body === undefined) return undefined;
  return code.compile(`function isValid(object) {
    if (object?.constructor !== ${code.ref(plan.model.type)}) return false;
    ${body}
    return true;
  }`) as Predicate | undefined;
}

/** Its methods give statements that return false unless the value is valid; nothing if there can be none. */
class PredicateWriter {
  #properties = 0;

  constructor(
    private readonly plans: Planner,
    private readonly code: Code,
  ) {}

  object(plan: CheckPlan, object: string, above: readonly CheckPlan[], lists: number): string | undefined {
    if (above.includes(plan) || plan.steps.length > 0 || plan.checks.length > 0) return undefined;
    let source = '';
    for (const property of plan.properties.filter(({ idle }) => !idle)) {
      const { model, conditions, awaited, optional } = property;
      if (
        model.accessor ||
        model.read ||
        conditions.length > 0 ||
        awaited ||
        ++this.#properties > MOST_PROPERTIES
      )
        return undefined;
      const value = `value${this.#properties}`;
      const check = this.#value(property, value, optional, [...above, plan], lists);
      if (check === undefined) return undefined;
      source += `const ${value} = ${object}[${literal(model.name)}];
        ${check}
      `;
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
    // Lists within lists could lead to one object many times over, unless they come from a payload.
    const isTooDense = lists > 0 && plan.shape.element !== undefined && !above[0]?.model.fromPayload;
    if (isTooDense || plan.impureRules.length > 0) return undefined;
    const isMissing = missingGuard(plan, value, optional);
    if (!cascades(plan)) return `if (!(${presentGuard(plan, value, code)} || ${isMissing})) return false;`;

    const ways =
      plan.shape.kind === 'array'
        ? this.#intoList(plan, value, above, lists)
        : this.#intoObject(plan, value, above, lists);
    if (ways.length === 0 || !ways.every((way): way is [string, string] => way[1] !== undefined))
      return undefined;
    return branches(ways, `if (!(${isMissing})) return false;`);
  }

  #intoList(
    plan: ValuePlan,
    value: string,
    above: readonly CheckPlan[],
    lists: number,
  ): [string, string | undefined][] {
    const element = `${value}Element`;
    const check =
      plan.elements && !plan.keys ? this.#value(plan.elements, element, false, above, lists + 1) : undefined;
    const loop = `for (let index = 0; index < ${value}.length; index++) {
      const ${element} = ${value}[index];
      ${check}
    }`;
    return [[rulesGuard(plan, 'array', value, this.code), check && loop]];
  }

  #intoObject(
    plan: ValuePlan,
    value: string,
    above: readonly CheckPlan[],
    lists: number,
  ): [string, string | undefined][] {
    return classesEntered(plan).map((type) => {
      // A mistake in the other class is for the check to throw, if it ever gets there.
      const child = attempt(() => this.plans(type, (plan.cascade as CascadePlan).selection));
      return [
        rulesGuard(plan, 'object', value, this.code, type),
        child && this.object(child, value, above, lists),
      ];
    });
  }
}
