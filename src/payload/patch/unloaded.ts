/**
 * TypeORM leaves `undefined` what it has not loaded, and gives `null` for what is empty. A patch
 * that took the one for the other would replace what it was meant to change.
 */
import { foreignKeysOf } from '../../orm/foreign-keys.js';
import { savedPropertiesOf } from '../../orm/links.js';
import { hasKey, keyGenerationOf } from '../../orm/primary-keys.js';
import type { Class, Properties } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';

export interface Holding {
  /** The class whose property gets the value. */
  readonly entity: Class;
  readonly holder: object;
  /** The caller loads what it patches. Otherwise only a generated key shows that an entity has a row. */
  readonly isLoaded: boolean;
  /** The holder is new, and stands for no row. */
  readonly isNew?: boolean;
  /** The holder is new, and stands for a row that may exist. */
  readonly isInReference?: boolean;
}

/** @param name A property that the holder has no value for. */
export function refuseIfUnloaded(
  { entity, holder, isLoaded, isNew, isInReference }: Holding,
  name: string,
): void {
  if (isNew || !savedPropertiesOf(entity).includes(name) || !hasKey(holder, entity)) return;
  const isEmpty = foreignKeysOf(entity).some(
    ({ column, relation }) => relation === name && (holder as Properties)[column] === null,
  );
  if (isEmpty || !(isLoaded || keyGenerationOf(entity))) return;
  const advice = isInReference
    ? 'The patch names its row only by a key. If that row is in a list, give the list a key in @Valid.'
    : 'Load it first, or set it to null if you know that it is empty.';
  const problem = `it is not loaded, so it cannot be patched. ${advice}`;
  throw definitionError(entity, name, problem);
}
