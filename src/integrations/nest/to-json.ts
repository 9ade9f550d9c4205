/** Nest would call a class's `toJSON`, and we do not. So we must not send what it hides. */
import { payloadModelOf } from '../../model/payload-model.js';
import { isObject, isOfKind } from '../../model/types/kinds.js';
import { ormValuesOf } from '../../orm/orm-values.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { hasToJson, jsonOf } from '../../payload/write/wrappers.js';
import type { FieldWrite, Guard } from '../../plan/write-plan.js';
import { attempt } from '../../support/attempt.js';
import type { Class, Properties } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { declaresOutput } from './documented.js';

type Named = Pick<FieldWrite, 'name' | 'key'>;

const PROBLEM =
  'its toJSON hides or changes it, but BuilderForModule does not call toJSON. Add @Exclude({ toPlainOnly: true }) or a @Transform.';

export function toJsonGuardOf(type: Class, fields: readonly FieldWrite[]): Guard | undefined {
  if (!type.prototype || !hasToJson(type.prototype)) return undefined;
  // The others have been told how to be written, and `{ ...this }` has no getters.
  const untold = fields.filter(
    ({ serialization, transformers, property }) =>
      !serialization.exposed && transformers.length === 0 && (!property.computed || ormValuesOf(type)),
  );
  const decorated = payloadModelOf(type).properties.map(({ name }) => name);
  // A class that only excludes has the rest of its own properties sent.
  const othersIn = (instance: object): Named[] =>
    declaresOutput(type)
      ? []
      : Object.keys(instance).flatMap((name) => (decorated.includes(name) ? [] : { name, key: name }));
  return (object) => {
    const isRow = !(object instanceof type);
    const instance = isRow
      ? (Object.create(type.prototype, Object.getOwnPropertyDescriptors(object)) as object)
      : object;
    const json = isRow ? declaresOutput(type) && attempt(() => jsonOf(instance)) : jsonOf(instance);
    if (!isOfKind(json, ['object', 'record'])) return;
    const hidden = [...untold, ...othersIn(instance)].find((field) =>
      isHidden(instance, json as Properties, field, type),
    );
    if (hidden) throw definitionError(type, hidden.name, PROBLEM);
  };
}

function isHidden(instance: object, json: Properties, { name, key }: Named, type: Class): boolean {
  const [held, shown] = [valueIfLoaded(instance, name), json[name] ?? json[key]];
  // An ORM leaves out the relations that lead back.
  if (isObject(held)) return shown === undefined && !ormValuesOf(type);
  return isOfKind(held, ['string', 'number', 'bigint', 'boolean']) && String(held) !== String(shown);
}
