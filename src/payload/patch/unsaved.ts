/** Refuses what TypeORM would take without complaint, and then lose. */
import { payloadModelOf } from '../../model/payload-model.js';
import { elementsOf, isMissing, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { foreignKeysOf, referencedBy } from '../../orm/foreign-keys.js';
import { type Link, savedPropertiesOf } from '../../orm/links.js';
import { hasKey } from '../../orm/primary-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { declaredBy, type Member, typeOrmStorage } from '../../orm/typeorm-storage.js';
import type { FieldRead, ReadPlan } from '../../plan/read-plan.js';
import { isInvalid } from '../../report/invalid.js';
import { definitionError } from '../../support/definition-error.js';
import { comparable } from './identity.js';
import type { Holding } from './unloaded.js';

/** A value that is about to be assigned. */
export interface Change extends Holding {
  /** The class that the patch is read by, which may be a DTO. */
  readonly plan: ReadPlan;
  readonly field: FieldRead;
  readonly value: unknown;
  readonly current?: unknown;
  /** The relation above the holder that does not cascade updates, such as `Order.lines`. */
  readonly uncascaded?: string | undefined;
}

export function refuseUnsaved(change: Change): void {
  const problem = isInvalid(change.value) ? undefined : problemOf(change);
  if (problem) refuse(change, problem);
}

function problemOf({
  entity,
  field: { name },
  value,
  current,
  uncascaded,
  isNew,
}: Change): string | undefined {
  const storage = typeOrmStorage();
  const isIt = ({ propertyName }: Member): boolean => propertyName === name;
  const saved = savedPropertiesOf(entity);
  if (uncascaded && !isAsLoaded(value, current))
    return `${uncascaded} does not cascade updates, so it would not be saved. Add the cascade, or let clients send only the key.`;
  if (saved.length === 0) return undefined;
  if (!saved.includes(name)) {
    // A listener may store it, as it does a password.
    const isKnown =
      name in entity.prototype || payloadModelOf(entity).properties.some((each) => each.name === name);
    if (isKnown && declaredBy(entity, storage?.relationIds.filter(isIt)).length === 0) return undefined;
    return `it is no column of ${entity.name}, so it would not be saved. Name a column, or declare it on ${entity.name} with a rule or @Typed if your code reads it there.`;
  }
  const [column] = declaredBy(entity, storage?.columns.filter(isIt));
  const isFixed = column?.mode === 'virtual-property' || (column?.options.update === false && !isNew);
  if (isFixed && !isAsLoaded(value, current))
    return 'its column is virtual or has update: false, so it would not be saved. Make it @ReadOnly, or leave it out.';
  if (column && !column.options.transformer && isOfKind(value, ['set', 'map']))
    return 'a Set or a Map would not be saved. Take an array or a record, or give the column a transformer.';
  const key = foreignKeysOf(entity).find(({ relation }) => relation === name);
  if (!key || value === null || isObject(value)) return undefined;
  return `beside the column ${key.column}, a bare id would not be saved. Take ${key.column} instead.`;
}

/** What a transform gives is not merged, so it would erase the rest of a JSON value, or replace stored children. */
export function refuseReplacing(change: Change, link: Link | undefined): void {
  const { field, value, current } = change;
  if (field.transformers.length === 0 || isInvalid(value) || elementsOf(current).length === 0) return;
  const isJson = kindOf(current) === 'record' && isOfKind(value, ['object', 'record']);
  if (isJson || (link?.isOneToMany && elementsOf(value).length > 0))
    refuse(
      change,
      "its @Transform gives a whole new value, which would replace what is stored. Leave the transform out of the patch's class.",
    );
}

/** Whether a client has only sent back what it got: 9.5 for '9.50', or text for a date. */
function isAsLoaded(value: unknown, current: unknown): boolean {
  const [one, other] = [comparable(value), comparable(current)];
  if (isMissing(one) || isMissing(other)) return isMissing(one) && isMissing(other);
  if (typeof one === 'bigint' || typeof other === 'bigint') return String(value) === String(current);
  return JSON.stringify(one) === JSON.stringify(other) || (typeof one === 'number' && one === Number(other));
}

/** For a child that the patch puts in a relation. */
export function refuseUnsavedChild(change: Change, link: Link, child: unknown): void {
  const { entity, field, isLoaded } = change;
  const place = `${entity.name}.${field.name}`;
  if (link.isList && !isObject(child))
    refuse(
      change,
      `${place} is a list of entities, and bare ids or names would unlink every row. Take objects that have the key, or set the relation yourself.`,
    );
  if (!isLoaded || !link.type || !link.skips.includes('insert') || !isObject(child)) return;
  const isReferenced = referencedBy(entity, field.name).some(
    (name) => !isMissing(valueIfLoaded(child, name)),
  );
  if (!isReferenced && !hasKey(child, link.type))
    refuse(
      change,
      `${place} does not cascade inserts, so a child without its key would not be saved. Add the cascade, or demand the key.`,
    );
}

function refuse({ plan, field }: Change, problem: string): never {
  throw definitionError(plan.model.type, field.name, problem);
}
