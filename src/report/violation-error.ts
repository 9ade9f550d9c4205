import { clip } from './path.js';
import type { Result, Violation } from './violation.js';

const MOST_LISTED = 100;
const LONGEST_PATH = 300;

/**
 * Thrown in place of an invalid instance.
 *
 * @example
 * ```ts
 * try {
 *   builderFor(Customer, 0, 'Al').build();
 * } catch (error) {
 *   if (error instanceof ConstraintViolationError) console.log(error.violations);
 * }
 * ```
 */
export class ConstraintViolationError extends Error {
  override readonly name = 'ConstraintViolationError';
  /** What is invalid, usually a class's name. */
  readonly subject: string;
  readonly violations: Violation[];

  constructor(subject: string, violations: Violation[]) {
    const lines = violations.slice(0, MOST_LISTED).map(lineFor);
    if (violations.length > MOST_LISTED) lines.push(`- and ${violations.length - MOST_LISTED} more`);
    super(`${subject} has invalid fields:\n${lines.join(',\n')}`);
    this.subject = subject;
    this.violations = violations;
  }
}

function lineFor({ path, message }: Violation): string {
  const line = `- ${path && `'${clip(path, LONGEST_PATH)}' `}${message}`;
  // A key from a payload must not start a line of its own in a log.
  return line.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function valueOrThrow<T>(result: Result<T>, subject: { readonly name: string }): T {
  if (result.ok) return result.value;
  throw new ConstraintViolationError(subject.name, result.violations);
}
