import type {
  ChangeSet,
  EntityManager,
  EntityMetadata,
  EntityProperty,
  EventArgs,
  EventSubscriber,
  EventType,
  FlushEventArgs,
} from '@mikro-orm/core';
import type { Properties } from '../model/class.js';
import { memoized } from '../model/memoized.js';
import { type PropertyReader, readFromMikroEntity, UNLOADED } from '../model/orm/relations.js';
import { isObject } from '../model/types/kinds.js';
import {
  type DatabaseOptions,
  type DatabaseSettings,
  databaseSettingsOf,
  type Write,
} from './database/options.js';
import { rowCheckers, type RowMapping } from './database/row-checker.js';

export type { DatabaseOptions, WriteContext } from './database/options.js';

const WRITES: Partial<Record<string, Write>> = { create: 'insert', update: 'update', update_early: 'update' };
const HOOKS = { insert: 'beforeCreate', update: 'beforeUpdate' } as const;

/**
 * Validates each entity before MikroORM inserts or updates it. A violation makes `flush` or
 * `upsert` reject with a `ConstraintViolationError`.
 *
 * @example
 * ```ts
 * await MikroORM.init({ entities: [Order], subscribers: [new ConstraintSubscriber()] });
 * ```
 */
export class ConstraintSubscriber implements EventSubscriber<object> {
  readonly #settings: DatabaseSettings;

  readonly #checkersOf = memoized((meta: EntityMetadata) =>
    rowCheckers((write) => mappingOf(meta, write), this.#settings),
  );

  /** Listening to these events slows a flush down, so it is done only for the entities that need it. */
  readonly #afterHooks = memoized((meta: EntityMetadata): EventSubscriber<object> => ({
    getSubscribedEntities: () => [meta.className],
    beforeCreate: ({ entity, em }) => this.#checkersOf(meta).insert(entity, { manager: em }),
    beforeUpdate: ({ entity, em }) => this.#checkersOf(meta).update(entity, { manager: em }),
  }));

  constructor(options: DatabaseOptions<EntityManager> = {}) {
    this.#settings = databaseSettingsOf(options);
  }

  async onFlush({ em, uow }: FlushEventArgs): Promise<void> {
    const events = em.getEventManager();
    const changeSets = uow.getChangeSets() as ChangeSet<object>[];
    for (const { entity, meta, type } of changeSets) {
      const write = WRITES[type];
      if (!write) continue;
      // A hook may still change the entity.
      if (events.hasListeners(HOOKS[write] as EventType, meta))
        events.registerSubscriber(this.#afterHooks(meta));
      else {
        const pending = this.#checkersOf(meta)[write](entity, { manager: em });
        if (pending) await pending;
      }
    }
    // An entity whose collections alone have changed has no change set.
    const owners = new Set(
      uow.getCollectionUpdates().map(({ owner }) => owner as { __meta: EntityMetadata }),
    );
    if (owners.size > 0) for (const { entity } of changeSets) owners.delete(entity as never);
    for (const owner of owners) await this.#checkersOf(owner.__meta).update(owner, { manager: em });
  }

  async beforeUpsert({ entity, meta, em }: EventArgs<object>): Promise<void> {
    await this.#checkersOf(meta).insert(entity, { manager: em });
  }
}

function mappingOf(meta: EntityMetadata, write: Write, above: readonly EntityMetadata[] = []): RowMapping {
  const properties = meta.properties as Partial<Record<string, EntityProperty>>;
  const embedded = meta.props.flatMap(
    ({ name, kind, targetMeta, embedded: within }): [string, RowMapping][] =>
      String(kind) === 'embedded' && !within && targetMeta && !above.includes(targetMeta)
        ? [[name, mappingOf(targetMeta, write, [...above, meta])]]
        : [],
  );
  const relations = new Set(
    meta.relations.filter(({ kind }) => String(kind) !== 'embedded').map(({ name }) => name),
  );

  const read: PropertyReader = (object, name) => {
    const isNew = write === 'insert' && (object as Properties)[name] === undefined;
    const value = isNew ? undefined : readFromMikroEntity(object, name);
    const property = properties[name];
    if (value !== undefined) return isRawSql(value) ? UNLOADED : value;
    // Nothing tells which fields of an embedded object were loaded.
    const isUnknown =
      write === 'insert' ? property && isFilledIn(property) : above.length > 0 && property?.lazy;
    return isUnknown ? UNLOADED : value;
  };
  return { type: meta.class ?? Object, relations, embedded: new Map(embedded), read };
}

function isFilledIn({
  autoincrement,
  primary,
  version,
  generated,
  formula,
  persist,
  onCreate,
  ...rest
}: EntityProperty): boolean {
  return Boolean(
    autoincrement ||
    primary ||
    version ||
    generated ||
    formula ||
    onCreate ||
    persist === false ||
    rest.default !== undefined ||
    rest.defaultRaw,
  );
}

function isRawSql(value: unknown): boolean {
  return isObject(value) && 'sql' in value && 'params' in value && 'toJSON' in value;
}
