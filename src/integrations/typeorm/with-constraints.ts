/**
 * No subscriber is told when the metadata is ready, and none can wait for an async listener that
 * still changes the entity. So four of TypeORM's methods are wrapped, once. They do as before for
 * a data source whose options have not been through `withConstraints`.
 */
import { DataSource, type DataSourceOptions, type EntityMetadata } from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { SubjectExecutor } from 'typeorm/persistence/SubjectExecutor.js';
import { Broadcaster } from 'typeorm/subscriber/Broadcaster.js';
import type { Class } from '../../model/class.js';
import { noteChange } from '../../model/model-cache.js';
import type { UnexpressedRule } from '../../schema/definitions.js';
import {
  type DatabaseOptions,
  rowChecker,
  type RowChecker,
  settingsByWrite,
  type Write,
} from '../database/row-checker.js';
import { addToSchema } from './ddl.js';
import { hasRuledList, mappingOf, noteStored } from './mapping.js';
import { resizeInPlace } from './resize.js';

/** The settings of {@link withConstraints}. */
export interface ConstraintSettings extends DatabaseOptions {
  /** Puts NOT NULL, lengths and CHECK constraints in TypeORM's schema and migrations. */
  readonly ddl?: boolean | undefined;
  /** With `ddl`, called for each rule on a column that the schema leaves out. */
  readonly onUnexpressed?: ((rule: UnexpressedRule) => void) | undefined;
}

type Ready = (dataSource: DataSource) => void;
type Pending = { promises: Promise<unknown>[] };
type Broadcast = (result: Pending, metadata: EntityMetadata, row?: object, stored?: object) => void;

const READY = Symbol('builder-for');
const checkers = new WeakMap<EntityMetadata, Record<Write, RowChecker>>();
let isWrapped = false;

/**
 * Makes a data source validate each row before it inserts or updates it. A violation rejects with
 * a `ConstraintViolationError`.
 *
 * @returns A copy of the options, for `new DataSource` or NestJS's `TypeOrmModule`.
 * @example
 * ```ts
 * const database = new DataSource(withConstraints({ type: 'postgres', entities: [Order] }, { ddl: true }));
 * ```
 */
export function withConstraints<Options extends Partial<DataSourceOptions>>(
  options: Options,
  { ddl, onUnexpressed, ...rest }: ConstraintSettings = {},
): Options {
  const settings = settingsByWrite(rest, ['ddl', 'onUnexpressed']);
  const ready: Ready = (dataSource) => {
    for (const metadata of dataSource.entityMetadatas) {
      if (typeof metadata.target !== 'function') continue;
      // Its lazy relations have only now got their getters.
      noteChange(metadata.target);
      checkers.set(metadata, {
        insert: rowChecker(mappingOf(metadata, 'insert'), settings.insert),
        update: rowChecker(mappingOf(metadata, 'update'), settings.update),
      });
    }
    resizeInPlace(dataSource);
    if (ddl) addToSchema(dataSource, onUnexpressed);
  };
  if (!isWrapped) wrapTypeOrm();
  isWrapped = true;
  return { ...options, [READY]: ready };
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
        const { entity, metadata, databaseEntity, canBeUpdated } = subject;
        const check = checkers.get(metadata)?.update;
        if (
          !check ||
          !entity ||
          !databaseEntity ||
          !canBeUpdated ||
          subject.mustBeUpdated ||
          !hasRuledList(metadata, entity)
        )
          continue;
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
