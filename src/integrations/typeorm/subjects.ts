/** What `save` knows beyond the rows that it announces. TypeORM calls each row of a save a subject. */
import type { EntityMetadata } from 'typeorm';
import { Subject } from 'typeorm/persistence/Subject.js';
import { isSame } from '../../instance/equality.js';
import { modelOf } from '../../model/class-model.js';
import type { Class } from '../../support/class.js';
import type { Write } from '../database/options.js';

export type Relation = EntityMetadata['relations'][number];

/** One row that is about to be written. */
export interface RowWrite {
  readonly write: Write;
  readonly metadata: EntityMetadata;
  readonly row: object;
  /** What `save` has loaded, to compare the row with. */
  readonly stored?: object | undefined;
  /** Is missing for the statement of a query builder. */
  readonly save?: Save | undefined;
  /** The paths of the only columns that an insert names. */
  readonly listed?: readonly string[] | undefined;
  readonly isUpsert?: boolean;
}

export interface Save {
  /** The entities that get their ids from this save. */
  readonly inserted: ReadonlySet<unknown>;
  /** By the paths of the row's relations, the rows of this save that it is linked to, as by an owner's list. */
  readonly owners: ReadonlyMap<string, object | undefined>;
}

export function ownersOf(subject: Subject | undefined): Save['owners'] {
  return new Map(
    subject?.changeMaps.flatMap(({ relation, value }) =>
      relation && value instanceof Subject ? [[relation.propertyPath, value.entity] as const] : [],
    ),
  );
}

/** The relations that the save fills in, as it does where the row is on an owner's list. */
function linksOf({ changeMaps }: Subject): Relation[] {
  return changeMaps.flatMap(({ relation, value }) => (relation && value !== null ? relation : []));
}

/** An owner whose lists alone have changed, and a child that loses its owner by being taken off a list. */
export function quietUpdatesIn(subjects: readonly Subject[]): RowWrite[] {
  return subjects.flatMap((subject, index): RowWrite[] => {
    const { entity, metadata, databaseEntity: stored, changeMaps } = subject;
    if (!subject.canBeUpdated || typeof metadata.target !== 'function') return [];
    if (entity)
      return stored && !subject.mustBeUpdated && hasRuledList(metadata, entity)
        ? [{ write: 'update', metadata, row: entity, stored }]
        : [];
    const isAdopted = (relation: Relation): boolean =>
      subjects.some(
        (later, at) =>
          at > index &&
          linksOf(later).includes(relation) &&
          isSame(later.identifier, subject.identifier, 'content'),
      );
    return changeMaps.flatMap(({ relation, value }) =>
      relation && value === null && !isAdopted(relation)
        ? {
            write: 'update',
            metadata,
            row: { ...subject.identifier, ...(relation.createValueMap(null) as object) },
          }
        : [],
    );
  });
}

/** Whether the row has a list of related entities at hand, and a rule that may be about it. */
function hasRuledList({ target, relations }: EntityMetadata, row: object): boolean {
  const { properties, checks } = modelOf(target as Class);
  const isRuled = ({ propertyName }: Relation): boolean =>
    checks.length > 0 ||
    properties.some(
      ({ name, declarations }) => name === propertyName && declarations.some(({ rule }) => rule),
    );
  return relations.some((relation) => isRuled(relation) && Array.isArray(relation.getEntityValue(row)));
}
