/** A list under `@Valid(…, { key })`: an element that has a child's key patches that child, and any other is new. */
import type { Properties } from '../../support/class.js';
import { failure } from '../../rules/rule.js';
import { elementsOf, isMissing, isObject } from '../../model/types/kinds.js';
import { classesIn } from '../../model/types/shape.js';
import type { ValueRead } from '../../plan/read-plan.js';
import { InvalidValue, isInvalid } from '../../report/invalid.js';
import { readList } from '../read/collections.js';
import { isObjectLike } from '../read/objects.js';
import type { ReadContext } from '../read/read-context.js';
import { READER, readValue } from '../read/read.js';
import { comparable } from './identity.js';

export const NO_SUCH_ELEMENT = failure('Existing');
export const REPEATED_ELEMENT = failure('UniqueElements');

interface KeyedList {
  readonly list: ValueRead;
  readonly current: unknown;
  readonly keyName: string;
}

export function mergeKeyedList(
  { list, current, keyName }: KeyedList,
  sent: readonly unknown[],
  context: ReadContext,
  depth: number,
  mergeChild: (child: unknown, input: unknown, depth: number) => unknown,
): unknown {
  const element = list.element as ValueRead;
  const keyField = classesIn(element.shape)
    .flatMap((type) => element.planOf(type).fields)
    .find(({ name }) => name === keyName);
  const key = keyField?.key ?? keyName;
  const write = keyField?.value.shape.composite?.codec?.write;
  const identityOf = (id: unknown): unknown => comparable(write && isObject(id) ? write(id) : id);
  const children = new Map(
    elementsOf(current).map((child) => [identityOf((child as Properties | null)?.[keyName]), child]),
  );
  const matched = new Set<unknown>();

  return readList(list, sent, [], context, depth, (_element, input, _context, inner) => {
    const sentKey = isObjectLike(input) && Object.hasOwn(input, key) ? input[key] : undefined;
    const isNew = isMissing(sentKey) || context.isBlank(sentKey, keyField?.value ?? element);
    if (isNew) return READER.readElement(element, input, context, inner);
    const read = keyField ? readValue(keyField.value, sentKey, context, inner) : sentKey;
    const child = children.get(identityOf(isInvalid(read) ? sentKey : read));
    if (!child || matched.has(child))
      return new InvalidValue(sentKey, child ? REPEATED_ELEMENT : NO_SUCH_ELEMENT, false, key);
    matched.add(child);
    return mergeChild(child, input, inner);
  });
}
