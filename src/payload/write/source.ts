/** Which class an object is written by, and what its values are taken from. */
import { type Class, classOf, type Properties } from '../../support/class.js';
import { sourceOf } from '../../constructors/tokens.js';
import { tagToWrite } from '../../model/member-tag.js';
import { ormValuesOf } from '../../orm/orm-values.js';
import type { PayloadProperty } from '../../model/payload-model.js';
import { isOfKind, isThenable, kindOf } from '../../model/types/kinds.js';
import { memberOf, type Shape, tagOf, type Union } from '../../model/types/shape.js';
import { hasKeys } from '../../plan/naming.js';
import { type FieldWrite, type WritePlan, writePlanOf, type WritePolicy } from '../../plan/write-plan.js';
import { casts, refuseNonMember } from './cast.js';
import { jsonOf } from './wrappers.js';

/** @param holder The property that has the value; none at the root. */
export function declaredClassOf(
  value: object,
  { type, union }: Shape,
  holder: PayloadProperty | undefined,
  policy: WritePolicy,
): Class | undefined {
  // At the root, `parse` too takes a class without decorators for one without properties.
  if (!union) return type && (!holder || hasKeys(type, policy.namer)) ? type : undefined;
  const member = memberOf(union, tagIn(union, value));
  if (typeof member === 'function') return member;
  return casts(policy) ? refuseNonMember(union, holder?.name) : undefined;
}

/** An object of no member's class, as a row is, has to hold its tag. */
export function tagIn(union: Union, object: object): unknown {
  const name = tagOf(union, object);
  return name === undefined ? (object as Properties)[union.tag] : tagToWrite(union, name, object);
}

/** An object without decorators goes by the declared class. Under `as`, so does any that is not its instance. */
export function planFor(object: object, own: WritePlan, declared: Class | undefined): WritePlan {
  const keepsToType = casts(own.policy) || own.policy.view?.keepsToTypes === true;
  const isForeign = declared && (own.isBare || (keepsToType && !(object instanceof declared)));
  if (isForeign && casts(own.policy) && isThenable(object))
    throw new TypeError(`toPlain cannot write a promise, where 'as' asks for ${declared.name}. Await it.`);
  return isForeign ? writePlanOf(declared, own.policy) : own;
}

/** Whether it is `toJSON` that says what the object holds. It never is in a class with decorators. */
export function speaksForItself(
  object: object,
  { isBare, policy }: WritePlan,
  declared: Class | undefined,
): boolean {
  if (!isBare || typeof (object as Properties).toJSON !== 'function') return false;
  const orm = ormValuesOf(classOf(object));
  if (!orm) return true;
  // `as` asks for just the class's properties, and `toJSON` lacks some, such as Mongoose's `id`.
  return declared && policy.strips ? !casts(policy) : orm.needsToJson;
}

/**
 * What a plan reads in place of an object that speaks for itself. Under `as`, `toJSON` only fills
 * the gaps, since it may have converted and renamed the values already.
 */
export function jsonFor({ policy, writesOwn, listed }: WritePlan, object: object): unknown {
  const json = jsonOf(object);
  if (!casts(policy) || writesOwn || !isOfKind(json, ['object', 'record'])) return json;
  const values = listed.map(({ name }): [string, unknown] => {
    const held = (object as Properties)[name];
    return [name, held === undefined || typeof held === 'function' ? (json as Properties)[name] : held];
  });
  return { ...(json as object), ...object, ...Object.fromEntries(values) };
}

/** What is left of a record such as `props` without the keys that getters show. Nothing if they show all. */
export function withoutBacking({ backing }: WritePlan, name: string, held: unknown): unknown {
  if (backing.length === 0 || kindOf(held) !== 'record') return held;
  const entries = Object.entries(held as object);
  const rest = entries.filter(([key]) => !backing.includes(`${name}.${key}`));
  if (rest.length === entries.length) return held;
  return rest.length > 0 ? Object.fromEntries(rest) : undefined;
}

/** As under class-transformer, a transform makes nothing of a property that is not there, unless it asks for the whole object. */
export function staysAbsent({ name, serialization, transformers }: FieldWrite, object: object): boolean {
  return (
    !serialization.exposed &&
    !(name in object) &&
    !transformers.some((each) => /\bobj\b/.test(sourceOf(each)))
  );
}

/** Whether a property without decorators is written. */
export function isOther(
  { type, policy, writesOthers, decorated, backing }: WritePlan,
  name: string,
): boolean {
  return writesOthers && !decorated.has(name) && !backing.includes(name) && !policy.view?.hides(type, name);
}

export function isData(held: unknown): boolean {
  return held !== undefined && typeof held !== 'function';
}
