import type { EntityManager, EntityMetadata, EventArgs } from '@mikro-orm/core';
import type { Properties } from '../../support/class.js';
import { givenRow, snapshotRow } from './rows.js';

type Check = (row: object, meta: EntityMetadata, em: EntityManager) => Promise<void> | undefined;

type NativeUpdate = (
  entity: unknown,
  where: unknown,
  data: object | object[],
  options?: { readonly convertCustomTypes?: boolean },
) => Promise<unknown>;

/**
 * For an entity, the event of MikroORM 6 has a snapshot: plain data whose values are converted for
 * the database. It looks like a caller's data, and only the driver is told which it is. So there,
 * plain data is noted at the event, and judged when it reaches the driver.
 */
export class Upserts {
  readonly #check: Check;
  readonly #noted = new WeakMap<object, EventArgs<object>>();
  readonly #drivers = new WeakSet<object>();

  constructor(check: Check) {
    this.#check = check;
  }

  async check(args: EventArgs<object>): Promise<void> {
    const { entity, meta, em } = args;
    if ('__helper' in entity && !Object.prototype.propertyIsEnumerable.call(entity, '__helper'))
      return this.#check(entity, (entity as { __meta?: EntityMetadata }).__meta ?? meta, em);
    const isVersion6 = 'getValidator' in em;
    if (!isVersion6) return this.#checkData(args, false);
    this.#watch(em.getDriver());
    this.#noted.set(entity, args);
  }

  #checkData({ entity, meta: named, em }: EventArgs<object>, isSnapshot: boolean): Promise<void> | undefined {
    const meta = subtypeOf(named, entity as Properties, em);
    return this.#check(isSnapshot ? snapshotRow(meta, entity, em) : givenRow(meta, entity), meta, em);
  }

  #watch(driver: object): void {
    if (this.#drivers.has(driver)) return;
    this.#drivers.add(driver);
    const methods = driver as Record<'nativeUpdate' | 'nativeUpdateMany', NativeUpdate>;
    for (const name of ['nativeUpdate', 'nativeUpdateMany'] as const) {
      const update = methods[name].bind(driver);
      methods[name] = (...args) => {
        const [, , data, options] = args;
        const noted = [data].flat().flatMap((row: object) => this.#noted.get(row) ?? []);
        if (noted.length === 0) return update(...args);
        return this.#checkAll(noted, options?.convertCustomTypes === false).then(() => update(...args));
      };
    }
  }

  async #checkAll(noted: readonly EventArgs<object>[], isSnapshot: boolean): Promise<void> {
    for (const args of noted) {
      this.#noted.delete(args.entity);
      await this.#checkData(args, isSnapshot);
    }
  }
}

/** In a table that several classes share, the discriminator says whose rules count. */
function subtypeOf(meta: EntityMetadata, data: Properties, em: EntityManager): EntityMetadata {
  const { discriminatorColumn, discriminatorMap = {} } = meta.root;
  const tag = String(data[discriminatorColumn ?? '']);
  const subtype = Object.hasOwn(discriminatorMap, tag) && discriminatorMap[tag];
  return (subtype && em.getMetadata().find(subtype)) || meta;
}
