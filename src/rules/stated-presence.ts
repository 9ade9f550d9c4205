/** Turns `@Optional`, `@Nullable` and `@StrictTypes` into ordinary rules, so that all else follows and is as quick. */
import { isMissing } from '../model/types/kinds.js';
import { appliesByDefault, type Declaration, isConditional, onValue } from './declaration.js';
import { isDemand } from './presence.js';
import { ANY_PRESENT_VALUE, type Rule } from './rule.js';

function presence(name: string, missing: Rule['missing'], test: Rule['test']): Rule {
  return {
    name,
    attributes: {},
    messageKey: name,
    missing,
    test,
    isPure: true,
    meanings: [{ is: 'present' }],
  };
}

export const MANDATORY = presence('NotNull', 'fails', ANY_PRESENT_VALUE);
/** What `@Optional` alone comes to. */
const NOT_NULL = presence('NotNull', 'tested', (value) => value !== null);
const DEFINED = presence('Defined', 'tested', (value) => value !== undefined);

/**
 * ```
 * @Length(1, 9), in a strict class    NotNull, Length
 * @Optional() @NotBlank()             NotNull if it is there, and a NotBlank that lets a missing value pass
 * @Optional() @Nullable()             no rule
 * ```
 *
 * @param isMandatory Whether the value is, unless it says otherwise.
 */
export function withPresence(all: readonly Declaration[], isMandatory: boolean): readonly Declaration[] {
  // A subclass that says how a value may be missing, or that demands it, overrules its parent.
  const level = Math.max(...all.map((each) => (each.allows ? (each.level ?? 0) : -1)));
  const declarations = all.filter((each) => !(each.allows ?? each.optional) || (each.level ?? 0) >= level);
  const own = onValue(declarations).filter(appliesByDefault);
  const isDemanded = own.some((each) => (each.level ?? 0) > level && isDemand(each));
  const allows = (value: Declaration['allows']): boolean =>
    !isDemanded && own.some((each) => each.allows === value);
  const [isOptional, isNullable] = [allows('undefined'), allows('null')];
  const implied = (rule: Rule, isUnconditional = false): Declaration => ({
    within: [],
    rule,
    isImplied: true,
    isUnconditional,
  });
  if (!isOptional && !isNullable) {
    if (!isMandatory) return declarations;
    const isStated = own.some(({ rule }) => rule?.missing === 'fails');
    return [
      ...(isStated ? [] : [implied(MANDATORY)]),
      ...(isConditional(own) ? [implied(NOT_NULL, true)] : []),
      ...declarations,
    ];
  }
  const relaxed = declarations.map((each) => (own.includes(each) ? lenient(each) : each));
  return isOptional && isNullable ? relaxed : [implied(isOptional ? NOT_NULL : DEFINED, true), ...relaxed];
}

/** A rule of the user's that has asked for missing values still gets them. */
function lenient(declaration: Declaration): Declaration {
  const { rule, cascade } = declaration;
  if (cascade?.entry)
    return { ...declaration, cascade: { ...cascade, entry: { ...cascade.entry, missing: undefined } } };
  const judgesMissing = rule && (rule.missing === 'fails' || rule.stock);
  return judgesMissing ? { ...declaration, rule: { ...rule, missing: undefined } } : declaration;
}

export function verdictOnMissing(
  declarations: readonly Declaration[],
  value: unknown,
): Rule | true | undefined {
  const own = onValue(declarations);
  if (!isMissing(value) || own.some(({ optional }) => optional)) return undefined;
  const rule = own.find((each) => each.isImplied && each.rule?.missing)?.rule;
  if (rule && (rule.missing === 'fails' || !rule.test(value, undefined as never))) return rule;
  const isOverruled = own.some((each) => appliesByDefault(each) && isDemand(each));
  return (own.some(({ allows }) => allows) && !isOverruled) || undefined;
}
