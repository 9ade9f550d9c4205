/** What `save` knows beyond the rows that it announces. TypeORM calls each row of a save a subject. */
import type { EntityMetadata } from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { isSame } from '../../instance/equality.js';
import { modelOf } from '../../model/class-model.js';
import type { Class } from '../../support/class.js';
import type { Relation } from './mapping.js';

/** An update that gets no event. */
export interface QuietUpdate {
  readonly metadata: EntityMetadata;
  readonly row: object;
  readonly stored?: object | undefined;
}

/** The relations that the save fills in, as it does where the row is on an owner's list. */
export function linksOf({ changeMaps }: Subject): Relation[] {
  return changeMaps.flatMap(({ relation, value }) => (relation && value !== null ? relation : []));
}

/** An owner whose lists alone have changed, and a child that loses its owner by being taken off a list. */
export function quietUpdatesIn(subjects: readonly Subject[]): QuietUpdate[] {
  return subjects.flatMap((subject, index): QuietUpdate[] => {
    const { entity, metadata, databaseEntity: stored, changeMaps } = subject;
    if (!subject.canBeUpdated || typeof metadata.target !== 'function') return [];
    if (entity)
      return stored && !subject.mustBeUpdated && hasRuledList(metadata, entity)
        ? [{ metadata, row: entity, stored }]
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
        ? { metadata, row: { ...subject.identifier, ...(relation.createValueMap(null) as object) } }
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
