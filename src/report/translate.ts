import { attempt } from '../support/attempt.js';
import { messageAt } from './messages.js';
import { ROOT } from './path.js';
import { movedTo, ReportedViolation, type Violation } from './violation.js';

/** The violations in another language, for an error that code has thrown without knowing who would read it. */
export function translated(violations: readonly Violation[], locale: string | undefined): Violation[] {
  return violations.map((violation) => {
    const { rule, site } = ReportedViolation.originOf(violation);
    if (!site || locale === undefined || locale === site.locale) return violation;
    // A user's message may read an object that has changed since.
    return movedTo(
      violation,
      ROOT,
      attempt(() => messageAt(rule, violation.value, site, locale)),
    );
  });
}
