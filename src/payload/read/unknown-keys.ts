import type { Properties } from '../../model/class.js';
import type { PayloadProperty } from '../../model/payload-model.js';
import { inGroups } from '../../model/wire-model.js';
import type { ReadPlan } from '../../plan/read-plan.js';
import { groupsIn } from '../../plan/selection.js';
import type { ReadContext } from './read-context.js';

/** Whether this call takes the property from the client. */
export function isAdmitted({ closed, unvalidated, wire }: PayloadProperty, context: ReadContext): boolean {
  if (closed || (unvalidated && context.validatedOnly)) return false;
  return wire.groups === undefined || inGroups(wire.groups, groupsIn(context.settings.selection));
}

/** The keys that the class does not take, with their values; no more than can be reported. */
export function unknownKeysIn(
  input: Properties,
  reader: ReadPlan,
  context: ReadContext,
  tag?: string,
): [string, unknown][] {
  const taken = new Set(reader.fields.filter((field) => isAdmitted(field, context)).map(({ key }) => key));
  const unknownKeys: [string, unknown][] = [];
  for (const key of Object.keys(input)) {
    if (taken.has(key) || key === tag || reader.derivedKeys.has(key) || input[key] === undefined) continue;
    unknownKeys.push([key, input[key]]);
    context.invalidCount++;
    if (context.isOverLimit) break;
  }
  return unknownKeys;
}
