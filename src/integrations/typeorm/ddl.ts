/** Adds what the constraints say to TypeORM's metadata, from which it makes schemas and migrations. */
import { DefaultNamingStrategy, getMetadataArgsStorage, type DataSource, type EntityMetadata } from 'typeorm';
import { CheckMetadata } from 'typeorm/metadata/CheckMetadata.js';
import { isSame } from '../../instance/equality.js';
import { attempt } from '../../model/attempt.js';
import type { Class } from '../../model/class.js';
import { meaningOf } from '../../model/rules/meaning.js';
import { ANY_PRESENT_VALUE, type Rule } from '../../model/rules/rule.js';
import type { UnexpressedRule } from '../../schema/definitions.js';
import { type ColumnRules, columnRulesOf, sqlColumnOf } from './column-rules.js';
import { type Column, isGenerated, type Relation } from './mapping.js';
import { conditionOf, type Dialect, oneOf, quotedName, quotedText, type SqlColumn } from './sql.js';

/** The engines whose DDL is tested. */
const DIALECTS: Partial<Record<string, Dialect>> = {
  postgres: 'postgres',
  sqljs: 'sqlite',
  sqlite: 'sqlite',
  'better-sqlite3': 'sqlite',
};
const LONGEST_VARCHAR = 10_485_760;

type Report = (rule: UnexpressedRule) => void;

export function addToSchema(dataSource: DataSource, report: Report = () => undefined): void {
  for (const table of dataSource.entityMetadatas) {
    if (table.tableType !== 'regular' || typeof table.target !== 'function') continue;
    const members = [table, ...table.childEntityMetadatas];
    for (const column of table.columns) {
      if (members.every((member) => rulesFor(member, column)?.presence)) requireRelation(column);
      for (const member of members) addColumn(dataSource, table, member, column, report);
    }
  }
}

/** @param member One of the classes that share the table. A rule that its parent has too is the parent's to add. */
function addColumn(
  dataSource: DataSource,
  table: EntityMetadata,
  member: EntityMetadata,
  column: Column,
  report: Report,
): void {
  const own = rulesFor(member, column);
  if (!own) return;
  const members = [table, ...table.childEntityMetadatas];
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
    const asksOnlyPresence = rule.test === ANY_PRESENT_VALUE || /^is(?:Defined|NotEmpty)$/.test(rule.name);
    const isExpressed = asksOnlyPresence && !condition ? !column.isNullable : isSaidByType(rule, sql);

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
      if (isForAll) limitLength(column, rule, dataSource);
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

function isSaidByType({ name, isPure }: Rule, sql: SqlColumn | undefined): boolean {
  if (!isPure) return false;
  if (name === 'Integer' || name === 'isInt') return sql?.dialect === 'postgres' && sql.kind === 'integer';
  return /^is(?:String|Boolean|Number|Date)$/.test(name);
}

function isSaidByEnum(rule: Rule, { enum: values }: Column): boolean {
  const choices = meaningOf(rule)?.choices;
  return choices !== undefined && values?.every((value) => choices.includes(value)) === true;
}

/** TypeORM's columns are NOT NULL unless they say otherwise, but its relations are not. */
function requireRelation(column: Column): void {
  const relation = column.relationMetadata;
  if (!relation || !column.isVirtual || relation.onDelete === 'SET NULL' || leadsBack(relation)) return;
  const given = getMetadataArgsStorage().relations.find(
    ({ target, propertyName }) => target === relation.target && propertyName === relation.propertyName,
  );
  if (given && given.options.nullable === undefined) relation.isNullable = column.isNullable = false;
}

/** In a circle of mandatory relations, TypeORM must insert one row with a null and update it later. */
function leadsBack({ entityMetadata, inverseEntityMetadata }: Relation): boolean {
  const reached = new Set([inverseEntityMetadata]);
  for (const each of reached) {
    for (const relation of each.relationsWithJoinColumns)
      if (!relation.isNullable) reached.add(relation.inverseEntityMetadata);
  }
  return reached.has(entityMetadata);
}

/** class-validator counts otherwise than a column does, and a key's length is that of the keys that refer to it. */
function limitLength(column: Column, rule: Rule, { driver }: DataSource): void {
  const { maxSize = 0 } = meaningOf(rule) ?? {};
  const isVarchar = /^(?:varchar|character varying)$/.test(driver.normalizeType(column));
  if (
    isVarchar &&
    !rule.stock &&
    !column.length &&
    !column.isPrimary &&
    maxSize > 0 &&
    maxSize <= LONGEST_VARCHAR
  )
    column.length = String(maxSize);
}

/** TypeORM compares constraints by name alone, so a name ends in a hash of what it stands for. */
function addCheck(table: EntityMetadata, column: Column, rule: Rule, expression: string): void {
  const hash = new DefaultNamingStrategy().checkConstraintName(table.tableName, expression).slice(-8);
  const name = `${`CHK_${table.tableName}_${column.databaseName}`.replace(/\W/g, '_').slice(0, 38)}_${rule.name}_${hash}`;
  if (table.checks.some((check) => check.expression === expression)) return;
  const args = { target: table.target, name, expression };
  table.checks.push(new CheckMetadata({ entityMetadata: table, args }).build(new DefaultNamingStrategy()));
}
