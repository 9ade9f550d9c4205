/** Recognises class-validator's commonest rules in its store. */
import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { attempt } from '../support/attempt.js';
import { type Meaning, OTHER } from '../rules/meanings.js';
import type { BuiltInRule } from '../rules/rule.js';
import { COMMON_RULES } from '../rules/stock/common.js';
import { descriptorIn } from '../rules/stock/describe.js';
import type { Kind } from '../model/types/kinds.js';
import { isStockValidator } from './stock-identity.js';

export interface Recognised extends BuiltInRule {
  readonly meanings: readonly Meaning[];
}

/** A namesake's message function may throw without a real value. */
export function defaultMessageIn(
  wrapper: ValidatorConstraintInterface,
  constraints: unknown,
): string | undefined {
  return attempt(() => wrapper.defaultMessage?.({ constraints } as ValidationArguments));
}

/** Nothing if we do not know the name, or if a user's own validator has taken it. */
export function recognised(
  name: string,
  constraints: unknown[] | undefined,
  wrapper: ValidatorConstraintInterface,
): Recognised | undefined {
  const descriptor = descriptorIn(COMMON_RULES, name, () => defaultMessageIn(wrapper, constraints));
  const isStock = descriptor && isStockValidator(wrapper, !descriptor.isUnprovable);
  if (!descriptor || isStock === false) return undefined;

  const [first, second] = constraints ?? [];
  const meanings = attempt(() => descriptor.meanings(first, second)) ?? [OTHER];
  const { accepts, rank } = descriptor;
  const kinds: readonly Kind[] | undefined = typeof accepts === 'function' ? accepts(meanings) : accepts;
  return { meanings, accepts: kinds, rank, isProven: isStock === true };
}
