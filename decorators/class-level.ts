import { editSettings } from '../src/model/class-settings.js';
import { definitionError } from '../src/support/definition-error.js';
import { WHOLE_OBJECT } from '../src/rules/declaration.js';
import { Default, isSequence, isSingleGroup, sequence, type Group } from '../src/rules/groups.js';
import { declare } from '../src/stores/stock-adapter.js';
import { isAsyncFunction } from '../src/model/types/kinds.js';
import type { ClassConstraint } from './constraint-type.js';
import { classDecorator } from './decorate.js';
import { declarationOf, type ConstraintOptions } from './define-constraint.js';

/** The options of `@Check`. */
export interface CheckOptions extends ConstraintOptions {
  /** The property to report the violation at. Default: the object itself. */
  readonly path?: string | undefined;
  /** Needed only if the test returns a promise without being an `async` function. */
  readonly async?: boolean | undefined;
}

/**
 * A rule about the whole object. It is skipped while a mandatory property is missing or any is
 * mistyped, so the test can rely on those. `context` is the call's option of that name.
 *
 * @example
 * ```ts
 * @Check<Stay>(({ from, to }) => from < to, { message: 'must follow the arrival', path: 'to' })
 * class Stay {
 *   @NotNull() @Typed(Date) from!: Date;
 *   @NotNull() @Typed(Date) to!: Date;
 * }
 * ```
 */
export function Check<T, Context = unknown>(
  test: (object: T, context: Context) => boolean | PromiseLike<boolean>,
  options: CheckOptions = {},
): ClassConstraint<T> {
  const declaration = declarationOf<T>(
    {
      name: 'Check',
      async: options.async ?? isAsyncFunction(test),
      takes: ['path', 'async'],
      fault: typeof test !== 'function' && 'takes a function that tests the object.',
      validate: (object, _attributes, context) => test(object, context as Context),
    },
    options,
  );
  return classDecorator((type) => {
    declare(type, WHOLE_OBJECT, [{ ...declaration, reportAt: options.path || undefined }]);
  });
}

/**
 * Redefines `Default` for this class as a sequence, in which `Default` stands for the class's
 * ungrouped rules. Objects that `@Valid` leads to are not affected.
 *
 * @example
 * ```ts
 * @GroupSequence(Default, 'costly')
 * class SignUp {
 *   @Email() @Unclaimed({ groups: ['costly'] }) email?: string;
 * }
 * ```
 */
export function GroupSequence(...groups: readonly Group[]): ClassConstraint {
  return classDecorator((type) => {
    const areGroups = groups.length > 0 && groups.every((each) => isSingleGroup(each) || isSequence(each));
    const steps = areGroups ? sequence(...groups).steps : [];
    if (!steps.includes(Default)) {
      throw definitionError(
        type,
        '',
        "@GroupSequence takes groups, and Default must be among them for the class's own rules.",
      );
    }
    editSettings(type).sequence = steps;
  });
}

/**
 * Freezes each instance that is built or parsed, with its arrays. Subclasses inherit this.
 *
 * @example
 * ```ts
 * @Immutable()
 * class Coffee {
 *   @Typed([String]) readonly extras: readonly string[] = [];
 * }
 * ```
 */
export function Immutable(): ClassConstraint {
  return classDecorator((type) => {
    editSettings(type).immutable = true;
  });
}

/**
 * The class stands for the value of its one decorated property. It is sent as that value, and its
 * violations have the path of whatever holds it.
 *
 * @example
 * ```ts
 * @ValueObject()
 * class Sku {
 *   constructor(@Required() @Pattern(/[A-Z]{3}/) readonly value: string) {}
 * }
 *
 * parse(Sku, 'TEA');
 * ```
 */
export function ValueObject(): ClassConstraint {
  return classDecorator((type) => {
    editSettings(type).isValueObject = true;
  });
}
