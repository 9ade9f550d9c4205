/** What a patch finds in the place that it names. */
import { type Class, classOf, type Properties } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { loadedValue, UNLOADED } from '../../orm/relations.js';
import { isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { classesIn, memberOf, type Shape, tagOf } from '../../model/types/shape.js';
import type { FieldRead, ValueRead } from '../../plan/read-plan.js';
import { keepsMember } from '../read/tags.js';

/** An object cannot be merged into what is not there, and a list would drop children unseen. */
export function currentValue(target: object, { name, key }: FieldRead, sent: Properties): unknown {
  const value = loadedValue(target, name);
  if (value !== UNLOADED) return value;
  if (!isObject(sent[key])) return undefined;
  throw definitionError(classOf(target), name, 'it is not loaded, so it cannot be patched. Load it first.');
}

/** The declared class of the object that is there, unless the payload asks for another member of the union. */
export function classOfPresent(read: ValueRead, current: unknown, sent: Properties): Class | undefined {
  const { as, shape } = read;
  if ((as !== 'class' && as !== 'union') || !isOfKind(current, ['object', 'record'])) return undefined;
  const { union, type } = shape;
  if (!union) return type;
  const tag = tagOf(union, current as object) ?? (current as Properties)[union.tag];
  const member = memberOf(union, tag);
  return keepsMember(read, tag, sent) && typeof member === 'function' ? member : undefined;
}

export function isOfMember(current: unknown, shape: Shape): boolean {
  return kindOf(current) !== 'object' || classesIn(shape).some((type) => current instanceof type);
}
