/** The columns that a TypeORM entity shows beside their relations, as `orgId` beside `org`. */
import type { Class } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';
import { linkOf } from './links.js';
import { primaryKeysIn } from './primary-keys.js';
import { declaredBy, type JoinColumn, typeOrmStorage } from './typeorm-storage.js';

export interface ForeignKey {
  readonly column: string;
  readonly relation: string;
  /** The property of the related row that the column repeats. */
  readonly referenced: string;
}

export const foreignKeysOf = cachedPerClass((entity): ForeignKey[] => {
  const storage = typeOrmStorage();
  const columns = declaredBy(entity, storage?.columns);
  return declaredBy(entity, storage?.relations).flatMap(({ propertyName: relation, relationType }) => {
    const stated = declaredBy(entity, storage?.joinColumns).filter((each) => each.propertyName === relation);
    const joins: Partial<JoinColumn>[] =
      stated.length === 0 && relationType === 'many-to-one' ? [{}] : stated;
    return joins.flatMap((join) =>
      targetsOf(join, entity, relation).flatMap((referenced) => {
        const name = bare(join.name ?? relation + referenced);
        return columns
          .filter(({ propertyName, options }) => bare(options.name ?? propertyName) === name)
          .map(({ propertyName: column }) => ({ column, relation, referenced }));
      }),
    );
  });
});

/** The properties that `@JoinColumn({ referencedColumnName })` names in the related row. */
export function referencedBy(entity: Class, relation: string): string[] {
  const joins = typeOrmStorage()?.joinColumns.filter(({ propertyName }) => propertyName === relation);
  return declaredBy(entity, joins).flatMap(({ referencedColumnName }) => referencedColumnName ?? []);
}

function targetsOf(join: Partial<JoinColumn>, entity: Class, relation: string): readonly string[] {
  if (join.referencedColumnName) return [join.referencedColumnName];
  const type = linkOf(entity, relation)?.type;
  return type ? primaryKeysIn(type) : ['id'];
}

/** The naming strategy is not known here, so `orgId` and `org_id` count as one. */
function bare(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}
