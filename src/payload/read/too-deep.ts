import { failure } from '../../rules/rule.js';
import { settingsOf } from '../../plan/options.js';
import { InvalidValue } from '../../report/invalid.js';
import { TOO_DEEP, type ReadContext } from './read-context.js';

export function tooDeep(max: number): InvalidValue {
  return new InvalidValue(undefined, failure('Limit', { limit: 'depth', max }, 'Limit.depth'));
}

/** With a raised limit the stack may run out first, which is the same fault in the payload. */
export function depthViolation(error: unknown, { deepest }: ReadContext): InvalidValue {
  if (error === TOO_DEEP) return tooDeep(deepest);
  const usual = settingsOf(undefined).limits.depth;
  const isOverflow = error instanceof Error && /call stack size|too much recursion/.test(error.message);
  if (isOverflow && deepest > usual) return tooDeep(usual);
  throw error;
}
