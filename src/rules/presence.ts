import { appliesByDefault, isConditional, onValue, type Declaration } from './declaration.js';
import { meaningIn } from './meanings.js';
import { failure, type Rule } from './rule.js';

export const REQUIRED = failure('Required');

/** The rule that a missing value breaks, whatever the other values are and if no group is named. */
export function presenceRuleOf(declarations: readonly Declaration[]): Rule | undefined {
  const usual = onValue(declarations).filter(appliesByDefault);
  if (isOptional(usual) || isConditional(usual)) return undefined;
  const own = usual.find(({ rule }) => rule?.missing === 'fails')?.rule;
  return (
    own ??
    (usual.some(({ rule }) => stockRefuses(rule, null) && stockRefuses(rule, undefined))
      ? REQUIRED
      : undefined)
  );
}

/** `@NotNull({ ifPresent: true })`. */
export function refusesOnlyNull(rule: Rule): boolean {
  return !rule.stock && rule.missing === 'tested' && meaningIn(rule, 'present') !== undefined;
}

/** Whether it is a built-in rule of class-validator's that refuses this. Nearly all do, but not `@IsIn(['a', null])`. */
export function stockRefuses(rule: Rule | undefined, missing: null | undefined): boolean {
  return rule?.stock?.testOne?.(missing) === false;
}

/** A subclass that demands a value overrules its parent's `@IsOptional`. */
export function isOptional(declarations: readonly Declaration[]): boolean {
  const optional = declarations.findLast((declaration) => declaration.optional);
  if (!optional) return false;
  return !declarations.some(
    ({ rule, within, level = 0 }) =>
      level > (optional.level ?? 0) &&
      within.length === 0 &&
      (rule?.missing === 'fails' || (rule?.stock && meaningIn(rule, 'present'))),
  );
}
