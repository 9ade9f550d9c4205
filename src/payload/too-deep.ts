import { failure } from '../model/rule.js';
import { Refusal } from '../validation/broken.js';
import { settingsOf } from '../validation/options.js';
import { TOO_DEEP, type Reading } from './reading.js';

export function tooDeep(max: number): Refusal {
  return new Refusal(undefined, failure('Limit', { limit: 'depth', max }, 'Limit.depth'));
}

/** With a raised limit the stack may run out first, which is the same fault in the payload. */
export function depthRefusal(error: unknown, { deepest }: Reading): Refusal {
  if (error === TOO_DEEP) return tooDeep(deepest);
  const usual = settingsOf(undefined).limits.depth;
  const isOverflow = error instanceof Error && /call stack size|too much recursion/.test(error.message);
  if (isOverflow && deepest > usual) return tooDeep(usual);
  throw error;
}
