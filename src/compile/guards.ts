/** Expressions that are true only of plainly valid values, and run none of users' code. */
import type { Class } from '../support/class.js';
import { refusesOnly } from '../rules/presence.js';
import type { Rule } from '../rules/rule.js';
import { kindOf, type Kind } from '../model/types/kinds.js';
import { classesIn, type Composite } from '../model/types/shape.js';
import { cascades } from '../plan/check-plan.js';
import type { ValuePlan } from '../plan/value-plan.js';
import type { Code } from './code.js';
import { ruleGuard } from './rule-guards.js';

type KindGuard = (value: string, ref: Code['ref'], type: Class | undefined) => string;

const primitive =
  (kind: Kind): KindGuard =>
  (value) =>
    `typeof ${value} === '${kind}'`;
const asked =
  (kind: Kind): KindGuard =>
  (value, ref) =>
    `${ref(kindOf)}(${value}) === '${kind}'`;

const KIND_GUARDS: Record<Kind, KindGuard> = {
  string: primitive('string'),
  number: primitive('number'),
  bigint: primitive('bigint'),
  boolean: primitive('boolean'),
  date: (value) => `${value} instanceof Date && !Number.isNaN(${value}.getTime())`,
  array: (value) => `Array.isArray(${value})`,
  set: asked('set'),
  map: asked('map'),
  record: asked('record'),
  object: (value, ref, type) =>
    type ? `${value}?.constructor === ${ref(type)}` : asked('object')(value, ref, type),
};

export function kindGuard(kind: Kind, type: Class | undefined, value: string, { ref }: Code): string {
  return KIND_GUARDS[kind](value, ref, type);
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
  const isOfType = kind ? kindGuard(kind, type, value, code) : `${value} != null`;
  return [isOfType, ...pureGuards(plan, kind, value, code)].join(' && ');
}

function pureGuards(plan: ValuePlan, kind: Kind | undefined, value: string, code: Code): string[] {
  return plan.rules
    .filter(({ isPure }) => isPure)
    .map((rule) =>
      rule.stock?.each && rule !== plan.cascade?.entry
        ? eachGuard(rule, kind, value, code)
        : ruleGuard(rule, kind, value, code),
    )
    .filter((guard) => guard !== 'true');
}

/** For a present value with its elements, if no cascade leads on from it. It leaves out its own impure rules. */
export function presentGuard(plan: ValuePlan, value: string, code: Code): string {
  const { shape, elements, keys } = plan;
  if (shape.composite) return compositeGuard(plan, shape.composite, value, code);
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

function compositeGuard(plan: ValuePlan, composite: Composite, value: string, code: Code): string {
  const { form, codec } = composite;
  const parts = plan.parts ?? [];
  const partGuard = (part: ValuePlan, held: string): string =>
    part.impureRules.length > 0 || cascades(part) ? 'false' : `(${presentGuard(part, held, code)})`;
  if (form === 'anyOf') {
    // Of members that share a kind, only the interpreter knows which one counts.
    const isAlone = ({ shape }: ValuePlan, at: number): boolean =>
      parts
        .slice(0, at)
        .every((earlier) => earlier.shape.kind !== undefined && earlier.shape.kind !== shape.kind);
    return parts
      .filter(isAlone)
      .map((part) => partGuard(part, value))
      .join(' || ');
  }
  const written = `${value}Written`;
  const inner = codec
    ? parts.map((part) => `((${written}) => ${partGuard(part, written)})(${code.ref(codec.write)}(${value}))`)
    : parts.map(
        (part, index) => `((${value}Part) => ${partGuard(part, `${value}Part`)})(${value}[${index}])`,
      );
  const isOfType = codec
    ? `${value} instanceof ${code.ref(codec.type)}`
    : `${code.ref(composite)}.holds(${value})`;
  return [isOfType, ...pureGuards(plan, plan.shape.kind, value, code), ...inner].join(' && ');
}

export function missingGuard(plan: ValuePlan, value: string, optional: boolean): string {
  if (optional) return `${value} == null`;
  const { asyncRule, missingRules } = plan;
  if (asyncRule) return 'false';
  if (missingRules.length === 0) return `${value} == null`;
  if (missingRules.every((rule) => refusesOnly(rule, null))) return `${value} === undefined`;
  return missingRules.every((rule) => refusesOnly(rule, undefined)) ? `${value} === null` : 'false';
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
