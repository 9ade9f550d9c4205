/** Nest would call a class's `toJSON`, and we do not. So we must not send what it hides. */
import { isObject, isOfKind } from '../../model/types/kinds.js';
import { ormValuesOf } from '../../orm/orm-values.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { hasToJson, jsonOf } from '../../payload/write/wrappers.js';
import type { FieldWrite, Guard } from '../../plan/write-plan.js';
import type { Class, Properties } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';

const PROBLEM =
  'its toJSON hides or changes it, but BuilderForModule does not call toJSON. Add @Exclude({ toPlainOnly: true }) or a @Transform, or give the route @Returns.';

export function toJsonGuardOf(type: Class, fields: readonly FieldWrite[]): Guard | undefined {
  if (!type.prototype || !hasToJson(type.prototype)) return undefined;
  // The others have been told how to be written, and `{ ...this }` has no getters.
  const untold = fields.filter(
    ({ serialization, transformers, property }) =>
      !serialization.exposed && transformers.length === 0 && (!property.computed || ormValuesOf(type)),
  );
  if (untold.length === 0) return undefined;
  return (instance) => {
    const json = instance instanceof type && jsonOf(instance);
    if (!isOfKind(json, ['object', 'record'])) return;
    const hidden = untold.find((field) => isHidden(instance, json as Properties, field, type));
    if (hidden) throw definitionError(type, hidden.name, PROBLEM);
  };
}

function isHidden(instance: object, json: Properties, { name, key }: FieldWrite, type: Class): boolean {
  const [held, shown] = [valueIfLoaded(instance, name), json[name] ?? json[key]];
  // An ORM leaves out the relations that lead back.
  if (isObject(held)) return shown === undefined && !ormValuesOf(type);
  return isOfKind(held, ['string', 'number', 'bigint', 'boolean']) && String(held) !== String(shown);
}
