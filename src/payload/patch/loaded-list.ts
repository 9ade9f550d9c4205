/**
 * A list of stored entities without a `key`: an element that has a loaded child's primary key
 * patches that child. A new object in its place would lose the columns that a client cannot send.
 */
import { elementsOf, isMissing } from '../../model/types/kinds.js';
import { primaryKeysOf } from '../../orm/primary-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import type { FieldRead, ValueRead } from '../../plan/read-plan.js';
import { InvalidValue } from '../../report/invalid.js';
import type { Properties } from '../../support/class.js';
import { readList } from '../read/collections.js';
import { isObjectLike, ownProperties } from '../read/objects.js';
import type { ReadContext } from '../read/read-context.js';
import { READER } from '../read/read.js';
import { textOfKey } from './identity.js';
import { REPEATED_ELEMENT } from './keyed-list.js';
import { classOfPresent } from './present.js';

type MergeChild = (child: object, input: unknown, depth: number, keyName: string) => unknown;

/** Whether the list's children are known by their primary keys. */
export function holdsRows(current: unknown): boolean {
  const [first] = elementsOf(current);
  return isObjectLike(first) && primaryKeysOf(first).length > 0;
}

export function mergeLoadedList(
  list: ValueRead,
  current: unknown,
  sent: readonly unknown[],
  context: ReadContext,
  depth: number,
  mergeChild: MergeChild,
): unknown {
  const element = list.element as ValueRead;
  const children = elementsOf(current).filter(isObjectLike);
  const find = finderAmong(children);
  const keys = primaryKeysOf(children[0] as object);
  const matched = new Set<object>();

  return readList(list, sent, [], context, depth, (_element, input, _context, inner) => {
    const type = isObjectLike(input) && (element.shape.type ?? classOfPresent(element, children[0], input));
    const plan = type && element.as !== 'valueObject' && element.planOf(type);
    const own = (plan && ownProperties(plan, input, context)) || {};
    // The DTO need not declare the key. The part of a composite one that names the owner is seldom sent.
    const keyed = plan
      ? keys.map(
          (name) =>
            plan.fields.find((each) => each.name === name) ?? { name, key: plan.policy.namer.keyOf(name) },
        )
      : [];
    const fields = keyed.filter(({ key }) => Object.hasOwn(own, key) && !isMissing(own[key]));
    const [child, [first]] = [fields.length > 0 && find(fields, own), fields];
    if (!child || !first) return READER.readElement(element, input, context, inner);
    if (matched.has(child)) return new InvalidValue(own[first.key], REPEATED_ELEMENT, false, first.key);
    matched.add(child);
    return mergeChild(child, input, inner, first.name);
  });
}

/** It finds the one child that has what was sent for these fields. */
function finderAmong(
  children: readonly object[],
): (fields: readonly Pick<FieldRead, 'name' | 'key'>[], sent: Properties) => object | false {
  const indexes = new Map<string, Map<string, object | false>>();
  const identityOf = (parts: unknown[]): string => JSON.stringify(parts.map(textOfKey));
  return (fields, sent) => {
    const names = identityOf(fields.map(({ name }) => name));
    const index = indexes.get(names) ?? new Map<string, object | false>();
    if (!indexes.has(names)) {
      for (const child of children) {
        const identity = identityOf(fields.map(({ name }) => valueIfLoaded(child, name)));
        index.set(identity, !index.has(identity) && child);
      }
      indexes.set(names, index);
    }
    return index.get(identityOf(fields.map(({ key }) => sent[key]))) ?? false;
  };
}
