import type { Constraint } from '../constraint-type.js';
import { constraint, type ConstraintOptions } from '../define-constraint.js';

/** A `File` or a `Blob`. */
export interface FileLike {
  readonly size: number;
  readonly type: string;
}

const MEDIA_RANGE = /^[\w.+-]+\/(?:\*|[\w.+-]+)$/;

/**
 * The file's declared type must be one of these. The client declares it, so it proves nothing about
 * the content.
 *
 * @example
 * ```ts
 * class Profile {
 *   @Typed(File) @MediaType('image/*', 'application/pdf') @Size({ max: 1_000_000 }) picture?: File;
 * }
 * ```
 */
export function MediaType(
  ...args: readonly string[] | readonly [...string[], ConstraintOptions]
): Constraint<FileLike> {
  const last = args.at(-1);
  const types = Object.freeze(
    [...args].filter((arg) => typeof arg === 'string').map((type) => type.toLowerCase()),
  );
  return constraint<FileLike>(
    {
      name: 'MediaType',
      accepts: ['object'],
      attributes: { types },
      fault:
        !(types.length > 0 && types.every((type) => MEDIA_RANGE.test(type))) &&
        "takes types such as 'image/png' or 'image/*'.",
      validate(file) {
        const declared = String(file.type).replace(/;.*/s, '').trim().toLowerCase();
        return types.some((type) =>
          type.endsWith('*') ? declared.startsWith(type.slice(0, -1)) : declared === type,
        );
      },
      isPure: true,
      meanings: [{ is: 'mediaType', types }],
    },
    typeof last === 'object' ? last : undefined,
  );
}
