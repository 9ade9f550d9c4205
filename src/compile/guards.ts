/** Source for expressions that are true only of plainly valid values, and run no user's code. */
import type { Rule } from '../model/rules/rule.js';
import { kindOf, type Kind } from '../model/types/kinds.js';
import type { Shape } from '../model/types/shape.js';
import type { ValuePlan } from '../plan/value-plan.js';
import type { Code } from './code.js';

export function kindGuard(kind: Kind, shape: Shape, value: string, { ref }: Code): string {
  if (kind === 'array') return `Array.isArray(${value})`;
  if (kind === 'date') return `${value} instanceof Date&&${value}.getTime()>=-864e13`;
  if (kind === 'object' && shape.type) return `${value}?.constructor===${ref(shape.type)}`;
  return /^(str|num|b)/.test(kind) ? `typeof ${value}==='${kind}'` : `${ref(kindOf)}(${value})==='${kind}'`;
}

/** `findIndex` visits the holes that `every` skips. */
export function everyElement(value: string, guard: (element: string) => string): string {
  return `${value}.findIndex(${value}e=>!(${guard(`${value}e`)}))<0`;
}

/** For a value that is present and of this kind. It leaves out elements and cascades. */
export function rulesGuard(plan: ValuePlan, kind: Kind | undefined, value: string, code: Code): string {
  const guards = plan.rules.map((rule) =>
    rule.stock?.each && rule !== plan.cascade?.entry
      ? eachGuard(rule, kind, value, code)
      : ruleGuard(rule, kind, value, code),
  );
  const type = kind ? kindGuard(kind, plan.shape, value, code) : `${value}!=null`;
  return [type, ...guards.filter((guard) => guard !== 'true')].map((guard) => `(${guard})`).join('&&');
}

/** For any value, with its elements. */
export function valueGuard(plan: ValuePlan, value: string, code: Code, optional = false): string {
  const { shape, elements, keys } = plan;
  const kinds = plan.cascade ? [] : shape.kind ? [shape.kind] : (shape.accepts ?? [undefined]);
  const ways = kinds.map((kind) => {
    const own = rulesGuard(plan, kind, value, code);
    if (!(elements ?? keys)) return own;
    if (kind !== 'array' || keys || !elements) return 'false';
    return `${own}&&${everyElement(value, (element) => valueGuard(elements, element, code))}`;
  });
  return [...ways, missingGuard(plan, value, optional)].join('||');
}

export function missingGuard(plan: ValuePlan, value: string, optional: boolean): string {
  return optional || (plan.missingRules.length === 0 && !plan.asyncRule) ? `${value}==null` : 'false';
}

function ruleGuard(rule: Rule, kind: Kind | undefined, value: string, { ref }: Code): string {
  const accepts = rule.accepts ?? rule.stock?.builtIn?.accepts;
  const isAccepted = !accepts || (kind !== undefined && accepts.includes(kind));
  return isAccepted && rule.fast ? rule.fast(value, ref, kind) : 'false';
}

function eachGuard(rule: Rule, kind: Kind | undefined, value: string, code: Code): string {
  const elementKind = rule.stock?.builtIn?.accepts?.[0];
  if (kind !== 'array') return 'false';
  return everyElement(value, (element) => {
    const type = elementKind ? kindGuard(elementKind, {}, element, code) : `${element}!=null`;
    return `${type}&&(${ruleGuard(rule, elementKind, element, code)})`;
  });
}
