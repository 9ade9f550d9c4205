import { Default, isSequence, isSingleGroup, namesIn, type Group } from '../rules/groups.js';

/** The groups that are being validated, with inheritance worked out. */
export interface Selection {
  /** Equal for selections that share a plan. */
  readonly key: string;
  readonly groups: readonly string[];
  readonly sequences: readonly (readonly Selection[])[];
}

export const DEFAULT_SELECTION: Selection = { key: '', groups: [Default], sequences: [] };

export function select(requested: readonly Group[] | undefined): Selection {
  if (requested === undefined) return DEFAULT_SELECTION;
  if (!isListOfGroups(requested)) {
    throw new TypeError("The option 'groups' must be an array of names, group(…) or sequence(…).");
  }
  const groups = namesOf(requested.filter(isSingleGroup));
  const steps = requested.filter(isSequence).map((whole) => whole.steps.map((step) => namesOf([step])));
  if (steps.length === 0 && groups.every((name) => name === Default)) return DEFAULT_SELECTION;
  const key = JSON.stringify([groups, steps]);
  // Each step has a key of its own, so that it visits an object that an earlier pass has visited.
  const sequences = steps.map((whole, at) =>
    whole.map((names, index) => ({ key: `${key}${at}.${index}`, groups: names, sequences: [] })),
  );
  return { key, groups, sequences };
}

/** The selection on the far side of `@Valid(…, { convert })`. Conversions do not chain. */
export function converted(selection: Selection, convert: Readonly<Record<string, Group>>): Selection {
  const isConverted = (name: string): boolean => Object.hasOwn(convert, name);
  if (selection.sequences.length === 0 && !selection.groups.some(isConverted)) return selection;
  return select(selection.groups.map((name) => (isConverted(name) ? convert[name] : undefined) ?? name));
}

/** Every group that the selection may come to. */
export function groupsIn({ groups, sequences }: Selection): readonly string[] {
  return sequences.length === 0 ? groups : [...groups, ...sequences.flat().flatMap(groupsIn)];
}

function namesOf(groups: readonly Group[]): string[] {
  return [...new Set(groups.flatMap(namesIn))].sort();
}

function isListOfGroups(value: unknown): boolean {
  return Array.isArray(value) && value.every((each) => isSingleGroup(each) || isSequence(each));
}
