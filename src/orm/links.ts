/** Which of an entity's properties lead to other rows or to embedded columns. No ORM is imported for it. */
import type { Class } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';
import { declaredBy, type Member, type Relation, type Table, typeOrmStorage } from './typeorm-storage.js';

export interface Link {
  /** Nothing if it is not known. */
  readonly type: Class | undefined;
  readonly isEmbedded: boolean;
  /** A save of the entity updates the rows that it points at. */
  readonly updates: boolean;
  readonly isOneToMany: boolean;
  /** The writes of related rows that TypeORM leaves out of a save, for want of a cascade. */
  readonly skips: readonly ('insert' | 'update')[];
  readonly isList: boolean;
}

/** What MikroORM's discovery puts on an entity's prototype. */
interface MikroEntity {
  readonly __meta?: { readonly relations: readonly { name: string; targetMeta?: { class: Class } }[] };
}

const INERT = { isEmbedded: false, updates: false, isOneToMany: false, isList: false, skips: [] };

export function linkOf(entity: Class, name: string): Link | undefined {
  const mikro = (entity.prototype as MikroEntity).__meta?.relations.find((each) => each.name === name);
  if (mikro) return { ...INERT, type: mikro.targetMeta?.class };
  const storage = typeOrmStorage();
  const isIt = ({ propertyName }: Member): boolean => propertyName === name;
  const [relation] = declaredBy(entity, storage?.relations.filter(isIt));
  if (!relation) {
    const [embedded] = declaredBy(entity, storage?.embeddeds.filter(isIt));
    return embedded && { ...INERT, type: embedded.type(), isEmbedded: true };
  }
  const { cascade = false } = relation.options;
  const skips = (['insert', 'update'] as const).filter(
    (write) => cascade !== true && !(cascade || []).includes(write),
  );
  return {
    type: relatedBy(relation),
    isEmbedded: false,
    updates: !skips.includes('update'),
    skips,
    isOneToMany: relation.relationType === 'one-to-many',
    isList: relation.relationType.endsWith('-to-many'),
  };
}

/** The properties that TypeORM saves. None for a class that it does not know. */
export const savedPropertiesOf = cachedPerClass((entity): readonly string[] => {
  const { columns = [], relations = [], embeddeds = [] } = typeOrmStorage() ?? {};
  return declaredBy(entity, [...columns, ...relations, ...embeddeds]).map(({ propertyName }) => propertyName);
});

/** A relation may give the name of a class or of its table. */
function relatedBy({ type }: Relation): Class | undefined {
  const named = typeof type === 'function' ? type() : type;
  const isNamed = ({ target, name }: Table): boolean => name === named || (target as Class).name === named;
  const found = typeof named === 'string' ? typeOrmStorage()?.tables.find(isNamed)?.target : named;
  return typeof found === 'function' ? found : undefined;
}
