import type {
  ChangeSet,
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
import type { Settings } from '../plan/options.js';
import {
  type DatabaseOptions,
  rowCheckers,
  type RowMapping,
  settingsByWrite,
  type Write,
} from './database/row-checker.js';

export type { DatabaseOptions } from './database/row-checker.js';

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
  readonly #settings: Record<Write, Settings>;

  readonly #checkersOf = memoized((meta: EntityMetadata) =>
    rowCheckers((write) => mappingOf(meta, write), this.#settings),
  );

  /** Listening to these events slows a flush down, so it is done only for the entities that need it. */
  readonly #afterHooks = memoized((meta: EntityMetadata): EventSubscriber<object> => ({
    getSubscribedEntities: () => [meta.className],
    beforeCreate: ({ entity }) => this.#checkersOf(meta).insert(entity),
    beforeUpdate: ({ entity }) => this.#checkersOf(meta).update(entity),
  }));

  constructor(options: DatabaseOptions = {}) {
    this.#settings = settingsByWrite(options);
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
        const pending = this.#checkersOf(meta)[write](entity);
        if (pending) await pending;
      }
    }
    // An entity whose collections alone have changed has no change set.
    const owners = new Set(
      uow.getCollectionUpdates().map(({ owner }) => owner as { __meta: EntityMetadata }),
    );
    if (owners.size > 0) for (const { entity } of changeSets) owners.delete(entity as never);
    for (const owner of owners) await this.#checkersOf(owner.__meta).update(owner);
  }

  async beforeUpsert({ entity, meta }: EventArgs<object>): Promise<void> {
    await this.#checkersOf(meta).insert(entity);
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
