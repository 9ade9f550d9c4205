import type { Class } from '../support/class.js';
import { failure, type Message } from '../rules/rule.js';
import { isMissing } from '../model/types/kinds.js';
import { sizeOf } from '../model/types/size.js';
import { instancePlans } from '../plan/check-plan.js';
import { settingsOf, type ValidationOptions } from '../plan/options.js';
import { Path, ROOT } from '../report/path.js';
import { ConstraintViolationError } from '../report/violation-error.js';
import type { Violation } from '../report/violation.js';
import { isSuppressed } from './suppression.js';
import { examine } from './walk/passes.js';
import { Location, Walk } from './walk/walk.js';

/** Rules written by hand. Made by {@link checksFor}. */
export interface Checks {
  /** The value must be neither `null` nor `undefined`. */
  notNull(name: string, value: unknown, message?: Message): Checks;
  /** The text or collection must be present and not empty. */
  notEmpty(name: string, value: string | object | null | undefined, message?: Message): Checks;
  /** The condition must not be `true`. */
  notTrue(name: string, condition: boolean | null | undefined, message?: Message): Checks;
  /** The condition must not be `false`. */
  notFalse(name: string, condition: boolean | null | undefined, message?: Message): Checks;
  /** The violations so far, in the order of the calls. */
  violations(): Violation[];
  /** Throws a `ConstraintViolationError` if there are any violations. */
  assertValid(): void;
}

/**
 * Starts a list of rules written by hand. They give the violations and the error that the
 * matching decorators would.
 *
 * @example
 * ```ts
 * checksFor(Era)
 *   .notNull('name', name, 'must be named')
 *   .notTrue('end', end < beginning, 'must come after the beginning')
 *   .assertValid();
 * ```
 */
export function checksFor(type: Class, options?: ValidationOptions): Checks {
  const isSkipped = isSuppressed(type);
  const failures: ((walk: Walk) => void)[] = [];
  const checking =
    <Value>(constraint: string, fails: (value: Value) => boolean) =>
    (name: string, value: Value, message?: Message): Checks => {
      if (isSkipped || !fails(value)) return checks;
      const rule = { ...failure(constraint), message };
      const path = name ? new Path(ROOT, name) : ROOT;
      failures.push((walk) => walk.report(rule, value, new Location(walk, type.prototype, name, 0), path));
      return checks;
    };

  const checks: Checks = {
    notNull: checking('NotNull', isMissing),
    notEmpty: checking('NotEmpty', (value) => isMissing(value) || sizeOf(value) === 0),
    notTrue: checking('AssertFalse', (condition) => condition === true),
    notFalse: checking('AssertTrue', (condition) => condition === false),
    violations() {
      const walk = new Walk(settingsOf({ ...options, groups: undefined }), {
        plans: instancePlans,
        async: 'skip',
      });
      return examine(walk, () => {
        for (const report of failures) report(walk);
      }) as Violation[];
    },
    assertValid() {
      const violations = checks.violations();
      if (violations.length > 0) throw new ConstraintViolationError(type.name, violations);
    },
  };
  return checks;
}
