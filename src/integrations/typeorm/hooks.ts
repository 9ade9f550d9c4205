/**
 * No subscriber is told when the metadata is ready, and none can wait for an async listener that
 * still changes the entity. So four of TypeORM's methods are wrapped, once. They do as before for
 * a data source whose options have not been through `withConstraints`.
 */
import { DataSource, type EntityMetadata } from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { SubjectExecutor } from 'typeorm/persistence/SubjectExecutor.js';
import { Broadcaster } from 'typeorm/subscriber/Broadcaster.js';
import type { Class } from '../../model/class.js';
import type { RowChecker, Write } from '../database/row-checker.js';
import { hasRuledList, noteStored } from './mapping.js';

type Ready = (dataSource: DataSource) => void;
type Pending = { promises: Promise<unknown>[] };
type Broadcast = (result: Pending, metadata: EntityMetadata, row?: object, stored?: object) => void;

const READY = Symbol('builder-for');
const checkers = new WeakMap<EntityMetadata, Record<Write, RowChecker>>();
let isWrapped = false;

/** The options, marked so that `ready` is called as soon as their data source has its metadata. */
export function whenMetadataIsBuilt<Options extends object>(options: Options, ready: Ready): Options {
  if (!isWrapped) wrapTypeOrm();
  isWrapped = true;
  return { ...options, [READY]: ready };
}

export function checkBeforeWrites(metadata: EntityMetadata, byWrite: Record<Write, RowChecker>): void {
  checkers.set(metadata, byWrite);
}

function wrapTypeOrm(): void {
  const build = methodOf<() => Promise<void>>(DataSource, 'buildMetadatas');
  Reflect.set(DataSource.prototype, 'buildMetadatas', async function (this: DataSource) {
    await build.call(this);
    (this.options as { [READY]?: Ready })[READY]?.(this);
  });
  checkAfter('broadcastBeforeInsertEvent', 'insert');
  checkAfter('broadcastBeforeUpdateEvent', 'update');
  checkOwners();
}

/** TypeORM awaits the promises of all the rows before it writes any. */
function checkAfter(name: string, write: Write): void {
  const broadcast = methodOf<Broadcast>(Broadcaster, name);
  Reflect.set(Broadcaster.prototype, name, function (this: Broadcaster, ...args: Parameters<Broadcast>) {
    const [{ promises }, metadata, row, stored] = args;
    const before = promises.length;
    broadcast.apply(this, args);
    const own =
      row && (metadata.childEntityMetadatas.find(({ target }) => target === row.constructor) ?? metadata);
    const check = own && checkers.get(own)?.[write];
    if (!check) return;
    noteStored(row, stored);
    const pending =
      promises.length > before ? Promise.all(promises.slice(before)).then(() => check(row)) : check(row);
    if (pending) promises.push(pending);
  });
}

/** An entity whose lists alone have changed gets no event, though it may have rules about them. */
function checkOwners(): void {
  const broadcast = methodOf<() => Pending>(SubjectExecutor, 'broadcastBeforeEventsForAll');
  Reflect.set(
    SubjectExecutor.prototype,
    'broadcastBeforeEventsForAll',
    function (this: { allSubjects: Subject[] }) {
      const result = broadcast.call(this);
      for (const subject of this.allSubjects) {
        const { entity, metadata, databaseEntity } = subject;
        const isUnchanged = entity && databaseEntity && subject.canBeUpdated && !subject.mustBeUpdated;
        const check = isUnchanged && checkers.get(metadata)?.update;
        if (!check || !hasRuledList(metadata, entity)) continue;
        noteStored(entity, databaseEntity);
        const pending = check(entity);
        if (pending) result.promises.push(pending);
      }
      return result;
    },
  );
}

function methodOf<Method>(owner: Class, name: string): Method {
  const method: unknown = Reflect.get(owner.prototype, name);
  if (typeof method !== 'function')
    throw new Error(`This version of TypeORM has no ${owner.name}.${name}, which withConstraints needs.`);
  return method as Method;
}
