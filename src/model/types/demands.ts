import { type Declaration, simpleDeclarations } from '../../rules/declaration.js';
import { meaningIn } from '../../rules/meanings.js';
import { COLLECTIONS, type Kind } from './kinds.js';
import { LISTS, type Shape } from './shape.js';

/** What constraints ask of a value's type. */

export type Kinds = readonly Kind[];

/** For each declaration that has any, the kinds that it can check. */
export function demandedKinds(
  declarations: readonly Declaration[],
  isDay = isCalendarDate(declarations),
): Kinds[] {
  return declarations.flatMap(({ within: [step], rule, parts, cascade, stock }): Kinds[] => {
    if (step) return [step === 'keys' ? ['map', 'record'] : COLLECTIONS];
    if (parts) return demandedKinds(parts, isDay);
    if (cascade && !stock) return [[...COLLECTIONS, 'object']];
    return rule?.accepts ? [meaningIn(rule, 'time') && !isDay ? ['date'] : rule.accepts] : [];
  });
}

export function isCalendarDate(declarations: readonly Declaration[]): boolean {
  return simpleDeclarations(declarations).some(({ rule }) => meaningIn(rule, 'format')?.name === 'day');
}

/** The name of a rule such as `Past` that could check text, if `@CalendarDate` stood beside it. */
export function needingCalendarDate(declarations: readonly Declaration[]): string | undefined {
  const timed = simpleDeclarations(declarations).find(({ rule }) => meaningIn(rule, 'time'));
  return isCalendarDate(declarations) ? undefined : timed?.rule?.name;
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
    : [...demandedKinds([declaration], true), ...(hint ? [hint] : [])].every((kinds) =>
        narrow(accepts, kinds),
      );
  return isFitting ? declaration : undefined;
}
