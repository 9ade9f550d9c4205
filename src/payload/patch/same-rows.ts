/** One row may be several objects in a loaded graph, and TypeORM does not join what happens to them. */
import { elementsOf, isObject } from '../../model/types/kinds.js';
import { type Link, linkOf, savedPropertiesOf } from '../../orm/links.js';
import { hasKey, primaryKeysIn } from '../../orm/primary-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { classOf } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { textOfKeys } from './identity.js';
import type { Journal } from './journal.js';

/** The objects that a patch is merged into, and the values that it has for each. */
export type Entered = Map<object, ReadonlyMap<string, unknown>>;

/** The entities that a root leads to, by their class and key. */
export class Rows {
  readonly #byKey = new Map<string, object[]>();
  /** The list that each stands in, if it is a one-to-many. */
  readonly #lists = new Map<object, { holder: object; name: string }>();

  constructor(root: object) {
    const reached = new Set([root]);
    for (const holder of reached) {
      const hash = hashOf(holder);
      if (hash) this.#byKey.set(hash, [...(this.#byKey.get(hash) ?? []), holder]);
      for (const [name, link] of linksOf(classOf(holder))) {
        const held = valueIfLoaded(holder, name);
        for (const child of (link.isList ? elementsOf(held) : [held]).filter(isObject)) {
          reached.add(child);
          if (link.isOneToMany) this.#lists.set(child, { holder, name });
        }
      }
    }
  }

  /** Of `ship` and `bill` that are one row, only the first that TypeORM meets is saved. So each gets the change. */
  mirror(entered: Entered, journal: Journal): void {
    for (const [object, changes] of entered)
      for (const twin of this.#twinsOf(object))
        for (const name of changes.keys())
          if (!entered.get(twin)?.has(name)) journal.assign(twin, name, valueIfLoaded(object, name));
  }

  /** TypeORM takes a child that has left one list for an orphan, even if it has joined another. */
  refuseMoves(before: Rows): void {
    for (const [child, { holder, name }] of this.#lists) {
      const isLeft = (old: object): boolean => {
        const list = before.#lists.get(old);
        return list?.name === name && list.holder !== holder && !this.#lists.has(old);
      };
      if (before.#lists.has(child) || !before.#twinsOf(child).some(isLeft)) continue;
      const problem =
        'the patch moves a child here from another loaded list, which would not be saved: TypeORM would drop it. Move it by setting its own relation.';
      throw definitionError(classOf(holder), name, problem);
    }
  }

  #twinsOf(object: object): object[] {
    const alike = this.#byKey.get(hashOf(object) ?? '') ?? [];
    return alike.filter((other) => other !== object && classOf(other) === classOf(object));
  }
}

const linksOf = cachedPerClass((entity) =>
  savedPropertiesOf(entity).flatMap((name): [string, Link][] => {
    const link = linkOf(entity, name);
    return link ? [[name, link]] : [];
  }),
);

/** Nothing for an object without a key. */
function hashOf(object: object): string | undefined {
  const type = classOf(object);
  if (!hasKey(object, type)) return undefined;
  return textOfKeys([type.name, ...primaryKeysIn(type).map((key) => valueIfLoaded(object, key))]);
}
