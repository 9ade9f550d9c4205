import { isOfKind, isThenable } from '../../model/types/kinds.js';
import { isManaged } from '../../orm/orm-objects.js';
import { patchInTurn } from '../../payload/patch/apply-patch.js';
import { readPlanOf } from '../../plan/read-plan.js';
import type { ParseSettings } from '../../plan/read-policy.js';
import type { Violation } from '../../report/violation.js';
import { ConstraintViolationError } from '../../report/violation-error.js';
import type { Class } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { judgeOfStored } from '../database/patched-row.js';

/** What {@link PatchBody} gives a handler. */
export interface PatchOf<T extends object> {
  /**
   * Changes the object in place, as `applyPatchAsync` does, and gives it back. If the result would
   * be invalid, the object stays as it was, and this rejects with the pipe's exception, so await it.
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
    refuseIdlePatch(type, settings);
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
      const judgeOf = isManaged(target) || !(target instanceof type) ? judgeOfStored : undefined;
      const patching = { type, keepsToType: true, isLoaded: true, judgeOf, settings: this.#settings };
      await patchInTurn(target, this.#body, patching);
    } catch (error) {
      throw error instanceof ConstraintViolationError ? await this.#refusal(error.violations) : error;
    }
    return target;
  }
}

export function refuseIdlePatch(type: Class, { policy }: ParseSettings): void {
  if (readPlanOf(type, policy).fields.some(({ isSettable }) => isSettable)) return;
  const problem =
    'it declares no property that a client may set, so @PatchBody would change nothing. Give each a rule or @Typed.';
  throw definitionError(type, '', problem);
}
