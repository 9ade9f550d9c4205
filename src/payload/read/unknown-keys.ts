import type { Class, Properties } from '../../support/class.js';
import type { ReadPlan } from '../../plan/read-plan.js';
import { Draft, isInvalid } from '../../report/invalid.js';
import type { ReadContext } from './read-context.js';

/** The keys that the class does not take, with their values; no more than can be reported. */
export function unknownKeysIn(
  input: Properties,
  { knownKeys, policy }: ReadPlan,
  context: ReadContext,
): [string, unknown][] {
  const unknownKeys: [string, unknown][] = [];
  for (const key of Object.keys(input)) {
    if (knownKeys.has(key) || input[key] === undefined || context.isBlank(input[key], policy)) continue;
    unknownKeys.push([key, input[key]]);
    context.invalidCount++;
    if (context.isOverLimit) break;
  }
  return unknownKeys;
}

export function withUnknownKeys(made: object, type: Class, unknownKeys: [string, unknown][]): object {
  if (unknownKeys.length === 0 || (isInvalid(made) && !(made instanceof Draft))) return made;
  const draft = made instanceof Draft ? made : new Draft(type, made, new Map(), 'built');
  draft.unknownKeys = unknownKeys;
  return draft;
}
