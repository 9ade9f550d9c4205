/** Refuses what TypeORM would take without complaint, and then lose. */
import { payloadModelOf } from '../../model/payload-model.js';
import { savedPropertiesOf } from '../../orm/links.js';
import { declaredBy, typeOrmStorage } from '../../orm/typeorm-storage.js';
import type { Class } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';

/** @param type The class that the patch is read by. */
export function refuseUnsaved(entity: Class, holder: object, type: Class, name: string): void {
  const saved = savedPropertiesOf(entity);
  if (saved.length === 0 || saved.includes(name)) return;
  const isDerived = declaredBy(entity, typeOrmStorage()?.relationIds).some(
    (each) => each.propertyName === name,
  );
  // A listener may store it, as it does a password.
  const isKnown =
    name in (holder instanceof entity ? holder : entity.prototype) ||
    payloadModelOf(entity).properties.some((each) => each.name === name);
  if (isKnown && !isDerived) return;
  const problem = `it is no column of ${entity.name}, so it would not be saved. Name a column, or declare it on ${entity.name} with a rule or @Typed if your code reads it there.`;
  throw definitionError(type, name, problem);
}

export function refuseKeys(entity: Class, type: Class, name: string): never {
  const problem = `${entity.name}.${name} is a list of entities, and bare ids or names would unlink every row. Take objects that have the key, or set the relation yourself.`;
  throw definitionError(type, name, problem);
}
