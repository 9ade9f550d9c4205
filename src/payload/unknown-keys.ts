import type { Properties } from '../model/class.js';
import type { PayloadProperty } from '../model/payload-model.js';
import { inGroups } from '../model/wire-model.js';
import { groupsIn } from '../validation/selection.js';
import type { ClassReader } from './class-reader.js';
import type { Reading } from './reading.js';

/** Whether this call takes the property from the client. */
export function isAdmitted({ closed, unvalidated, wire }: PayloadProperty, reading: Reading): boolean {
  if (closed || (unvalidated && reading.validatedOnly)) return false;
  return wire.groups === undefined || inGroups(wire.groups, groupsIn(reading.settings.selection));
}

/** The keys that the class does not take, with their values; no more than can be reported. */
export function strangersIn(
  input: Properties,
  reader: ClassReader,
  reading: Reading,
  tag?: string,
): [string, unknown][] {
  const taken = new Set(reader.fields.filter((field) => isAdmitted(field, reading)).map(({ key }) => key));
  const strangers: [string, unknown][] = [];
  for (const key of Object.keys(input)) {
    if (taken.has(key) || key === tag || reader.derivedKeys.has(key) || input[key] === undefined) continue;
    strangers.push([key, input[key]]);
    reading.flaws++;
    if (reading.isSpoiled) break;
  }
  return strangers;
}
