/**
 * TypeORM joins, orders and deletes by its columns' flags, so those must stay as they are. Only its
 * schema builder is shown other columns, once it has loaded the tables.
 */
import type { DataSource, EntityMetadata, Table, TableColumn } from 'typeorm';
import type { Column } from './column-types.js';

interface SchemaBuilder {
  readonly queryRunner: { readonly loadedTables: readonly Table[] };
  readonly entityToSyncMetadatas: readonly EntityMetadata[];
  getTablePath(target: Table | EntityMetadata): string;
  renameColumns?: () => Promise<void>;
}

/** What the rules say of the columns. */
export interface ColumnFacts {
  readonly requiredKeys: ReadonlySet<Column>;
  /** The most characters that a CHECK allows in any row. */
  readonly maxLengths: ReadonlyMap<Column, number>;
}

type Changes = Partial<Pick<Column, 'isNullable' | 'length'>>;

export function showToSchemaBuilder({ driver }: DataSource, { requiredKeys, maxLengths }: ColumnFacts): void {
  // TypeORM sees a renaming only if no other column differs, and otherwise drops the column.
  const whileRenaming = (column: Column, stored?: TableColumn): Changes =>
    column.relationMetadata && stored ? { isNullable: stored.isNullable } : {};

  const afterwards = (column: Column, stored?: TableColumn): Changes => {
    if (requiredKeys.has(column)) return { isNullable: false };
    // Format 1 has the rules' lengths on its columns. They do no harm, and a view would not let them go.
    const isKept =
      !column.length &&
      stored?.type === driver.normalizeType(column) &&
      Number(stored.length) >= (maxLengths.get(column) ?? Infinity);
    return isKept ? { length: stored.length } : {};
  };

  const create = driver.createSchemaBuilder.bind(driver);
  driver.createSchemaBuilder = () => {
    const made = create();
    const builder = made as unknown as SchemaBuilder;
    const rename = builder.renameColumns?.bind(builder);
    if (!rename) throw new Error("The option 'ddl' does not work with this driver or version of TypeORM.");
    const entities = builder.entityToSyncMetadatas;
    // It is the first step that looks at columns.
    builder.renameColumns = async () => {
      show(builder, entities, whileRenaming);
      await rename();
      show(builder, entities, afterwards);
    };
    return made;
  };
}

function show(
  builder: SchemaBuilder,
  entities: readonly EntityMetadata[],
  changesTo: (column: Column, stored?: TableColumn) => Changes,
): void {
  const tables = new Map(builder.queryRunner.loadedTables.map((each) => [builder.getTablePath(each), each]));
  const value = entities.map((entity) => {
    const table = tables.get(builder.getTablePath(entity));
    return withColumns(entity, (column) => changesTo(column, table?.findColumnByName(column.databaseName)));
  });
  Object.defineProperty(builder, 'entityToSyncMetadatas', { value, configurable: true });
}

/** The entity with changed columns. Drivers find a unique column by its identity, so its constraints go along. */
function withColumns(entity: EntityMetadata, changesOf: (column: Column) => Changes): EntityMetadata {
  const shown = Object.create(entity) as EntityMetadata;
  const changed = <T extends object>(base: T, changes: Partial<T>): T =>
    Object.assign(Object.create(base) as T, changes);
  const columns = new Map(
    entity.columns.map((column) => [
      column,
      changed(column, { ...changesOf(column), entityMetadata: shown }),
    ]),
  );
  const withShown = <T extends { columns: Column[] }>(constraint: T): T =>
    changed(constraint, {
      columns: constraint.columns.map((each) => columns.get(each) ?? each),
    } as Partial<T>);
  return Object.assign(shown, {
    columns: [...columns.values()],
    uniques: entity.uniques.map(withShown),
    indices: entity.indices.map(withShown),
  });
}
