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
  executeSchemaSyncOperationsInProperOrder?: () => Promise<void>;
}

/** What the rules say of the columns. */
export interface ColumnFacts {
  isRequiredKey(column: Column): boolean;
  /** Whether the rules refuse all text that is longer. */
  isAtMost(column: Column, length: number): boolean;
}

type Changes = Partial<Pick<Column, 'isNullable' | 'length'>>;

export function showToSchemaBuilder({ driver }: DataSource, facts: ColumnFacts): void {
  const create = driver.createSchemaBuilder.bind(driver);
  driver.createSchemaBuilder = () => {
    const made = create();
    const builder = made as unknown as SchemaBuilder;
    const execute = builder.executeSchemaSyncOperationsInProperOrder?.bind(builder);
    if (!execute) throw new Error("The option 'ddl' does not work with this driver or version of TypeORM.");
    const entities = builder.entityToSyncMetadatas;
    builder.executeSchemaSyncOperationsInProperOrder = () => {
      const tables = new Map(
        builder.queryRunner.loadedTables.map((each) => [builder.getTablePath(each), each]),
      );
      const value = entities.map((entity) => {
        const table = tables.get(builder.getTablePath(entity));
        return withColumns(entity, (column) => changesTo(column, entity, table, facts));
      });
      Object.defineProperty(builder, 'entityToSyncMetadatas', { value, configurable: true });
      return execute();
    };
    return made;
  };
}

function changesTo(
  column: Column,
  entity: EntityMetadata,
  table: Table | undefined,
  facts: ColumnFacts,
): Changes {
  const isKnown = ({ name }: TableColumn): boolean =>
    entity.columns.some((each) => each.databaseName === name);
  const stored = table?.findColumnByName(column.databaseName);
  if (column.relationMetadata && column.isNullable) {
    // TypeORM sees a renaming only if no other column differs, and otherwise drops the column.
    const isRenaming =
      stored && table?.columns.length === entity.columns.length && !table.columns.every(isKnown);
    return { isNullable: isRenaming ? stored.isNullable : !facts.isRequiredKey(column) };
  }
  // Format 1 has the rules' lengths on its columns. They do no harm, and a view would not let them go.
  const isKept = stored?.length && !column.length && facts.isAtMost(column, Number(stored.length));
  return isKept ? { length: stored.length } : {};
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
