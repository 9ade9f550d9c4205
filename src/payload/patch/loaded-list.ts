/**
 * A list of stored entities without a `key`: an element that has a loaded child's primary key
 * patches that child. A new object in its place would lose the columns that a client cannot send.
 */
import { elementsOf, isMissing } from '../../model/types/kinds.js';
import { linkOf } from '../../orm/links.js';
import { primaryKeysIn, primaryKeysOf } from '../../orm/primary-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import type { FieldRead, ReadPlan, ValueRead } from '../../plan/read-plan.js';
import { InvalidValue } from '../../report/invalid.js';
import { classOf, type Properties } from '../../support/class.js';
import { readList } from '../read/collections.js';
import { isObjectLike, ownProperties } from '../read/objects.js';
import type { ReadContext } from '../read/read-context.js';
import { READER } from '../read/read.js';
import { textOfKeys } from './identity.js';
import { REPEATED_ELEMENT } from './keyed-list.js';
import { classOfPresent } from './present.js';

type KeyField = Pick<FieldRead, 'name' | 'key' | 'isSettable'>;
type MergeChild = (child: object, input: unknown, depth: number, keyName: string) => unknown;

/** The primary key of the children in an entity's list. None if they are no rows. */
export function rowKeysOf(holder: object, name: string, current: unknown): readonly string[] {
  const [first] = elementsOf(current);
  if (isObjectLike(first)) return primaryKeysOf(first);
  const type = linkOf(classOf(holder), name)?.type;
  return type ? primaryKeysIn(type) : [];
}

export function mergeLoadedList(
  { list, current, keys }: { list: ValueRead; current: unknown; keys: readonly string[] },
  sent: readonly unknown[],
  context: ReadContext,
  depth: number,
  mergeChild: MergeChild,
): unknown {
  const element = list.element as ValueRead;
  const children = elementsOf(current).filter(isObjectLike);
  const find = finderAmong(children);
  const seen = new Set<unknown>();

  return readList(list, sent, [], context, depth, (_element, input, _context, inner) => {
    const type = isObjectLike(input) && (element.shape.type ?? classOfPresent(element, children[0], input));
    const plan = type && element.as !== 'valueObject' && element.planOf(type);
    const own = (plan && ownProperties(plan, input, context)) || {};
    // The DTO need not declare the key. The part of a composite one that names the owner is seldom sent.
    const keyed = plan ? keys.map((name) => keyFieldOf(plan, name)) : [];
    const fields = keyed.filter(({ key }) => Object.hasOwn(own, key) && !isMissing(own[key]));
    const [first] = fields;
    const child = first && find(fields, own);
    // TypeORM would save two new children with one key, such as 0, as one row.
    const isSaved = fields.length >= keys.length - 1 && fields.every(({ isSettable }) => isSettable);
    if (first && (child || isSaved)) {
      const identity = child || textOfKeys(fields.map(({ key }) => own[key]));
      if (seen.has(identity)) return new InvalidValue(own[first.key], REPEATED_ELEMENT, false, first.key);
      seen.add(identity);
    }
    return child
      ? mergeChild(child, input, inner, first.name)
      : READER.readElement(element, input, context, inner);
  });
}

function keyFieldOf({ fields, policy }: ReadPlan, name: string): KeyField {
  return (
    fields.find((each) => each.name === name) ?? { name, key: policy.namer.keyOf(name), isSettable: false }
  );
}

/** It finds the one child that has what was sent for these fields. */
function finderAmong(
  children: readonly object[],
): (fields: readonly KeyField[], sent: Properties) => object | false {
  const indexes = new Map<string, Map<string, object | false>>();
  return (fields, sent) => {
    const names = textOfKeys(fields.map(({ name }) => name));
    const index = indexes.get(names) ?? new Map<string, object | false>();
    if (!indexes.has(names)) {
      for (const child of children) {
        const identity = textOfKeys(fields.map(({ name }) => valueIfLoaded(child, name)));
        index.set(identity, !index.has(identity) && child);
      }
      indexes.set(names, index);
    }
    return index.get(textOfKeys(fields.map(({ key }) => sent[key]))) ?? false;
  };
}
