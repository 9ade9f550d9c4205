/** Whether a property's type tells what to send of the objects that it holds. */
import { isValueObject } from '../../model/class-settings.js';
import { innermost, isUnknown } from '../../model/payload-model.js';
import { elementsOf, isCollection, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { classesIn, type Shape } from '../../model/types/shape.js';
import { ormValuesOf } from '../../orm/orm-values.js';
import { unwrapped } from '../../orm/relations.js';
import { jsonOf } from '../../payload/write/wrappers.js';
import { type Class, classOf, type Properties } from '../../support/class.js';
import { isObjectType } from './argument-types.js';
import { declaresOutput, statedIn } from './documented.js';

const OPEN_TYPES: unknown[] = [undefined, 'object', 'array'];

/** Whether the type names a class for each object in the value, or takes anything. An object's own class may be an entity. */
export function isDeclared(held: unknown, shape: Shape): boolean {
  const value = unwrapped(held);
  const { composite, element, open } = shape;
  if (isScalar(value) || open || takesAnyObject(shape)) return true;
  if (composite?.holds(value))
    return (
      composite.form === 'file' ||
      !!composite.split(value)?.every(([at, part]) => isDeclared(part, composite.parts[at] as Shape))
    );
  if (isOfKind(value, element ? ['array', 'set', 'map', 'record'] : ['array', 'set', 'map']))
    return elementsOf(value).every((each) => isDeclared(each, element ?? shape));
  return classesIn(shape).some(isSelfDescribing);
}

/**
 * Whether Swagger's options show all that the value holds.
 *
 *     { oneOf: [{ $ref: '…/Cat' }] }                   a Cat, but no row
 *     { type: 'object', properties: { total: … } }     { total: 2 }, but no other key
 */
export function isDocumented(held: unknown, schema: Properties): boolean {
  const value = unwrapped(held);
  if (isScalar(value)) return true;
  const members = (schema.oneOf ?? schema.anyOf ?? schema.allOf) as Properties[] | undefined;
  if (members) return members.some((member) => isDocumented(value, member));
  if (isOfKind(value, ['array', 'set']))
    return elementsOf(value).every((each) => isDocumented(each, (schema.items ?? schema) as Properties));
  const [type, stated] = [classOf(value as object), statedIn(schema.type)];
  const isNamed = typeof schema.$ref === 'string' ? schema.$ref.endsWith(`/${type.name}`) : stated === type;
  if (schema.$ref ?? isObjectType(stated)) return isNamed && declaresOutput(type);
  // The compiler plugin gives an inline type as a literal.
  const inline = kindOf(stated) === 'record' ? stated : undefined;
  if (schema.enum || !(inline ?? OPEN_TYPES.includes(stated))) return false;
  const properties = (inline ?? schema.properties) as Record<string, Properties> | undefined;
  const others = schema.additionalProperties ?? !properties;
  const entries =
    kindOf(value) === 'map' ? [...(value as Map<string, unknown>)] : Object.entries(value as object);
  return entries.every(([key, each]) => {
    const own = properties && Object.hasOwn(properties, key) ? properties[key] : others;
    return isObject(own) ? isDocumented(each, own as Properties) : own === true || each === undefined;
  });
}

/** It is written as one value. */
function isScalar(value: unknown): boolean {
  if (!isObject(value) || kindOf(value) !== 'object') return !isCollection(kindOf(value));
  const type = classOf(value);
  if (isValueObject(type) || ArrayBuffer.isView(value)) return true;
  return hasOwnJson(type) && !declaresOutput(type) && !isObject(jsonOf(value));
}

export function isSelfDescribing(type: Class): boolean {
  return declaresOutput(type) || hasOwnJson(type);
}

/** A Decimal or a Buffer, as opposed to an ORM's object, whose `toJSON` gives the whole row. */
export function hasOwnJson(type: Class): boolean {
  return 'toJSON' in type.prototype && !ormValuesOf(type);
}

/** As under `@IsObject`. */
export function takesAnyObject(shape: Shape): boolean {
  return (
    isUnknown(innermost(shape)) && !!shape.accepts?.includes('record') && !shape.accepts.includes('array')
  );
}
