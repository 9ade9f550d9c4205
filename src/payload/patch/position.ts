/** Where an object stands in the graph that a patch is merged into. */
import { referencedBy } from '../../orm/foreign-keys.js';
import { linkOf } from '../../orm/links.js';
import type { Class } from '../../support/class.js';

export interface Position {
  readonly depth: number;
  /** The property by which a list knows it. */
  readonly keyName?: string | undefined;
  /** In a list of rows, their primary key. */
  readonly rowKeys?: readonly string[] | undefined;
  /** Others may hold it, or what holds it. */
  readonly isShared: boolean;
  /** The properties by which its holder's row points at it. */
  readonly referenced?: readonly string[];
  /** The relation above it that does not cascade updates, such as `Order.lines`. */
  readonly uncascaded?: string | undefined;
}

/** What TypeORM's mapping says of the children in a property. */
export function positionIn(
  entity: Class,
  name: string,
  isLoaded: boolean,
  uncascaded: string | undefined,
): Partial<Position> {
  const isSkipped = isLoaded && linkOf(entity, name)?.skips.includes('update');
  return {
    referenced: referencedBy(entity, name),
    uncascaded: uncascaded ?? (isSkipped ? `${entity.name}.${name}` : undefined),
  };
}
