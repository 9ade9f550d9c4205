/** Which of an entity's properties lead to other rows or to embedded columns. No ORM is imported for it. */
import type { Class } from '../support/class.js';
import { type Member, type Relation, type Table, typeOrmStorage } from './typeorm-storage.js';

export interface Link {
  /** Nothing if it is not known. */
  readonly type: Class | undefined;
  readonly isEmbedded: boolean;
  /** It points at rows that others may hold too, and a save of the entity updates them. */
  readonly updatesShared: boolean;
}

/** What MikroORM's discovery puts on an entity's prototype. */
interface MikroEntity {
  readonly __meta?: { readonly relations: readonly { name: string; targetMeta?: { class: Class } }[] };
}

export function linkOf(entity: Class, name: string): Link | undefined {
  const mikro = (entity.prototype as MikroEntity).__meta?.relations.find((each) => each.name === name);
  if (mikro) return { type: mikro.targetMeta?.class, isEmbedded: false, updatesShared: false };
  const storage = typeOrmStorage();
  const isIt = (member: Member): boolean => member.propertyName === name && isOf(entity, member);
  const relation = storage?.relations.find(isIt);
  if (!relation) {
    const embedded = storage?.embeddeds.find(isIt);
    return embedded && { type: embedded.type(), isEmbedded: true, updatesShared: false };
  }
  const { cascade = false } = relation.options;
  const updates = typeof cascade === 'boolean' ? cascade : cascade.includes('update');
  return {
    type: relatedBy(relation),
    isEmbedded: false,
    updatesShared: updates && relation.relationType !== 'one-to-many',
  };
}

/** The properties that TypeORM saves. None for a class that it does not know. */
export function savedPropertiesOf(entity: Class): string[] {
  const { columns = [], relations = [], embeddeds = [] } = typeOrmStorage() ?? {};
  return [...columns, ...relations, ...embeddeds]
    .filter((member) => isOf(entity, member))
    .map(({ propertyName }) => propertyName);
}

function isOf(entity: Class, { target }: Member): boolean {
  return typeof target === 'function' && (entity === target || entity.prototype instanceof target);
}

/** A relation may give the name of a class or of its table. */
function relatedBy({ type }: Relation): Class | undefined {
  const named = typeof type === 'function' ? type() : type;
  const isNamed = ({ target, name }: Table): boolean => name === named || (target as Class).name === named;
  const found = typeof named === 'string' ? typeOrmStorage()?.tables.find(isNamed)?.target : named;
  return typeof found === 'function' ? found : undefined;
}
