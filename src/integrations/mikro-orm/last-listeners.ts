import type {
  EntityManager,
  EntityMetadata,
  EventArgs,
  EventManager,
  EventSubscriber,
  FlushEventArgs,
  UnitOfWork,
} from '@mikro-orm/core';

type Hook = 'beforeCreate' | 'beforeUpdate';
type Subscriber = EventSubscriber<object>;

/** The subscribers that only judge, each with its guard and its entity. They need not follow each other. */
const guards = new WeakMap<Subscriber, { readonly owner: Subscriber; readonly meta?: EntityMetadata }>();

/**
 * MikroORM calls subscribers in the order of their registration, and cannot move or remove one.
 * To hear an event last, a guard registers a relay behind the others, and appoints it for one flush.
 */
export class LastListeners {
  readonly #owner: Subscriber;
  readonly #flushes = new WeakMap<UnitOfWork, Flush>();

  constructor(owner: Subscriber) {
    this.#owner = owner;
    guards.set(owner, { owner });
  }

  /** Appoints who answers this flush's `onFlush`. */
  begin(em: EntityManager, uow: UnitOfWork, listener: (args: FlushEventArgs) => Promise<void>): void {
    const judge = this.#last(em.getEventManager(), 'onFlush', undefined, () => {
      const relay: Subscriber = {
        onFlush: (args) => (this.#flushes.get(args.uow)?.judge === relay ? listener(args) : undefined),
      };
      return relay;
    });
    this.#flushes.set(uow, { judge });
  }

  /** Whether the guard answers `onFlush` itself. */
  isOwnersTurn(uow: UnitOfWork): boolean {
    return (this.#flushes.get(uow)?.judge ?? this.#owner) === this.#owner;
  }

  /** Appoints who answers an event of the entity's rows in this flush. */
  follow(
    em: EntityManager,
    uow: UnitOfWork,
    hook: Hook,
    meta: EntityMetadata,
    listener: (args: EventArgs<object>) => Promise<void> | undefined,
  ): void {
    const flush = this.#flushes.get(uow) ?? { judge: this.#owner };
    const appointed = (flush[hook] ??= new Map<EntityMetadata, Subscriber>());
    if (appointed.has(meta)) return;
    this.#flushes.set(uow, flush);
    const make = (): Subscriber => {
      const relay: Subscriber = {
        getSubscribedEntities: () => [meta.class],
        [hook]: (args: EventArgs<object>) =>
          this.#flushes.get(args.em.getUnitOfWork(false))?.[hook]?.get(meta) === relay
            ? listener(args)
            : undefined,
      };
      return relay;
    };
    appointed.set(meta, this.#last(em.getEventManager(), hook, meta, make));
  }

  #last(
    events: EventManager,
    event: string,
    meta: EntityMetadata | undefined,
    make: () => Subscriber,
  ): Subscriber {
    let last: Subscriber | undefined;
    for (const subscriber of subscribersOf(events)) {
      if (!(event in subscriber)) continue;
      const guard = guards.get(subscriber);
      if (!guard) last = undefined;
      else if (guard.owner === this.#owner && guard.meta === meta) last = subscriber;
    }
    if (last) return last;
    const relay = make();
    guards.set(relay, { owner: this.#owner, meta });
    events.registerSubscriber(relay);
    return relay;
  }
}

type Flush = { readonly judge: Subscriber } & Partial<Record<Hook, Map<EntityMetadata, Subscriber>>>;

/** Early releases of version 6 have only the field. */
function subscribersOf(events: EventManager): Iterable<Subscriber> {
  return (events as unknown as { subscribers?: Iterable<Subscriber> }).subscribers ?? events.getSubscribers();
}
