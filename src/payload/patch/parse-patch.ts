import { draftOf } from '../../instance/recover.js';
import { childrenIn, linkChildren } from '../../instance/inverse.js';
import type { Class, DataKey, Properties } from '../../support/class.js';
import { readPlanOf, type ReadPlan } from '../../plan/read-plan.js';
import { cachedPerVariant } from '../../plan/plan-cache.js';
import {
  parseSettingsOf,
  type ParseOptions,
  type ParseSettings,
  type ReadPolicy,
} from '../../plan/read-policy.js';
import { verifyFields } from '../../plan/verify.js';
import { ABSENT, Draft, isInvalid } from '../../report/invalid.js';
import { valueOrThrow } from '../../report/violation-error.js';
import type { Result } from '../../report/violation.js';
import { resultOf, violationsOfMade } from '../../validation/conclude.js';
import { whenReady, type Eventually } from '../../validation/walk/passes.js';
import { Walk, type Call } from '../../validation/walk/walk.js';
import { AWAITING, namedCall, payloadCall } from '../read-root.js';
import { fieldsOfForm, isForm } from '../read/forms.js';
import { ownProperties } from '../read/objects.js';
import { ReadContext } from '../read/read-context.js';
import { readField } from '../read/read.js';
import { mismatch } from '../read/scalars.js';
import { depthViolation } from '../read/too-deep.js';
import { unknownKeysIn, withUnknownKeys } from '../read/unknown-keys.js';

/** Some of a class's properties, as a plain object. */
export type Patch<T> = Partial<Pick<T, DataKey<T>>>;

const SYNC = payloadCall('Use parsePatchAsync()');

/**
 * Reads just the keys that were sent, and checks each. No default is added, and neither the
 * constructor nor a `@Check` runs. To change an instance by it, use `applyPatch`.
 *
 * @example
 * ```ts
 * await customers.update(id, parsePatch(Customer, request.body));
 * ```
 */
export function parsePatch<T extends object>(
  type: Class<T>,
  input: unknown,
  options?: ParseOptions,
): Patch<T> {
  return valueOrThrow(readPatch(type, input, options, SYNC) as Result<Patch<T>>, type);
}

/**
 * {@link parsePatch} for a class that has async constraints.
 *
 * @example
 * ```ts
 * const patch = await parsePatchAsync(Account, request.body, { context: { users } });
 * ```
 */
export async function parsePatchAsync<T extends object>(
  type: Class<T>,
  input: unknown,
  options?: ParseOptions,
): Promise<Patch<T>> {
  return valueOrThrow(await readPatch(type, input, options, AWAITING), type);
}

export function readPatch<T extends object>(
  type: Class<T>,
  input: unknown,
  options: ParseOptions | undefined,
  call: Call,
): Eventually<Result<Patch<T>>> {
  const { plan, context, fields } = startPatch(type, input, parseSettingsOf(options));
  let made: object;
  try {
    made = draftOfPatch(plan, fields, context);
  } catch (error) {
    made = depthViolation(error, context);
  }
  return whenReady(
    violationsOfMade(made, new Walk(context.settings, namedCall(call, plan.policy))),
    (violations) => {
      const isValid = violations.length === 0 && made instanceof Draft;
      return resultOf(isValid ? released(made as Draft, plan) : made, violations, context);
    },
  );
}

const patchPlanOf = cachedPerVariant((type, policy: ReadPolicy): ReadPlan => {
  const plan = readPlanOf(type, policy);
  verifyFields(plan);
  return plan;
});

export function startPatch(
  type: Class,
  input: unknown,
  { settings, policy, formPolicy }: ParseSettings,
): { plan: ReadPlan; context: ReadContext; fields: unknown } {
  const plan = patchPlanOf(type, isForm(input) ? formPolicy : policy);
  const fields = isForm(input) ? fieldsOfForm(input, [plan], settings.limits.depth) : input;
  return { plan, context: new ReadContext(settings, policy), fields };
}

function draftOfPatch(plan: ReadPlan, input: unknown, context: ReadContext): object {
  if (isInvalid(input)) return input;
  const own = ownProperties(plan, input, context);
  if (!own) return mismatch({ kind: 'object' }, input);
  const values = plan.fields.map((field) => {
    const value = field.key in own ? readField(field, own, context, 1) : undefined;
    return value === undefined ? ABSENT : value;
  });
  const draft = draftOf(plan.model, plan.names, values, 'partial');
  for (const property of plan.instanceModel.owning) linkChildren(draft, property);
  return withUnknownKeys(draft, draft.type, plan.policy.rejects ? unknownKeysIn(own, plan, context) : []);
}

/** The patch itself. Its children pointed back at the draft while they were checked. */
function released({ values }: Draft, { instanceModel }: ReadPlan): object {
  for (const { name, inverse = '' } of instanceModel.owning) {
    for (const child of childrenIn(values.get(name))) (child as Properties)[inverse] = undefined;
  }
  return Object.fromEntries(values);
}
