/** Expressions that are true only of plainly valid values, and run none of users' code. */
import type { Class } from '../model/class.js';
import type { Rule } from '../model/rules/rule.js';
import { kindOf, type Kind } from '../model/types/kinds.js';
import { classesIn } from '../model/types/shape.js';
import type { ValuePlan } from '../plan/value-plan.js';
import type { Code } from './code.js';
import { ruleGuard } from './rule-guards.js';

export function kindGuard(kind: Kind, type: Class | undefined, value: string, { ref }: Code): string {
  if (kind === 'array') return `Array.isArray(${value})`;
  if (kind === 'date') return `${value} instanceof Date && !Number.isNaN(${value}.getTime())`;
  if (kind === 'object' && type) return `${value}?.constructor === ${ref(type)}`;
  return /^(str|num|b)/.test(kind)
    ? `typeof ${value} === '${kind}'`
    : `${ref(kindOf)}(${value}) === '${kind}'`;
}

/** `findIndex` visits the holes that `every` skips. */
export function everyElement(value: string, guard: (element: string) => string): string {
  return `${value}.findIndex((${value}Element) => !(${guard(`${value}Element`)})) < 0`;
}

/** For a value that is present and of this kind. It leaves out elements, cascades and impure rules. */
export function rulesGuard(
  plan: ValuePlan,
  kind: Kind | undefined,
  value: string,
  code: Code,
  type = plan.shape.type,
): string {
  const guards = plan.rules
    .filter(({ isPure }) => isPure)
    .map((rule) =>
      rule.stock?.each && rule !== plan.cascade?.entry
        ? eachGuard(rule, kind, value, code)
        : ruleGuard(rule, kind, value, code),
    );
  const isOfType = kind ? kindGuard(kind, type, value, code) : `${value} != null`;
  return [isOfType, ...guards.filter((guard) => guard !== 'true')].join(' && ');
}

/** For a present value with its elements, if no cascade leads on from it. It leaves out its own impure rules. */
export function presentGuard(plan: ValuePlan, value: string, code: Code): string {
  const { shape, elements, keys } = plan;
  const kinds = plan.cascade ? [] : shape.kind ? [shape.kind] : (shape.accepts ?? [undefined]);
  const ways = kinds.flatMap((kind) => {
    const own = rulesGuard(plan, kind, value, code);
    if (!(elements ?? keys)) return own;
    if (kind !== 'array' || keys || !elements || elements.impureRules.length > 0) return [];
    const isValid = (element: string): string =>
      `${presentGuard(elements, element, code)} || ${missingGuard(elements, element, false)}`;
    return `${own} && ${everyElement(value, isValid)}`;
  });
  return ways.join(' || ') || 'false';
}

export function missingGuard(plan: ValuePlan, value: string, optional: boolean): string {
  return optional || (plan.missingRules.length === 0 && !plan.asyncRule) ? `${value} == null` : 'false';
}

/** The classes whose instances a cascade enters by a plain call. */
export function classesEntered({ cascade, shape }: ValuePlan): Class[] {
  return cascade?.selection.sequences.length === 0 ? classesIn(shape) : [];
}

function eachGuard(rule: Rule, kind: Kind | undefined, value: string, code: Code): string {
  const elementKind = rule.stock?.builtIn?.accepts?.[0];
  if (kind !== 'array') return 'false';
  return everyElement(value, (element) => {
    const isOfType = elementKind ? kindGuard(elementKind, undefined, element, code) : `${element} != null`;
    return `${isOfType} && ${ruleGuard(rule, elementKind, element, code)}`;
  });
}
