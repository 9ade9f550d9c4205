/** The function of class-transformer's `@Type`, which is shown the payload and may ignore it. */
import { functionSyntaxOf } from '../constructors/syntax.js';
import { flatten } from '../constructors/tokens.js';

/** Whoever has these can reach an argument without naming it. `native` stands in for a bound function's body. */
const BACK_DOORS = ['arguments', 'eval', 'native'];

/**
 * Whether the function can see its argument. Its `length` does not tell, and where its source
 * does not either, it can.
 *
 *     () => Tag                    no
 *     (_) => Tag                   no
 *     ({ object } = {}) => …       yes, though its length is 0
 *     (...all) => choose(all[0])   yes
 */
export function looksAtPayload(typeFunction: object): boolean {
  const { parameters, body } = functionSyntaxOf(typeFunction);
  const [first = [], ...others] = parameters;
  const [parameter, ...fallback] = first.filter(({ text }) => text !== '...');
  if (parameter && !parameter.isName) return true;
  return flatten([...fallback, ...others.flat(), ...body]).some(({ text, isName }, index, tokens) => {
    if (!isName || ['.', '?.'].includes(tokens[index - 1]?.text ?? '')) return false;
    return text === parameter?.text || BACK_DOORS.includes(text);
  });
}
