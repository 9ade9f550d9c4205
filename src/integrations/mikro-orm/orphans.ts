/** Emptying a collection that is not loaded makes no change sets. One UPDATE nulls the keys of all its rows. */
import type { EntityManager, EntityMetadata, UnitOfWork } from '@mikro-orm/core';
import { storedRow } from './rows.js';

/** For each such UPDATE, the entity and the values that it sets. */
export function orphansIn(uow: UnitOfWork, em: EntityManager): [EntityMetadata, object][] {
  return uow.getCollectionUpdates().flatMap((collection): [EntityMetadata, object][] => {
    const { kind, orphanRemoval, mappedBy, targetMeta } = collection.property;
    if (String(kind) !== '1:m' || orphanRemoval || !targetMeta) return [];
    // With elements it may keep every row, and only a query could tell.
    if (collection.getSnapshot() !== undefined || collection.getItems(false).length > 0) return [];
    // The flush may itself delete the rows, or give them another owner.
    const isSeenTo = uow
      .getChangeSets()
      .some(
        ({ meta, type, payload }) =>
          meta.root === targetMeta.root &&
          (String(type).startsWith('delete') || (String(type).startsWith('update') && mappedBy in payload)),
      );
    return isSeenTo ? [] : [[targetMeta, { ...storedRow(targetMeta, {}, em), [mappedBy]: null }]];
  });
}
