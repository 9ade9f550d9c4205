/** Tells the loaded values that no write has judged in this form, for any ORM. */
import { isSame } from '../../instance/equality.js';
import type { PropertyModel } from '../../model/class-model.js';
import { rulesIn, simpleDeclarations } from '../../rules/declaration.js';
import { meaningIn } from '../../rules/meanings.js';
import { isObject } from '../../model/types/kinds.js';

/** `decimal(10,2)` stores 0.001 as 0.00. */
export function mayRound(typeName: string): boolean {
  return /^(?:dec|decimal|numeric|fixed|real|float4?)\b/.test(typeName);
}

/** A default may be stated in another form than it is loaded in: `0` for `'0'`, or `'{}'` for a list. */
export function isDefault(value: unknown, fallback: unknown): boolean {
  if (isSame(value, fallback, 'content')) return true;
  if (isObject(value) && typeof fallback === 'string')
    return value instanceof Date || (Array.isArray(value) && `{${value.join()}}` === fallback);
  return (
    typeof value !== typeof fallback &&
    isScalar(value) &&
    isScalar(fallback) &&
    Number(value) === Number(fallback)
  );
}

/** A text column gives the member 1 of an enum back as `'1'`. */
export function isChoiceAsText(value: unknown, property: PropertyModel | undefined): boolean {
  if (!property || (!Array.isArray(value) && typeof value !== 'string')) return false;
  const choices = rulesIn(simpleDeclarations(property.declarations)).flatMap(
    (rule) => meaningIn(rule, 'oneOf')?.values ?? [],
  );
  const isSpelling = (text: unknown): boolean =>
    typeof text === 'string' &&
    choices.some(
      (choice) =>
        isScalar(choice) &&
        typeof choice !== 'string' &&
        (String(choice) === text || Number(choice) === parseFloat(text)),
    );
  return [value].flat().some(isSpelling);
}

function isScalar(value: unknown): value is string | number | bigint | boolean {
  return /^(?:string|number|bigint|boolean)$/.test(typeof value);
}
