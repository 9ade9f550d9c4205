import type { Class } from './class.js';

/**
 * A mistake in how a class is declared or used, never in its data. The message names the place
 * and the fix.
 *
 * @example
 * ```ts
 * class Tag {
 *   @Length(9, 3) label = '';
 * }
 * // ConstraintDefinitionError: Tag.label: @Length has min 9 above max 3. Swap them.
 * ```
 */
export class ConstraintDefinitionError extends Error {
  override readonly name = 'ConstraintDefinitionError';
}

export function definitionError(type: Class, member: string, problem: string): ConstraintDefinitionError {
  return new ConstraintDefinitionError(`${type.name}${member && `.${member}`}: ${problem}`);
}

export const SECOND_COPY =
  'it is decorated by another copy of builder-for, which this one cannot follow. Keep one: see npm ls builder-for.';
