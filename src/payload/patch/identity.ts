/** Tells a patch that changes a child from one that means another row. */
import { attempt } from '../../support/attempt.js';
import type { Properties } from '../../support/class.js';
import { primaryKeysOf } from '../../orm/primary-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { isObject } from '../../model/types/kinds.js';
import type { FieldRead, ReadPlan } from '../../plan/read-plan.js';
import { writePolicyOf } from '../../plan/write-plan.js';
import { isInvalid } from '../../report/invalid.js';
import { ownProperties } from '../read/objects.js';
import { ReadContext } from '../read/read-context.js';
import { readField } from '../read/read.js';
import { writeRoot } from '../write/write.js';

const PLAIN = writePolicyOf([], false, false);

/**
 * The parts of the child's primary or referenced key that the patch gives another value, even those that are read-only.
 *
 *     Org { id: 1 }, { id: 1, name: 'A' }   none
 *     Org { id: 1 }, { id: 2 }              id
 */
export function otherKeysIn(
  plan: ReadPlan,
  child: object,
  sent: Properties,
  context: ReadContext,
  depth: number,
  referenced: readonly string[] = [],
): FieldRead[] {
  const names = [...primaryKeysOf(child), ...referenced];
  const own = names.length > 0 && ownProperties(plan, sent, context);
  if (!own) return [];
  // The key is read again with the rest, so what is wrong with it must not count twice.
  const aside = new ReadContext(context.settings, plan.policy);
  return plan.fields.filter((field) => {
    if (!names.includes(field.name) || !(field.key in own)) return false;
    const id = readField({ ...field, isSettable: true }, own, aside, depth);
    const held = valueIfLoaded(child, field.name) ?? null;
    return id !== undefined && comparable(isInvalid(id) ? own[field.key] : id) !== comparable(held);
  });
}

/** An id that is an object, as an ObjectId is, goes by its JSON. */
export function comparable(key: unknown): unknown {
  const plain = isObject(key) ? (attempt(() => JSON.stringify(writeRoot(key, PLAIN))) ?? '{}') : '{}';
  return plain === '{}' ? key : plain.startsWith('{') ? plain : JSON.parse(plain);
}
