/**
 * No subscriber is told when the metadata is ready, and none can wait for an async listener that
 * still changes the entity. So some of TypeORM's methods are wrapped, once. They do as before for
 * a data source whose options have not been through `withConstraints`.
 */
import { DataSource, type EntityManager, type EntityMetadata, type QueryRunner } from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { SubjectExecutor } from 'typeorm/persistence/SubjectExecutor.js';
import { Broadcaster } from 'typeorm/subscriber/Broadcaster.js';
import type { Write } from '../database/options.js';
import type { RowChecker } from '../database/row-checker.js';
import { respeltIn } from './column-types.js';
import { entityOf } from './inheritance.js';
import { methodOf } from './methods.js';
import { insertOptionsOf, watchStatements } from './statements.js';
import { ownersOf, quietUpdatesIn, type RowWrite, type Save } from './subjects.js';
import { noteWrite } from './written.js';

/** How one entity's rows are checked. */
export interface Guard extends Record<Write, RowChecker> {
  /** Its rules may query through the write's connection, which takes one query at a time. */
  readonly takesTurns: boolean;
}

type Ready = (dataSource: DataSource) => void;
type Pending = { promises: Promise<unknown>[] };
type Broadcast = (result: Pending, metadata: EntityMetadata, row?: object, stored?: object) => void;
type Writer = { readonly queryRunner: QueryRunner };

const READY = Symbol('builder-for');
const guards = new WeakMap<EntityMetadata, Guard>();
/** For each statement or save, the check that the next one waits for. */
const turns = new WeakMap<Pending, Promise<unknown>>();
/** What the save that is announcing its rows just now knows of each. */
let announced: ((row: object) => Save) | undefined;
let isWrapped = false;

/** The options, marked so that `ready` is called as soon as their data source has its metadata. */
export function whenMetadataIsBuilt<Options extends object>(options: Options, ready: Ready): Options {
  if (!isWrapped) wrapTypeOrm();
  isWrapped = true;
  return { ...options, [READY]: ready };
}

export function checkBeforeWrites(metadata: EntityMetadata, guard: Guard): void {
  guards.set(metadata, guard);
}

function wrapTypeOrm(): void {
  const build = methodOf<() => Promise<void>>(DataSource, 'buildMetadatas');
  Reflect.set(DataSource.prototype, 'buildMetadatas', async function (this: DataSource) {
    await build.call(this);
    (this.options as { [READY]?: Ready })[READY]?.(this);
  });
  checkAfter('broadcastBeforeInsertEvent', 'insert');
  checkAfter('broadcastBeforeUpdateEvent', 'update');
  checkSaves();
  watchStatements(
    (metadata) => guards.has(metadata),
    async (manager, writes) => {
      const result: Pending = { promises: [] };
      for (const write of writes) check(manager, result, write);
      await Promise.all(result.promises);
    },
  );
}

/** TypeORM awaits the promises of all the rows before it writes any. */
function checkAfter(name: string, write: Write): void {
  const broadcast = methodOf<Broadcast>(Broadcaster, name);
  Reflect.set(Broadcaster.prototype, name, function (this: Writer, ...args: Parameters<Broadcast>) {
    const [result, metadata, row, stored] = args;
    const [before, save] = [result.promises.length, announced];
    // A listener may run a statement of its own, which is no part of the save.
    announced = undefined;
    try {
      broadcast.apply(this, args);
    } finally {
      announced = save;
    }
    if (!row || !guards.has(metadata)) return;
    const how = save ? { save: save(row) } : write === 'insert' && insertOptionsOf(row);
    check(this.queryRunner.manager, result, { write, metadata, row, stored, ...how }, before);
  });
}

function checkSaves(): void {
  const broadcast = methodOf<() => Pending>(SubjectExecutor, 'broadcastBeforeEventsForAll');
  Reflect.set(
    SubjectExecutor.prototype,
    'broadcastBeforeEventsForAll',
    function (this: Writer & { allSubjects: Subject[] }) {
      const subjects = this.allSubjects.filter(({ metadata }) => guards.has(metadata));
      const outer = announced;
      const related = subjects.filter(({ metadata }) => metadata.relationsWithJoinColumns.length > 0);
      const byEntity = new Map<unknown, Subject>(related.map((subject) => [subject.entity, subject]));
      const inserted = new Set(
        this.allSubjects.flatMap((each) => (each.mustBeInserted ? [each.entity] : [])),
      );
      const saveOf = (row: object): Save => ({ inserted, owners: ownersOf(byEntity.get(row)) });
      announced = saveOf;
      try {
        const result = broadcast.call(this);
        for (const update of quietUpdatesIn(subjects))
          check(this.queryRunner.manager, result, { ...update, save: saveOf(update.row) });
        return result;
      } finally {
        announced = outer;
      }
    },
  );
}

/** @param firstListener The index of the first promise of the row's own listeners. */
function check(manager: EntityManager, result: Pending, rowWrite: RowWrite, firstListener = Infinity): void {
  const { write, row, stored } = rowWrite;
  const entity = entityOf(rowWrite);
  const guard = guards.get(entity) as Guard;
  const run = (): Promise<void> | undefined => {
    noteWrite(entity, rowWrite);
    return guard[write](row, { manager, stored, respelt: stored && (() => respeltIn(entity, row, stored)) });
  };
  const awaited = result.promises.slice(firstListener);
  const turn = guard.takesTurns ? turns.get(result) : undefined;
  const pending = turn || awaited.length > 0 ? Promise.all([turn, ...awaited]).then(run) : run();
  if (pending) result.promises.push(pending);
  if (pending && guard.takesTurns) turns.set(result, pending);
}
