import { ConstraintDefinitionError } from '../support/definition-error.js';
import { refuseUnknownOptions } from '../support/option-names.js';

/**
 * The group of every constraint that names none, and of every call that names none.
 *
 * @example
 * ```ts
 * validate(account, { groups: [Default, 'billing'] });
 * ```
 */
export const Default = 'Default';

/** A group that brings other groups with it. Made by {@link group}. */
export interface InheritingGroup {
  readonly name: string;
  readonly extends: readonly SingleGroup[];
}

/** Groups that run in order. Made by {@link sequence}. */
export interface Sequence {
  readonly steps: readonly SingleGroup[];
}

/** A group that a constraint can belong to. */
export type SingleGroup = string | InheritingGroup;

/** Anything that a call can ask for. */
export type Group = SingleGroup | Sequence;

/**
 * Makes a group that includes others: asking for it asks for them too.
 *
 * @example
 * ```ts
 * const oneClick = group('oneClick', { extends: [Default, 'billing'] });
 * validate(account, { groups: [oneClick] });
 * ```
 */
export function group(
  name: string,
  options: { readonly extends?: readonly SingleGroup[] } = {},
): InheritingGroup {
  refuseUnknownOptions('group', options, ['extends']);
  const parents = [...(options.extends ?? [])];
  if (!parents.every(isSingleGroup)) {
    throw new ConstraintDefinitionError(`Group '${name}' can extend only groups, not sequences.`);
  }
  return { name, extends: parents };
}

/**
 * Makes a sequence: its groups run in order over the whole graph, until one has violations.
 *
 * @example
 * ```ts
 * validate(account, { groups: [sequence('cheap', 'costly')] });
 * ```
 */
export function sequence(...groups: readonly Group[]): Sequence {
  const steps = groups.flatMap((step) => (isSequence(step) ? step.steps : [step]));
  if (steps.length === 0 || !steps.every(isSingleGroup)) {
    throw new ConstraintDefinitionError('A sequence takes one group or more.');
  }
  return { steps };
}

export function isSequence(value: unknown): value is Sequence {
  return Array.isArray((value as Partial<Sequence> | undefined)?.steps);
}

export function isSingleGroup(value: unknown): value is SingleGroup {
  return typeof value === 'string' || Array.isArray((value as InheritingGroup | null)?.extends);
}

export function nameOfGroup(single: SingleGroup): string {
  return typeof single === 'string' ? single : single.name;
}

/** The names of a group and of every group that it extends or runs. */
export function namesIn(whole: Group): string[] {
  if (typeof whole === 'string') return [whole];
  if (isSequence(whole)) return whole.steps.flatMap(namesIn);
  return [whole.name, ...whole.extends.flatMap(namesIn)];
}
