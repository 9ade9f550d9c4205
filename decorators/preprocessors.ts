import { payloadModelOf, preprocessed } from '../src/model/payload-model.js';
import type { Declaration, Preprocessor } from '../src/rules/declaration.js';
import { registerStockTransform } from '../src/stores/stock-nesting.js';
import type { Constraint } from './constraint-type.js';
import { decorator } from './decorate.js';

/** Decorators that change a payload's text before it is read. Builders and `validate` are not affected. */

function preprocessing<Accepted>(preprocessor: Preprocessor, fault?: string | false): Constraint<Accepted> {
  const register: Declaration['register'] = (owner, property) => {
    // Each runs all of the property's preprocessors, so that the decorators' order does not matter.
    const all = (): readonly Preprocessor[] =>
      payloadModelOf(owner).properties.find(({ name }) => name === property)?.preprocessors ?? [];
    registerStockTransform(owner, property, (sent) => preprocessed(all(), sent, false));
  };
  return decorator([{ within: [], preprocessor, register, fault: fault || undefined }]);
}

const trimmed = (sent: unknown): unknown => (typeof sent === 'string' ? sent.trim() : sent);

/**
 * Takes the white space off both ends of the text that is sent, or of each text in a list.
 *
 * @example
 * ```ts
 * class Search {
 *   @Trim() @NotBlank() text = '';
 * }
 * ```
 */
export function Trim(): Constraint {
  return preprocessing({
    name: 'Trim',
    apply: (sent) => (Array.isArray(sent) ? sent.map(trimmed) : trimmed(sent)),
  });
}

/**
 * Lets a list be sent as one text. Its pieces are read as a form's values are.
 *
 * @example
 * ```ts
 * class Search {
 *   @Split(',') @Typed([Number]) ids: number[] = [];
 * }
 * ```
 */
export function Split(
  separator: string | RegExp = ',',
): Constraint<readonly unknown[] | ReadonlySet<unknown>> {
  const split = (sent: unknown): unknown =>
    typeof sent !== 'string' ? sent : sent === '' ? [] : sent.split(separator);
  const isSeparator = typeof separator === 'string' ? separator !== '' : separator instanceof RegExp;
  return preprocessing(
    {
      name: 'Split',
      apply: (sent, isForm) => (isForm && Array.isArray(sent) ? sent.flatMap(split) : split(sent)),
    },
    !isSeparator && "@Split takes a separator, such as ','.",
  );
}
