import { membersOfEnum } from '../../src/rules/meanings.js';
import { kindOf } from '../../src/model/types/kinds.js';
import type { Constraint } from '../constraint-type.js';
import { constraint, type BuiltIn, type ConstraintOptions } from '../define-constraint.js';

export type Choice = string | number | bigint | boolean;

/** `'a'` widens to `string`, so that the property may be of the wider type. */
export type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends bigint
      ? bigint
      : boolean;

function exactly(name: 'AssertTrue' | 'AssertFalse', expected: boolean): BuiltIn<boolean> {
  return {
    name,
    accepts: ['boolean'],
    validate: (value) => value === expected,
    isPure: true,
    meanings: [{ is: 'oneOf', values: Object.freeze([expected]) }],
  };
}

/**
 * The value must be `true`. Add `@NotNull()` to demand that there is one.
 *
 * @example
 * ```ts
 * class SignUp {
 *   @AssertTrue() acceptsTerms = false;
 * }
 * ```
 */
export function AssertTrue(options?: ConstraintOptions): Constraint<boolean> {
  return constraint(exactly('AssertTrue', true), options);
}

/**
 * The value must be `false`. Add `@NotNull()` to demand that there is one.
 *
 * @example
 * ```ts
 * class Customer {
 *   @AssertFalse() blocked = false;
 * }
 * ```
 */
export function AssertFalse(options?: ConstraintOptions): Constraint<boolean> {
  return constraint(exactly('AssertFalse', false), options);
}

/**
 * The value must be one of a list, or a member of an enum.
 *
 * @example
 * ```ts
 * class Coffee {
 *   @OneOf(['small', 'large']) size?: 'small' | 'large';
 *   @OneOf(Milk) milk?: Milk;
 * }
 * ```
 */
export function OneOf<Value extends Choice>(
  choices: readonly Value[] | Readonly<Record<string, Value>>,
  options?: ConstraintOptions,
): Constraint<Widened<Value>> {
  const values = Object.freeze(membersOfEnum(choices));
  const allowed = new Set<unknown>(values);
  const kinds = [...new Set(values.map(kindOf))].filter((kind) => kind !== undefined);
  const arePrimitive = values.every((value) => /^(str|num|b)/.test(typeof value));
  return constraint(
    {
      name: 'OneOf',
      accepts: kinds,
      attributes: { values },
      fault:
        (values.length === 0 || !arePrimitive) && 'takes an enum, or an array of texts, numbers or booleans.',
      validate: (value) => allowed.has(value),
      isPure: true,
      meanings: [{ is: 'oneOf', values }],
    },
    options,
  );
}
