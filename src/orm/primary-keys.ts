/** Which properties say what row an ORM's object stands for. No ORM is imported for it. */
import { type Class, classOf } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';
import { isMissing } from '../model/types/kinds.js';
import { isManaged, isMongooseDocument } from './orm-objects.js';
import { valueIfLoaded } from './relations.js';
import { declaredBy, type Member, typeOrmStorage } from './typeorm-storage.js';

/** What MikroORM's discovery puts on an entity's prototype. */
interface MikroEntity {
  readonly __meta?: { readonly primaryKeys: readonly string[]; readonly serializedPrimaryKey?: string };
}

/** None for an object that no ORM knows. */
export function primaryKeysOf(object: object): readonly string[] {
  if (!isManaged(object)) return [];
  if (isMongooseDocument(object)) return ['_id', 'id'];
  const { __meta: mikro } = object as MikroEntity;
  if (mikro)
    return [...mikro.primaryKeys, ...(mikro.serializedPrimaryKey ? [mikro.serializedPrimaryKey] : [])];
  const { primaryKeyAttributes: sequelize } = classOf(object) as { primaryKeyAttributes?: string[] };
  return sequelize ?? typeOrmKeysOf(object);
}

/** The same for the instances of a class. */
export const primaryKeysIn = cachedPerClass((entity) =>
  primaryKeysOf(Object.create(entity.prototype) as object),
);

export function hasKey(object: object, entity: Class): boolean {
  const keys = primaryKeysIn(entity);
  return keys.length > 0 && keys.every((key) => !isMissing(valueIfLoaded(object, key)));
}

/** How TypeORM makes the key, such as `increment` or `uuid`. Nothing if the application gives it. */
export function keyGenerationOf(entity: Class): string | undefined {
  const keys = primaryKeysIn(entity);
  const generations = typeOrmStorage()?.generations.filter(({ propertyName }) => keys.includes(propertyName));
  return declaredBy(entity, generations)[0]?.strategy;
}

/** An embedded object that holds a primary column counts as a key. */
function typeOrmKeysOf(object: object): string[] {
  const storage = typeOrmStorage();
  const isOwn = ({ target }: Member): boolean => typeof target === 'function' && object instanceof target;
  const columns = storage?.columns.filter(
    (column) => (column.options.primary === true || column.mode === 'objectId') && isOwn(column),
  );
  const embedded = storage?.embeddeds.filter(
    (each) => isOwn(each) && typeOrmKeysOf(Object.create(each.type().prototype ?? null) as object).length > 0,
  );
  return [...(columns ?? []), ...(embedded ?? [])].map(({ propertyName }) => propertyName);
}
