import { ANY_PRESENT_VALUE } from '../../src/rules/rule.js';
import { COLLECTIONS, isMissing } from '../../src/model/types/kinds.js';
import type { Collection, Constraint } from '../constraint-type.js';
import { decorator } from '../decorate.js';
import {
  builtInDeclaration,
  constraint,
  type BuiltIn,
  type ConstraintOptions,
} from '../define-constraint.js';
import { sizeBetween } from './bounds.js';

function present(name: 'Required' | 'NotNull'): BuiltIn<unknown> {
  return { name, missing: 'fails', validate: ANY_PRESENT_VALUE, isPure: true, meanings: [{ is: 'present' }] };
}

/**
 * The value must be present, and the constructor takes it: where that has parameters, they are the
 * class's `@Required` properties, in order. For any other mandatory value, use {@link NotNull}.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Required() readonly id: number;
 *   constructor(id: number) {
 *     this.id = id;
 *   }
 * }
 * ```
 */
export function Required(options?: ConstraintOptions): Constraint {
  return decorator([{ ...builtInDeclaration(present('Required'), options), required: true }]);
}

/** The options of `@NotNull`. */
export interface NotNullOptions extends ConstraintOptions {
  /** The value may be absent, but not `null`. */
  readonly ifPresent?: boolean | undefined;
}

/**
 * The value must be neither `null` nor `undefined`.
 *
 * @example
 * ```ts
 * class Customer {
 *   @NotNull() @Typed(Date) since?: Date;
 * }
 * ```
 */
export function NotNull(options?: NotNullOptions): Constraint {
  const always = { ...present('NotNull'), takes: ['ifPresent'] };
  return constraint(
    options?.ifPresent ? { ...always, missing: 'tested', validate: (value) => value !== null } : always,
    options,
  );
}

/**
 * The value must be `null` or `undefined`.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Null({ groups: ['create'] }) @Typed(Number) id?: number;
 * }
 * ```
 */
export function Null(options?: ConstraintOptions): Constraint {
  return constraint(
    { name: 'Null', validate: isMissing, isPure: true, meanings: [{ is: 'absent' }] },
    options,
  );
}

/**
 * The text or collection must be present and not empty.
 *
 * @example
 * ```ts
 * class Customer {
 *   @NotEmpty() @Typed([String]) phones: string[] = [];
 * }
 * ```
 */
export function NotEmpty(options?: ConstraintOptions): Constraint<string | Collection> {
  return constraint<string | Collection>(
    {
      ...sizeBetween('Size', { min: 1 }),
      name: 'NotEmpty',
      attributes: {},
      takes: [],
      messageKey: undefined,
      accepts: ['string', ...COLLECTIONS],
      missing: 'fails',
    },
    options,
  );
}

/**
 * The text must be present and hold something that `trim()` keeps.
 *
 * @example
 * ```ts
 * class Customer {
 *   @NotBlank() name = '';
 * }
 * ```
 */
export function NotBlank(options?: ConstraintOptions): Constraint<string> {
  return constraint<string>(
    {
      name: 'NotBlank',
      accepts: ['string'],
      missing: 'fails',
      validate: (value) => value.trim() !== '',
      isPure: true,
      meanings: [{ is: 'notBlank' }],
    },
    options,
  );
}
