/** Tells a patch that changes a child from one that means another row. */
import { attempt } from '../../support/attempt.js';
import { classOf, type Properties } from '../../support/class.js';
import { failure } from '../../rules/rule.js';
import { typeOrmStorage } from '../../orm/typeorm-storage.js';
import { keyGenerationOf, primaryKeysOf } from '../../orm/primary-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { isMissing, isObject } from '../../model/types/kinds.js';
import type { FieldRead, ReadPlan } from '../../plan/read-plan.js';
import { writePolicyOf } from '../../plan/write-plan.js';
import { InvalidValue, isInvalid } from '../../report/invalid.js';
import { ownProperties } from '../read/objects.js';
import { ReadContext } from '../read/read-context.js';
import { readField } from '../read/read.js';
import { writeRoot } from '../write/write.js';

export const AT_ODDS = failure('Form', {}, 'Form.key');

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

/** With another key, the ORM would save the entity over another row, or as a new one. */
export function keepOwnKey(entity: object, changes: Map<string, unknown>, isLoaded: boolean): void {
  if (!isLoaded && !typeOrmStorage()) return;
  const names = primaryKeysOf(entity).filter((name) => changes.has(name));
  if (names.length === 0 || !(isLoaded || keyGenerationOf(classOf(entity)))) return;
  for (const name of names) {
    const [id, held] = [changes.get(name), valueIfLoaded(entity, name)];
    if (isMissing(held) || isInvalid(id) || isSameKey(id, held)) continue;
    changes.set(name, new InvalidValue(id, AT_ODDS));
  }
}

export function isSameKey(one: unknown, other: unknown): boolean {
  return textOfKey(one) === textOfKey(other);
}

/** One text for all the parts of a key. */
export function textOfKeys(parts: readonly unknown[]): string {
  return JSON.stringify(parts.map(textOfKey));
}

/** A driver may load as text what a client sends as a number. */
function textOfKey(key: unknown): string | undefined {
  return attempt(() => String(comparable(key ?? null)));
}

/** An id that is an object, as an ObjectId is, goes by its JSON. */
export function comparable(key: unknown): unknown {
  const plain = isObject(key) ? (attempt(() => JSON.stringify(writeRoot(key, PLAIN))) ?? '{}') : '{}';
  return plain === '{}' ? key : plain.startsWith('{') ? plain : JSON.parse(plain);
}
