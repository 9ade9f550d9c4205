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

/** `@Optional` and `@NotNull({ ifPresent: true })` refuse only null, and `@Nullable` only undefined. */
export function refusesOnly(rule: Rule | undefined, missing: null | undefined): boolean {
  if (!rule || rule.stock || rule.missing !== 'tested' || !meaningIn(rule, 'present')) return false;
  return !rule.test(missing, undefined as never);
}

/** Whether it is a built-in rule of class-validator's that refuses this. Nearly all do, but not `@IsIn(['a', null])`. */
export function stockRefuses(rule: Rule | undefined, missing: null | undefined): boolean {
  return rule?.missing !== undefined && rule.stock?.testOne?.(missing) === false;
}

/** A subclass that demands a value overrules its parent's `@IsOptional`. */
export function isOptional(declarations: readonly Declaration[]): boolean {
  const optional = declarations.findLast((declaration) => declaration.optional);
  if (!optional) return false;
  return !declarations.some((each) => (each.level ?? 0) > (optional.level ?? 0) && isDemand(each));
}

/** Whether it says in so many words that the value must be there. */
export function isDemand({ rule, within }: Declaration): boolean {
  if (!rule?.missing || within.length > 0) return false;
  return rule.missing === 'fails' || (rule.stock !== undefined && meaningIn(rule, 'present') !== undefined);
}
