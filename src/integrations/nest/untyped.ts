/** `@Returns` cannot cut down an object whose class it is not told, so it must not send one. */
import { innermost, isUnknown, type PayloadProperty } from '../../model/payload-model.js';
import type { Transformer } from '../../model/serialization.js';
import { holdsClasses } from '../../model/types/shape.js';
import type { Guard } from '../../plan/write-plan.js';
import { emittedType } from '../../stores/emitted-types.js';
import type { Class } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { isObjectType } from './argument-types.js';
import { documentedTypeOf } from './documented.js';
import { hasOwnJson, isDeclared, isDocumented, takesAnyObject } from './told-values.js';

const ADVICE =
  'Name it, as in @Type(() => Item), @Typed([String]) or @Valid(() => recordOf(Item)), or take a value of any class with @Typed(Object).';

/** `likers: User[]` and `editor: User | null`, for which the compiler emits no class. `@IsObject` says enough. */
function isUntyped({ sent, sentIn, isListed, declarations }: PayloadProperty): boolean {
  const leaf = innermost(sent);
  if (sentIn) return false;
  return leaf.open ? isListed && declarations.length === 0 : isUnknown(leaf) && !takesAnyObject(sent);
}

/** The compiler's word is taken only for a class with rules, but it shows that the property holds objects. */
export function refuseUntyped(type: Class, property: PayloadProperty): void {
  const { name, sent } = property;
  if (!isUntyped(property) || documentedTypeOf(type, name)) return;
  const emitted = emittedType(type, name);
  if (sent.kind === 'array' || sent.kind === 'set' || emitted === Array)
    throw definitionError(type, name, `@Returns does not know the type of its elements. ${ADVICE}`);
  if (isObjectType(emitted) && !hasOwnJson(emitted))
    throw definitionError(type, name, `@Returns does not know its type. ${ADVICE}`);
}

/** Any other property may well hold only text or null, so it is judged by its value. */
export function guardOf(
  type: Class,
  property: PayloadProperty,
  transformers: readonly Transformer[],
): Guard | undefined {
  const { name, sent, sentIn } = property;
  if (sentIn || (holdsClasses(sent) && transformers.length === 0)) return undefined;
  const [schema, untyped] = [documentedTypeOf(type, name), isUntyped(property)];
  const isCut = (value: object): boolean =>
    untyped && schema
      ? isDocumented(value, schema)
      : isDeclared(value, untyped ? {} : sent) || (!!schema && isDocumented(value, schema));
  return (value) => {
    if (isCut(value)) return;
    throw definitionError(type, name, `it holds an object, and @Returns does not know its type. ${ADVICE}`);
  };
}
