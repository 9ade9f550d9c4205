import type { Declaration } from '../rules/declaration.js';
import type { Rule } from '../rules/rule.js';
import { COLLECTIONS, type Kind } from './kinds.js';
import { LISTS, type Shape } from './shape.js';

/** What constraints ask of a value's type. */

export type Kinds = readonly Kind[];

/** For each declaration that has any, the kinds that it can check. */
export function demandedKinds(
  declarations: readonly Declaration[],
  beside = ruleNames(declarations),
): Kinds[] {
  return declarations.flatMap(({ within: [step], rule, parts, cascade, stock }): Kinds[] => {
    if (step) return [step === 'keys' ? ['map', 'record'] : COLLECTIONS];
    if (parts) return demandedKinds(parts, beside);
    if (cascade && !stock) return [[...COLLECTIONS, 'object']];
    return rule?.accepts
      ? [rule.takesDays && !beside.includes('CalendarDate') ? ['date'] : rule.accepts]
      : [];
  });
}

/** The rules, with a composed one taken apart. */
function simpleRules(declarations: readonly Declaration[]): Rule[] {
  return declarations.flatMap(({ rule, parts }) => (parts ? simpleRules(parts) : (rule ?? [])));
}

function ruleNames(declarations: readonly Declaration[]): string[] {
  return simpleRules(declarations).map(({ name }) => name);
}

/** The name of a rule such as `Past` that could check text, if `@CalendarDate` stood beside it. */
export function needingCalendarDate(declarations: readonly Declaration[]): string | undefined {
  return ruleNames(declarations).includes('CalendarDate')
    ? undefined
    : simpleRules(declarations).find(({ takesDays }) => takesDays)?.name;
}

export function narrow(kinds: Kinds | undefined, to: Kinds): Kinds | undefined {
  const common = kinds?.filter((kind) => to.includes(kind)) ?? to;
  return common.length > 0 ? common : undefined;
}

/** The declaration, if it can check a value of this shape or some part of one. */
export function ifFitting(declaration: Declaration, { composite, accepts }: Shape): Declaration | undefined {
  const stock = declaration.rule?.stock;
  const hint = stock?.each ? LISTS : stock?.builtIn?.accepts;
  const isFitting = composite
    ? [undefined, ...composite.parts.keys()].some((index) => composite.share(declaration, index))
    : [...demandedKinds([declaration], ['CalendarDate']), ...(hint ? [hint] : [])].every((kinds) =>
        narrow(accepts, kinds),
      );
  return isFitting ? declaration : undefined;
}
