/** What `validate` demands of the value in one column, in the default group. */
import type { DataSource } from 'typeorm';
import { modelOf } from '../../model/class-model.js';
import type { Class } from '../../support/class.js';
import {
  appliesByDefault,
  isConditional,
  onValue,
  rulesIn,
  simpleDeclarations,
} from '../../rules/declaration.js';
import { Default } from '../../rules/groups.js';
import { meaningIn } from '../../rules/meanings.js';
import type { Rule } from '../../rules/rule.js';
import type { Kind } from '../../model/types/kinds.js';
import type { Shape } from '../../model/types/shape.js';
import type { Column } from './column-types.js';
import type { SqlColumn } from './conditions.js';
import { type Dialect, quotedName } from './sql.js';

export interface ColumnRules {
  readonly rules: readonly Rule[];
  /** Whether they hold for every row, whatever its other values. */
  readonly areCertain: boolean;
  /** The rule that refuses a null, if the objects around the value must be there too. */
  readonly presence: Rule | undefined;
  readonly shape: Shape;
}

const TEXT = /^(?:varchar|character varying|varying character|nvarchar|text|clob)$/;
const INTEGER = /^(?:integer|(?:tiny|small|medium|big)?int[248]?)$/;
const DOUBLE = /^(?:double|double precision|float8|float)$/;

/** @param path The names of the embedded objects, then that of the property. */
export function columnRulesOf(
  type: Class,
  path: readonly string[],
  embeddedTypes: readonly Class[],
): ColumnRules | undefined {
  const [name, ...rest] = path;
  const property = modelOf(type).properties.find((each) => each.name === name);
  if (!property) return undefined;
  // Of the implied rules, only that a value is mandatory says anything of a column.
  const declarations = onValue(simpleDeclarations(property.declarations))
    .filter(appliesByDefault)
    .filter(({ isImplied, rule }) => !isImplied || !rule || rule.missing === 'fails');
  const areCertain = !isConditional(declarations) && !declarations.some(({ awaited }) => awaited);
  const { presence, shape } = property;
  const [inner, ...deeper] = embeddedTypes;
  if (!inner) return { rules: rulesIn(declarations), areCertain, presence, shape };

  const isEntered = declarations.some(({ cascade }) => cascade && !cascade.convert?.[Default]);
  const found = isEntered ? columnRulesOf(inner, rest, deeper) : undefined;
  return (
    found && { ...found, areCertain: areCertain && found.areCertain, presence: presence && found.presence }
  );
}

/** Nothing if the stored value may differ from the property's, or its type is none that conditions know. */
export function sqlColumnOf(
  column: Column,
  { rules, shape }: ColumnRules,
  dialect: Dialect,
  { driver }: DataSource,
): SqlColumn | undefined {
  if (column.transformer || column.isArray || column.relationMetadata || column.enum || shape.composite)
    return undefined;
  const type = driver.normalizeType(column);
  const base = { name: quotedName(column.databaseName), dialect, rounds: false, holds: (): boolean => true };
  // Their text is JSON or a joined list, and not the value.
  if (column.type === 'simple-json' || column.type === 'simple-array') return { ...base, kind: 'encoded' };
  if (TEXT.test(type)) return mayOnlyBe('string', shape) ? { ...base, kind: 'text' } : undefined;
  if (type === 'boolean') return { ...base, kind: 'boolean' };
  if (INTEGER.test(type)) return { ...base, kind: 'integer', isExact: true };

  const counts = rules.flatMap((rule) => meaningIn(rule, 'digits') ?? []);
  const isWhole = rules.some((rule) => meaningIn(rule, 'integer'));
  const fraction = isWhole ? 0 : Math.min(...counts.map((each) => each.fraction));
  const isDecimal = type === 'numeric' || type === 'decimal';
  if (
    dialect === 'sqlite'
      ? isDecimal || DOUBLE.test(type) || type === 'real'
      : DOUBLE.test(type) && !column.precision
  ) {
    // Text with many digits becomes the nearest double.
    const digits = fraction + Math.min(...counts.map((each) => each.integer));
    return { ...base, kind: 'number', rounds: shape.kind !== 'number' && digits > 15 };
  }
  if (type === 'real')
    return { ...base, kind: 'number', rounds: true, holds: (text) => Math.fround(+text) === +text };
  if (!isDecimal) return undefined;
  const scale = column.scale ?? (column.precision ? 0 : Infinity);
  return {
    ...base,
    kind: 'number',
    isExact: true,
    rounds: fraction > scale,
    holds: (text) => (text.split('.')[1]?.length ?? 0) <= scale,
  };
}

function mayOnlyBe(kind: Kind, { accepts }: Shape): boolean {
  return accepts?.every((each) => each === kind) ?? true;
}
