import type {
  ChangeSet,
  EntityManager,
  EntityMetadata,
  EventArgs,
  EventSubscriber,
  EventType,
  FlushEventArgs,
  FlushMode,
  UnitOfWork,
} from '@mikro-orm/core';
import { memoized } from '../../support/memoized.js';
import {
  type DatabaseOptions,
  type DatabaseSettings,
  databaseSettingsOf,
  type Write,
} from '../database/options.js';
import { rowCheckers } from '../database/row-checker.js';
import { respeltIn } from './column-types.js';
import { LastListeners } from './last-listeners.js';
import { mappingOf, noteWithheld, type Withheld, withheldBy } from './mapping.js';
import { orphansIn } from './orphans.js';
import { storedRow } from './rows.js';
import { Upserts } from './upserts.js';

export type { DatabaseOptions, WriteContext } from '../database/options.js';

const WRITES: Partial<Record<string, Write>> = { create: 'insert', update: 'update', update_early: 'update' };
const HOOKS = { insert: 'beforeCreate', update: 'beforeUpdate' } as const;

interface Entity {
  readonly __meta: EntityMetadata;
  readonly __helper: { readonly __originalEntityData?: object };
}

/** A row of a flush. */
interface Change {
  readonly entity: object;
  readonly meta: EntityMetadata;
  readonly originalEntity?: object | undefined;
}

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

  readonly #listeners = new LastListeners(this);

  readonly #upserts = new Upserts((row, meta, em) =>
    this.#checkersOf(meta).insert(row, { manager: this.#managerFor(em) }),
  );

  constructor(options: DatabaseOptions<EntityManager> = {}) {
    this.#settings = databaseSettingsOf(options);
  }

  beforeFlush({ em, uow }: FlushEventArgs): void {
    this.#listeners.begin(em, uow, (args) => this.#checkFlush(args));
  }

  async onFlush(args: FlushEventArgs): Promise<void> {
    if (this.#listeners.isOwnersTurn(args.uow)) await this.#checkFlush(args);
  }

  async beforeUpsert(args: EventArgs<object>): Promise<void> {
    await this.#upserts.check(args);
  }

  async #checkFlush(args: FlushEventArgs): Promise<void> {
    const withheld = withheldBy(args.uow);
    try {
      await this.#checkChanges(args, withheld);
    } catch (error) {
      // MikroORM would forget them, and the caller may mend the violation and flush again.
      for (const [entity, values] of withheld) Object.assign(entity, values);
      throw error;
    }
  }

  async #checkChanges({ em, uow }: FlushEventArgs, withheld: Withheld): Promise<void> {
    const events = em.getEventManager();
    const changeSets = uow.getChangeSets() as ChangeSet<object>[];
    const others = new Set([...withheld.keys(), ...uow.getCollectionUpdates().map(({ owner }) => owner)]);
    const manager = changeSets.length + others.size > 0 ? this.#managerFor(em) : undefined;
    for (const change of changeSets) {
      const write = WRITES[change.type];
      if (others.size > 0) others.delete(change.entity);
      if (!write) continue;
      // A hook may still change the entity.
      if (events.hasListeners(HOOKS[write] as EventType, change.meta))
        this.#checkLater(em, uow, change, write);
      else {
        const pending = this.#check(change, write, em, manager, withheld);
        if (pending) await pending;
      }
    }
    // An entity has no change set if only its collections have changed, or only what is withheld.
    for (const entity of others as Set<Entity>) {
      const change = { entity, meta: entity.__meta, originalEntity: entity.__helper.__originalEntityData };
      const isHooked = withheld.has(entity) && events.hasListeners(HOOKS.update as EventType, change.meta);
      if (isHooked) this.#checkLater(em, uow, change, 'update');
      else await this.#check(change, 'update', em, manager, withheld);
    }
    for (const [meta, row] of orphansIn(uow, em)) await this.#checkersOf(meta).update(row, { manager });
  }

  /** Listening to a row's own event slows a flush down, so it is done only for the entities that need it. */
  #checkLater(owner: EntityManager, uow: UnitOfWork, { meta }: Change, write: Write): void {
    this.#listeners.follow(owner, uow, HOOKS[write], meta, ({ entity, em, changeSet }) => {
      const change = { entity, meta, originalEntity: changeSet?.originalEntity };
      return this.#check(
        change,
        write,
        em,
        this.#managerFor(em),
        withheldBy(em.getUnitOfWork(false), entity),
      );
    });
  }

  #check(
    { entity, meta, originalEntity }: Change,
    write: Write,
    em: EntityManager,
    manager: unknown,
    withheld: Withheld,
  ): Promise<void> | undefined {
    const check = this.#checkersOf(meta)[write];
    const values = withheld.get(entity);
    if (values) noteWithheld(entity, values);
    let pending: Promise<void> | undefined;
    if (write === 'insert' || !originalEntity) pending = check(entity, { manager });
    else {
      // Only a row with a violation needs this, so it is filled when the paths are asked for.
      const stored = {};
      const respelt = (): string[] => {
        Object.assign(stored, storedRow(meta, originalEntity, em));
        return respeltIn(meta, storedRow(meta, em.getComparator().prepareEntity(entity), em), stored);
      };
      pending = check(entity, { manager, stored, respelt });
    }
    if (!values) return pending;
    return Promise.resolve(pending).finally(() => noteWithheld(entity, undefined));
  }

  /** With an identity map of its own, it shows rules the database, and leaves the flush's entities alone. */
  #managerFor(em: EntityManager): EntityManager | undefined {
    if (!this.#settings.contextFor) return undefined;
    const fork = em.fork({ disableContextResolution: true, flushMode: 'commit' as FlushMode });
    if (em.isInTransaction()) fork.setTransactionContext(em.getTransactionContext());
    return fork;
  }
}
