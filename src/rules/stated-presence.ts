/** Turns `@Optional`, `@Nullable` and `@StrictTypes` into ordinary rules, so that all else follows and is as quick. */
import { isMissing } from '../model/types/kinds.js';
import { appliesByDefault, type Declaration, onValue } from './declaration.js';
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

const MANDATORY = presence('NotNull', 'fails', ANY_PRESENT_VALUE);
/** What `@Optional` alone comes to. */
export const NOT_NULL = presence('NotNull', 'tested', (value) => value !== null);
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
export function withPresence(
  declarations: readonly Declaration[],
  isMandatory: boolean,
): readonly Declaration[] {
  const own = onValue(declarations);
  // A subclass that demands a value overrules its parent.
  const allows = (value: Declaration['allows']): boolean =>
    own.some(
      ({ allows: allowed, level = 0 }) =>
        allowed === value &&
        !own.some((each) => (each.level ?? 0) > level && appliesByDefault(each) && isDemand(each)),
    );
  const [isOptional, isNullable] = [allows('undefined'), allows('null')];
  const implied = (rule: Rule): Declaration => ({ within: [], rule, isImplied: true });
  if (!isOptional && !isNullable) {
    const isStated = own.some((each) => appliesByDefault(each) && each.rule?.missing === 'fails');
    return isMandatory && !isStated ? [implied(MANDATORY), ...declarations] : declarations;
  }
  const relaxed = declarations.map((each) =>
    each.within.length === 0 && appliesByDefault(each) ? lenient(each) : each,
  );
  return isOptional && isNullable ? relaxed : [implied(isOptional ? NOT_NULL : DEFINED), ...relaxed];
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
