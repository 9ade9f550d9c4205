/** TypeORM saves a loaded `org` in preference to `orgId`, so a patch of the column must not leave the old row there. */
import { foreignKeysOf } from '../../orm/foreign-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { isObject } from '../../model/types/kinds.js';
import { InvalidValue, isInvalid } from '../../report/invalid.js';
import { classOf, type Properties } from '../../support/class.js';
import { AT_ODDS, isSameKey } from './identity.js';
import type { Journal } from './journal.js';

/**
 * For an entity with `orgId: 1` and that `org`:
 *
 *     { orgId: 2 }                     `org` is unloaded
 *     { orgId: 2, org: { id: 2 } }     both are taken
 *     { orgId: 2, org: { id: 1 } }     `orgId` is invalid
 */
export function followForeignKeys(entity: object, changes: Map<string, unknown>, journal: Journal): void {
  for (const { column, relation, referenced } of foreignKeysOf(classOf(entity))) {
    const id = changes.get(column);
    const isSent = changes.has(relation);
    const row = isSent ? changes.get(relation) : valueIfLoaded(entity, relation);
    if (id === undefined || row === undefined || isInvalid(id) || isInvalid(row)) continue;
    if (isSameKey(id, isObject(row) ? (row as Properties)[referenced] : row)) continue;
    if (!isSent) journal.unload(entity, relation);
    else if (!isSameKey(id, (entity as Properties)[column]))
      changes.set(column, new InvalidValue(id, AT_ODDS));
  }
}
