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

function exactly(name: string, expected: boolean): BuiltIn<boolean> {
  return {
    name,
    accepts: ['boolean'],
    validate: (value) => value === expected,
    isPure: true,
    jsonSchema: () => ({ const: expected }),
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
  const values = Object.freeze(valuesOf(choices));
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
      jsonSchema: () => (kinds.includes('bigint') ? undefined : { enum: [...values] }),
    },
    options,
  );
}

function valuesOf(choices: object | undefined): unknown[] {
  if (Array.isArray(choices)) return [...(choices as unknown[])];
  const members = (choices ?? {}) as Record<string, unknown>;
  // A numeric enum also maps each number back to its name.
  const isReverse = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof members[value] === 'number' && String(members[value]) === key;
  return Object.entries(members).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
}
