import type { ClassModel } from '../model/class-model.js';
import { appliesTo, type Declaration } from './declaration.js';
import { Default, type Group, namesIn } from './groups.js';

/** The declarations that a value must satisfy in these groups. Every step of a `@GroupSequence` counts. */
export function applying(
  { sequence }: ClassModel,
  declarations: readonly Declaration[],
  groups: readonly string[],
): Declaration[] {
  const sequenced =
    sequence && groups.includes(Default) ? [...groups, ...sequence.steps.flatMap(namesIn)] : groups;
  return declarations.filter((each) =>
    appliesTo(each, (each.level ?? 0) <= (sequence?.level ?? -1) ? sequenced : groups),
  );
}

/** The groups on the far side of a cascade. */
export function groupsBeyond(declarations: readonly Declaration[], groups: readonly string[]): string[] {
  const convert = new Map<string, Group>(
    declarations.flatMap(({ cascade }) => Object.entries(cascade?.convert ?? {})),
  );
  return groups.flatMap((name) => namesIn(convert.get(name) ?? name));
}
