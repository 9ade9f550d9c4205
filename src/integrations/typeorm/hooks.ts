/**
 * No subscriber is told when the metadata is ready, and none can wait for an async listener that
 * still changes the entity. So four of TypeORM's methods are wrapped, once. They do as before for
 * a data source whose options have not been through `withConstraints`.
 */
import { DataSource, type EntityMetadata, type QueryRunner } from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { SubjectExecutor } from 'typeorm/persistence/SubjectExecutor.js';
import { Broadcaster } from 'typeorm/subscriber/Broadcaster.js';
import type { Class } from '../../support/class.js';
import type { Write } from '../database/options.js';
import type { RowChecker } from '../database/row-checker.js';
import { respeltIn } from './column-types.js';
import { entityOf } from './inheritance.js';
import { noteSave } from './mapping.js';
import { linksOf, quietUpdatesIn, type QuietUpdate } from './subjects.js';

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
/** The subjects of the save that is announcing its rows just now, by their entities. */
let announced: ReadonlyMap<unknown, Subject> | undefined;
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
}

/** TypeORM awaits the promises of all the rows before it writes any. */
function checkAfter(name: string, write: Write): void {
  const broadcast = methodOf<Broadcast>(Broadcaster, name);
  Reflect.set(Broadcaster.prototype, name, function (this: Writer, ...args: Parameters<Broadcast>) {
    const [result, metadata, row, stored] = args;
    const before = result.promises.length;
    broadcast.apply(this, args);
    if (row && guards.has(metadata)) check(this, result, write, { metadata, row, stored }, before);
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
      announced = new Map(related.map((subject) => [subject.entity, subject]));
      try {
        const result = broadcast.call(this);
        for (const update of quietUpdatesIn(subjects)) check(this, result, 'update', update);
        return result;
      } finally {
        announced = outer;
      }
    },
  );
}

/** @param firstListener The index of the first promise of the row's own listeners. */
function check(
  { queryRunner: { manager } }: Writer,
  result: Pending,
  write: Write,
  { metadata, row, stored }: QuietUpdate,
  firstListener = Infinity,
): void {
  const entity = entityOf(metadata, row, write, stored);
  const guard = guards.get(entity) as Guard;
  const subject = announced?.get(row);
  const run = (): Promise<void> | undefined => {
    noteSave(entity, row, stored || subject ? { stored, links: subject ? linksOf(subject) : [] } : undefined);
    return guard[write](row, { manager, stored, respelt: stored && (() => respeltIn(entity, row, stored)) });
  };
  const awaited = result.promises.slice(firstListener);
  const turn = guard.takesTurns ? turns.get(result) : undefined;
  const pending = turn || awaited.length > 0 ? Promise.all([turn, ...awaited]).then(run) : run();
  if (pending) result.promises.push(pending);
  if (pending && guard.takesTurns) turns.set(result, pending);
}

function methodOf<Method>(owner: Class, name: string): Method {
  const method: unknown = Reflect.get(owner.prototype, name);
  if (typeof method !== 'function')
    throw new Error(`This version of TypeORM has no ${owner.name}.${name}, which withConstraints needs.`);
  return method as Method;
}
