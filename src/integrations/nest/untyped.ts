/** `@Returns` cannot cut down an object whose class it is not told, so it must not send one. */
import { innermost, isUnknown, type PayloadProperty } from '../../model/payload-model.js';
import type { Transformer } from '../../model/serialization.js';
import { elementsOf, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { ormValuesOf } from '../../orm/orm-values.js';
import { unwrapped } from '../../orm/relations.js';
import { emittedType } from '../../stores/emitted-types.js';
import { type Class, classOf } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { isObjectType } from './argument-types.js';
import { declaresOutput, documentsTypeOf } from './documented.js';

const ADVICE = 'Name it, as in @Type(() => Item), or let any value through with @Typed(Object).';

/** `likers: User[]` and `editor: User | null`, for which the compiler emits no class. `@IsObject` says enough. */
function isUntyped(type: Class, property: PayloadProperty): boolean {
  const { name, sent, sentIn, isListed, declarations } = property;
  if (sentIn || (isListed && documentsTypeOf(type, name))) return false;
  const leaf = innermost(sent);
  const isAnyObject = sent.accepts?.includes('record') === true && !sent.accepts.includes('array');
  return (isUnknown(leaf) && !isAnyObject) || (isListed && declarations.length === 0 && leaf.open === true);
}

/** The compiler's word is taken only for a class with rules, but it shows that the property holds objects. */
export function refuseUntyped(type: Class, property: PayloadProperty): void {
  const { name, sent } = property;
  if (!isUntyped(type, property)) return;
  const emitted = emittedType(type, name);
  if (sent.kind === 'array' || sent.kind === 'set' || emitted === Array)
    throw definitionError(type, name, `@Returns does not know the type of its elements. ${ADVICE}`);
  if (isObjectType(emitted) && !hasOwnJson(emitted))
    throw definitionError(type, name, `@Returns does not know its type. ${ADVICE}`);
}

/** Any other such property may well hold only text or null, so it is judged by its value. */
export function guardOf(type: Class, property: PayloadProperty): Transformer | undefined {
  if (!isUntyped(type, property)) return undefined;
  return ({ value }): unknown => {
    if (!holdsUncut(value)) return value;
    throw definitionError(
      type,
      property.name,
      `it holds an object, and @Returns does not know its type. ${ADVICE}`,
    );
  };
}

function holdsUncut(held: unknown): boolean {
  const value = unwrapped(held);
  if (!isObject(value)) return false;
  if (isOfKind(value, ['array', 'set', 'map'])) return elementsOf(value).some(holdsUncut);
  return kindOf(value) === 'record' || (kindOf(value) === 'object' && !isSelfDescribing(classOf(value)));
}

export function isSelfDescribing(type: Class): boolean {
  return declaresOutput(type) || hasOwnJson(type);
}

/** A Decimal or a Buffer, as opposed to an ORM's object, whose `toJSON` gives the whole row. */
function hasOwnJson(type: Class): boolean {
  return 'toJSON' in type.prototype && !ormValuesOf(type);
}
