import type { DataSourceOptions, EntityManager } from 'typeorm';
import { noteChange } from '../../support/model-cache.js';
import type { UnexpressedRule } from '../../schema/definitions.js';
import { type DatabaseOptions, databaseSettingsOf } from '../database/options.js';
import { rowCheckers } from '../database/row-checker.js';
import { keepCollations } from './collations.js';
import { addToSchema } from './ddl.js';
import { checkBeforeWrites, whenMetadataIsBuilt } from './hooks.js';
import { mappingOf } from './mapping.js';
import { resizeInPlace } from './resize.js';

/** The settings of {@link withConstraints}. */
export interface ConstraintSettings extends DatabaseOptions<EntityManager> {
  /** Puts CHECK constraints, and NOT NULL on mandatory relations, in TypeORM's schema and migrations. */
  readonly ddl?: boolean | undefined;
  /** With `ddl`, called for each rule on a column that the schema leaves out. */
  readonly onUnexpressed?: ((rule: UnexpressedRule) => void) | undefined;
}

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
  const settings = databaseSettingsOf(rest, ['ddl', 'onUnexpressed']);
  return whenMetadataIsBuilt(options, (dataSource) => {
    for (const metadata of dataSource.entityMetadatas) {
      if (typeof metadata.target !== 'function') continue;
      // Its lazy relations have only now got their getters.
      noteChange(metadata.target);
      const checkers = rowCheckers((write) => mappingOf(metadata, write), settings);
      checkBeforeWrites(metadata, { ...checkers, takesTurns: settings.contextFor !== undefined });
    }
    resizeInPlace(dataSource);
    keepCollations(dataSource);
    if (ddl) addToSchema(dataSource, onUnexpressed);
  });
}
