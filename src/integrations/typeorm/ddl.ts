/** Adds what the constraints say to TypeORM's metadata, from which it makes schemas and migrations. */
import { DefaultNamingStrategy, type DataSource, type EntityMetadata } from 'typeorm';
import { CheckMetadata } from 'typeorm/metadata/CheckMetadata.js';
import { isSame } from '../../instance/equality.js';
import { attempt } from '../../support/attempt.js';
import type { Class } from '../../support/class.js';
import { meaningIn } from '../../rules/meanings.js';
import type { Rule } from '../../rules/rule.js';
import type { UnexpressedRule } from '../../schema/definitions.js';
import { type ColumnRules, columnRulesOf, sqlColumnOf } from './column-rules.js';
import { type Column, isGenerated } from './column-types.js';
import { conditionOf, type SqlColumn } from './conditions.js';
import { requiredKeysIn } from './required-keys.js';
import { showToSchemaBuilder } from './schema-builder.js';
import { DIALECTS, oneOf, quotedName, quotedText } from './sql.js';

type Report = (rule: UnexpressedRule) => void;

interface Schema {
  readonly dataSource: DataSource;
  readonly requiredKeys: ReadonlySet<Column>;
  readonly maxLengths: Map<Column, number>;
  readonly report: Report;
}

export function addToSchema(dataSource: DataSource, report: Report = () => undefined): void {
  const tables = dataSource.entityMetadatas.filter(
    ({ tableType, target }) => tableType === 'regular' && typeof target === 'function',
  );
  const isMandatory = (table: EntityMetadata, column: Column): boolean =>
    membersOf(table).every((member) => rulesFor(member, column)?.presence);
  const mandatory = new Set(
    tables.flatMap((table) => table.columns.filter((each) => isMandatory(table, each))),
  );
  const requiredKeys = requiredKeysIn(dataSource.entityMetadatas, (column) => mandatory.has(column));
  const schema: Schema = { dataSource, requiredKeys, maxLengths: new Map(), report };
  for (const table of tables) {
    for (const column of table.columns)
      for (const member of membersOf(table)) addColumn(schema, table, member, column);
  }
  if (dataSource.options.type !== 'mongodb') showToSchemaBuilder(dataSource, schema);
}

function membersOf(table: EntityMetadata): EntityMetadata[] {
  return [table, ...table.childEntityMetadatas];
}

/** @param member One of the classes that share the table. A rule that its parent has too is the parent's to add. */
function addColumn(
  { dataSource, requiredKeys, maxLengths, report }: Schema,
  table: EntityMetadata,
  member: EntityMetadata,
  column: Column,
): void {
  const own = rulesFor(member, column);
  if (!own) return;
  const members = membersOf(table);
  const isNotNull = !column.isNullable || requiredKeys.has(column);
  const dialect = DIALECTS[dataSource.options.type];
  const sql = dialect && sqlColumnOf(column, own, dialect, dataSource);

  for (const rule of own.rules) {
    const sharers = members.filter((each) => {
      const rules = each === member ? own : rulesFor(each, column);
      return (
        rules?.areCertain === own.areCertain &&
        rules.rules.some((other) => other === rule || isSameRule(other, rule))
      );
    });
    if (sharers[0] !== member) continue;
    const isForAll = sharers.length === members.length;
    const condition =
      own.areCertain && sql && allowsDefault(rule, column) ? conditionOf(rule, sql) : undefined;
    const asksOnlyPresence = meaningIn(rule, 'present') ?? meaningIn(rule, 'notEmptyText');
    const isExpressed = asksOnlyPresence && !condition ? isNotNull : isSaidByType(rule, sql);

    if (condition && dialect && !isExpressed) {
      const { discriminatorColumn } = table;
      const tags = sharers.map(({ discriminatorValue = '' }) =>
        quotedText(String(discriminatorValue), dialect),
      );
      const guard =
        isForAll || !discriminatorColumn
          ? ''
          : `NOT ${oneOf(quotedName(discriminatorColumn.databaseName), tags)} OR `;
      addCheck(table, column, rule, guard + condition);
      // class-validator counts otherwise than a column does.
      const most = isForAll && !rule.stock ? meaningIn(rule, 'size')?.max : undefined;
      if (most !== undefined && most < Infinity)
        maxLengths.set(column, Math.min(most, maxLengths.get(column) ?? most));
    } else if (!isExpressed && !isSaidByEnum(rule, column)) {
      report({
        className: member.name,
        property: column.relationMetadata?.propertyPath ?? column.propertyPath,
        constraint: rule.name,
      });
    }
  }
}

function rulesFor({ target }: EntityMetadata, column: Column): ColumnRules | undefined {
  const embeddeds = column.embeddedMetadata?.embeddedMetadataTree ?? [];
  const name = column.isVirtual
    ? (column.relationMetadata?.propertyName ?? column.propertyName)
    : column.propertyName;
  return columnRulesOf(
    target as Class,
    [...embeddeds.map(({ propertyName }) => propertyName), name],
    embeddeds.map(({ type }) => type as Class),
  );
}

function isSameRule(first: Rule, second: Rule): boolean {
  return first.name === second.name && isSame(first.attributes, second.attributes, 'content');
}

/** A row that leaves the value out is valid, and gets the default. */
function allowsDefault(rule: Rule, column: Column): boolean {
  const fallback: unknown = column.default;
  if (!isGenerated(column) || fallback === null) return true;
  return (
    fallback !== undefined &&
    typeof fallback !== 'function' &&
    rule.isPure === true &&
    attempt(() => rule.test(fallback, undefined as never)) === true
  );
}

function isSaidByType(rule: Rule, sql: SqlColumn | undefined): boolean {
  if (meaningIn(rule, 'integer')) return sql?.dialect === 'postgres' && sql.kind === 'integer';
  const type = meaningIn(rule, 'type')?.type;
  return type !== undefined && type !== 'array' && type !== 'object';
}

function isSaidByEnum(rule: Rule, { enum: values }: Column): boolean {
  const choices = meaningIn(rule, 'oneOf')?.values;
  return choices !== undefined && values?.every((value) => choices.includes(value)) === true;
}

/** TypeORM compares constraints by name alone, so a name ends in a hash of what it stands for. */
function addCheck(table: EntityMetadata, column: Column, rule: Rule, expression: string): void {
  const hash = new DefaultNamingStrategy().checkConstraintName(table.tableName, expression).slice(-8);
  const name = `${`CHK_${table.tableName}_${column.databaseName}`.replace(/\W/g, '_').slice(0, 38)}_${rule.name}_${hash}`;
  if (table.checks.some((check) => check.expression === expression)) return;
  const args = { target: table.target, name, expression };
  table.checks.push(new CheckMetadata({ entityMetadata: table, args }).build(new DefaultNamingStrategy()));
}
