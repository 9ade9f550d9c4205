import { undoingOnError } from '../../instance/undo.js';
import { type Class, classOf } from '../../support/class.js';
import { refuseDocument } from '../../orm/orm-objects.js';
import { isOfKind } from '../../model/types/kinds.js';
import type { Namer } from '../../plan/naming.js';
import type { Settings } from '../../plan/options.js';
import { type ParseOptions, type ParseSettings, parseSettingsOf } from '../../plan/read-policy.js';
import { isInvalid } from '../../report/invalid.js';
import { valueOrThrow } from '../../report/violation-error.js';
import { hasDeclarations } from '../../stores/class-declarations.js';
import { resultOf, violationsOfMade, violationsOfObject } from '../../validation/conclude.js';
import { type Eventually, whenReady } from '../../validation/walk/passes.js';
import { type Call, Walk } from '../../validation/walk/walk.js';
import { AWAITING, namedCall, payloadCall } from '../read-root.js';
import { depthViolation } from '../read/too-deep.js';
import { type MergeOptions, Merger } from './merge.js';
import { startPatch } from './parse-patch.js';
import { type Entered, Rows } from './same-rows.js';

/** The options of {@link applyPatch}. */
export interface PatchOptions extends ParseOptions {
  /** The class that has the rules, for an object that is not its instance, such as a Mongoose document. */
  readonly as?: Class | undefined;
}

export interface Patching extends MergeOptions {
  /** The class whose properties the patch may name. */
  readonly type: Class;
  readonly settings: ParseSettings;
  /** Sees the instance before it changes. */
  readonly judgeOf?: ((instance: object, namer: Namer) => Judge) | undefined;
}

/** Another way to validate the result. */
export interface Judge {
  /** The merge fills it. */
  readonly entered: Entered;
  walk(settings: Settings, call: Call): Walk;
}

const SYNC = payloadCall('Use applyPatchAsync()');

/** The last async patch of each instance that has not ended. */
const pending = new WeakMap<object, Promise<void>>();

/**
 * Changes an instance in place by a JSON Merge Patch, validates all of it, and returns it. A nested
 * object is merged. A list is replaced, but under `@Valid(…, { key })` an element that carries a
 * child's key patches that child.
 *
 * @throws ConstraintViolationError, and then leaves the whole graph as it was.
 * @example
 * ```ts
 * await orders.save(applyPatch(order, request.body));
 * ```
 */
export function applyPatch<T extends object>(instance: T, input: unknown, options?: PatchOptions): T {
  void patch(instance, input, patchingOf(instance, options), SYNC);
  return instance;
}

/**
 * {@link applyPatch} for a class that has async constraints. The instance holds the new values
 * while they are being checked, so patches of one instance that overlap run in turn.
 *
 * @example
 * ```ts
 * await applyPatchAsync(account, request.body, { context: { users } });
 * ```
 */
export async function applyPatchAsync<T extends object>(
  instance: T,
  input: unknown,
  options?: PatchOptions,
): Promise<T> {
  await patchInTurn(instance, input, patchingOf(instance, options));
  return instance;
}

export async function patchInTurn(instance: object, input: unknown, patching: Patching): Promise<void> {
  const run = async (): Promise<void> => patch(instance, input, patching, AWAITING);
  const turn = pending.get(instance)?.then(run, run) ?? run();
  pending.set(instance, turn);
  try {
    await turn;
  } finally {
    if (pending.get(instance) === turn) pending.delete(instance);
  }
}

function patchingOf(instance: object, given: PatchOptions | undefined): Patching {
  const { as, ...options } = given ?? {};
  if (!isOfKind(instance, as ? ['object', 'record'] : ['object']))
    throw new TypeError('applyPatch takes an instance of a class.');
  if (!as) refuseDocument(instance);
  return { type: as ?? classOf(instance), settings: parseSettingsOf(given && options) };
}

function patch(instance: object, input: unknown, patching: Patching, call: Call): Eventually<void> {
  const { type, keepsToType = false, settings } = patching;
  const { plan, context, fields } = startPatch(type, input, settings);
  const isForeign = keepsToType && !(instance instanceof type);
  const named = namedCall(call, plan.policy);
  const judge = patching.judgeOf?.(instance, plan.policy.namer);
  const rows = judge && new Rows(instance);
  const merger = new Merger(context, instance, patching, { isForeign, entered: judge?.entered });
  return undoingOnError(merger.changer.journal, () => {
    let made: object;
    try {
      made = isInvalid(fields)
        ? fields
        : merger.object(plan, instance, fields, { depth: 0, isShared: false });
    } catch (error) {
      made = depthViolation(error, context);
    }
    const walk = (byOutline: boolean): Walk => {
      const each = { plans: named.plans, async: named.async, byOutline };
      return judge ? judge.walk(context.settings, each) : new Walk(context.settings, each);
    };
    const own = classOf(instance);
    let found = isInvalid(made)
      ? violationsOfMade(made, walk(isForeign))
      : violationsOfObject(made, walk(isForeign), keepsToType && !isForeign ? own : type);
    // An entity that is patched by a DTO keeps its own rules too.
    if (isForeign)
      found = whenReady(found, (first) => {
        if (first.length > 0) return first;
        merger.finisher.makeEntities();
        return hasDeclarations(own) ? violationsOfObject(made, walk(false)) : first;
      });
    return whenReady(found, (violations) => {
      if (violations.length === 0) merger.finisher.clearEmbedded();
      if (violations.length === 0 && rows) {
        const changed = new Rows(instance);
        changed.refuseMoves(rows);
        changed.mirror(judge.entered, merger.changer.journal);
      }
      valueOrThrow(resultOf(made, violations, context), type);
    });
  });
}
