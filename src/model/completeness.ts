import type { ClassModel, PropertyModel } from './class-model.js';
import type { Properties } from './class.js';
import { appliesByDefault, isConditional, onValue, type Declaration } from './rules/declaration.js';
import { failure, type Rule } from './rules/rule.js';
import { isMissing } from './types/kinds.js';
import { fits } from './types/shape.js';

export const REQUIRED = failure('Required');

/** The rule that a missing value breaks, whatever the other values are and if no group is named. */
export function presenceRuleOf({ declarations }: PropertyModel): Rule | undefined {
  const usual = onValue(declarations).filter(appliesByDefault);
  if (isOptional(usual) || isConditional(usual)) return undefined;
  const own = usual.find(({ rule }) => rule?.missing === 'fails')?.rule;
  return own ?? (usual.some(({ rule }) => rule?.stock?.builtIn) ? REQUIRED : undefined);
}

/** Whether no stored property is missing or mistyped, so that code which reads them can run. */
export function isComplete({ properties }: ClassModel, object: object): boolean {
  return properties.every((property) => {
    if (property.computed) return true;
    const value = (object as Properties)[property.name];
    if (isMissing(value)) return !presenceRuleOf(property);
    return !property.strict || fits(property.shape, value);
  });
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
