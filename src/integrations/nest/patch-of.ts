import { isOfKind, isThenable } from '../../model/types/kinds.js';
import { patchInTurn } from '../../payload/patch/apply-patch.js';
import type { ParseSettings } from '../../plan/read-policy.js';
import type { Violation } from '../../report/violation.js';
import { ConstraintViolationError } from '../../report/violation-error.js';
import type { Class } from '../../support/class.js';

/** What {@link PatchBody} gives a handler. */
export interface PatchOf<T extends object> {
  /**
   * Changes the object in place, as `applyPatchAsync` does, and gives it back. If the result would
   * be invalid, the object stays as it was, and this throws the pipe's exception.
   */
  applyTo<Target extends Partial<T>>(target: Target): Promise<Target>;
}

/** Gives the pipe's exception, or a promise of it. */
export type Refusal = (violations: readonly Violation[]) => unknown;

export class RequestPatch implements PatchOf<object> {
  // They stay out of sight, so that no code can pass the unchecked body on by mistake.
  readonly #type: Class;
  readonly #body: unknown;
  readonly #settings: ParseSettings;
  readonly #refusal: Refusal;

  constructor(type: Class, body: unknown, settings: ParseSettings, refusal: Refusal) {
    this.#type = type;
    this.#body = body;
    this.#settings = settings;
    this.#refusal = refusal;
  }

  async applyTo<Target extends object>(target: Target): Promise<Target> {
    const type = this.#type;
    if (isThenable(target) || !isOfKind(target, ['object', 'record']))
      throw new TypeError(`applyTo takes the ${type.name} to change. Await it, and check that it was found.`);
    try {
      await patchInTurn(target, this.#body, { type, keepsToType: true, settings: this.#settings });
    } catch (error) {
      throw error instanceof ConstraintViolationError ? await this.#refusal(error.violations) : error;
    }
    return target;
  }
}
