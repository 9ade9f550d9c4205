import { refuseUnknownOptions } from '../src/support/option-names.js';
import { onValue, type Declaration } from '../src/rules/declaration.js';
import type { Attributes, Message } from '../src/rules/rule.js';
import { allHold } from '../src/rules/verdict.js';
import type { AcceptedByAll, Constraint, SomeConstraint } from './constraint-type.js';
import { declarationsIn, decorator } from './decorate.js';
import { declarationOf, type ConstraintFactory, type ConstraintOptions } from './define-constraint.js';

/**
 * Makes one constraint out of several. With a `message` it reports once, under its own name;
 * without one, each part reports. The parts take their groups from where it is used. To pass
 * attributes on, give a function that makes the parts.
 *
 * @example
 * ```ts
 * const Zip = compose('Zip', [NotNull(), Pattern(/\d{5}/)], { message: 'must be a zip code' });
 * const Code = compose('Code', ({ size }: { size: number }) => [Length(size, size)]);
 *
 * class Address {
 *   @Zip() zip?: string;
 *   @Code({ size: 2 }) country?: string;
 * }
 * ```
 */
export function compose<const Parts extends readonly SomeConstraint[], Settings extends object = object>(
  name: string,
  parts: Parts | ((attributes: Settings) => Parts),
  options: { readonly message?: Message | undefined } = {},
): ConstraintFactory<AcceptedByAll<Parts>, Settings> {
  refuseUnknownOptions('compose', options, ['message']);
  return ({ message, groups, ...attributes }: ConstraintOptions = {}): Constraint<AcceptedByAll<Parts>> => {
    const list = typeof parts === 'function' ? parts(attributes as Settings) : parts;
    const declarations = declarationsIn(list, `compose('${name}')`);
    const whole = wholeOf(name, declarations, attributes, options.message, { message, groups });
    if (whole.fault) return decorator([whole]);
    if ((message ?? options.message) === undefined) {
      return decorator(declarations.map((part) => (part.rule ? { ...part, groups: whole.groups } : part)));
    }
    return decorator([whole, ...declarations.filter(({ rule }) => !rule)]);
  };
}

/** One rule that holds if all the parts' rules do. */
function wholeOf(
  name: string,
  declarations: readonly Declaration[],
  attributes: Attributes,
  message: Message | undefined,
  options: ConstraintOptions,
): Declaration {
  const parts = declarations
    .filter(({ rule }) => rule)
    .sort((a, b) => Number(a.rule?.async) - Number(b.rule?.async));
  const onMissing = onValue(parts).map(({ rule }) => rule?.missing);
  const whole = declarationOf(
    {
      name,
      attributes,
      message,
      missing: onMissing.includes('fails') ? 'fails' : onMissing.find(Boolean),
      async: parts.some(({ rule }) => rule?.async),
      validate: (value, _attributes, _context, site) => allHold(parts, value, site),
    },
    options,
  );
  const fault = whole.fault ?? declarations.find((part) => part.fault)?.fault;
  return { ...whole, parts, fault, required: onValue(parts).some(({ required }) => required) };
}
