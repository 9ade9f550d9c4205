import { appliesByDefault, isConditional, onValue, type Declaration } from './declaration.js';
import { failure, type Rule } from './rule.js';

export const REQUIRED = failure('Required');

/** The rule that a missing value breaks, whatever the other values are and if no group is named. */
export function presenceRuleOf(declarations: readonly Declaration[]): Rule | undefined {
  const usual = onValue(declarations).filter(appliesByDefault);
  if (isOptional(usual) || isConditional(usual)) return undefined;
  const own = usual.find(({ rule }) => rule?.missing === 'fails')?.rule;
  return own ?? (usual.some(({ rule }) => rule?.stock?.builtIn) ? REQUIRED : undefined);
}

/** `@NotNull({ ifPresent: true })`. */
export function refusesOnlyNull({ name, isPure, missing }: Rule): boolean {
  return name === 'NotNull' && isPure === true && missing === 'tested';
}

/** A subclass that demands a value overrules its parent's `@IsOptional`. */
export function isOptional(declarations: readonly Declaration[]): boolean {
  const optional = declarations.findLast((declaration) => declaration.optional);
  if (!optional) return false;
  return !declarations.some(
    ({ rule, within, level = 0 }) =>
      level > (optional.level ?? 0) &&
      within.length === 0 &&
      (rule?.missing === 'fails' || rule?.name === 'isDefined'),
  );
}
