// Generates a table with rows, and versions of its entity that differ in their rules and in a column's name.
import * as b from 'builder-for';
import * as cv from 'class-validator';
import * as orm from 'typeorm';
import { declare } from '../support/classes.js';
import { dialect, VARCHAR } from '../support/engines.js';

const size = (text) => [...text].length;

/** Each has a decorator, and says in its own words which values keep it. */
const RULES = {
  'Length max 4': [() => b.Length({ max: 4 }), (text) => size(text) <= 4],
  'Length max 8': [() => b.Length({ max: 8 }), (text) => size(text) <= 8],
  'Length 1 to 300': [() => b.Length(1, 300), (text) => size(text) >= 1],
  'Size max 20': [() => b.Size({ max: 20 }), () => true],
  MaxLength: [() => cv.MaxLength(9), (text) => size(text) <= 9],
  NotBlank: [() => b.NotBlank(), (text) => text.trim() !== ''],
  'Min 1': [() => b.Min(1), (number) => number >= 1],
  'Max 50': [() => b.Max(50), (number) => number <= 50],
  "class-validator's Min": [() => cv.Min(-5), (number) => number >= -5],
};
const TEXT = {
  rules: Object.keys(RULES).slice(0, 6),
  values: ['a', 'ab  ', 'abcd    ', "it's", 'ü😀', '007', 'A', null],
};
const NUMBER = { rules: Object.keys(RULES).slice(6), values: [1, 7, 50, 12, 0, null] };
const collation = { sqlite: 'NOCASE', postgres: 'C', mariadb: 'utf8mb4_bin' }[dialect];
const COLUMNS = [
  [VARCHAR, TEXT],
  [{ ...VARCHAR, collation }, TEXT],
  [{ type: 'varchar', length: 12 }, TEXT],
  [{ type: 'text' }, TEXT],
  [{ type: 'int' }, NUMBER],
  [{ type: 'decimal', precision: 6, scale: 2 }, NUMBER],
];

export function generateHistory(random) {
  const kinds = Array.from({ length: 2 + random.below(3) }, () => random.one(COLUMNS));
  const rows = [1, 2, 3].map((id) => ({
    id,
    owner: id === 3 && random.chance(0.15) ? null : { id: 1 },
    ...Object.fromEntries(kinds.map(([, { values }], at) => [`value${at}`, random.one(values)])),
  }));
  const hasView = random.chance(0.4);
  let names = ['owner_id', ...kinds.map((_, at) => `value${at}`)];
  const versions = [0, 1, 2, 3].map((number) => {
    const ddl = random.chance(number === 0 ? 0.4 : 0.85);
    // Without ddl, TypeORM alone decides what is a renaming; the manual warns of that.
    const renamed = number > 0 && ddl && random.chance(0.5) ? random.below(names.length) : undefined;
    // Only PostgreSQL's views follow a renamed column, so the view's own keeps its name.
    names = names.map((name, at) => (at === renamed && !(hasView && at === 1) ? `${name}_${number}` : name));
    const columns = kinds.map(([options, { rules }], at) => {
      const isKept = (rule) =>
        rows.every(({ [`value${at}`]: value }) => value === null || RULES[rule][1](value));
      const chosen = random
        .some(rules, 0.3)
        .filter((rule) => isKept(rule) || (number > 0 && random.chance(0.15)));
      return { options: { ...options, name: names[at + 1] }, rules: chosen, isKept: chosen.every(isKept) };
    });
    const hasOwners = rows.every(({ owner }) => owner);
    const isMandatory = random.chance(0.5) && (hasOwners || number > 0);
    const areChecksKept = dialect === 'mariadb' || columns.every(({ isKept }) => isKept);
    const fitsRows = !ddl || (areChecksKept && (hasOwners || !isMandatory));
    return { ddl, key: names[0], isMandatory, columns, fitsRows };
  });
  return { rows, hasView, versions };
}

export function entitiesFor({ key, isMandatory, columns }) {
  const id = () => [orm.PrimaryColumn('int')];
  const Owner = declare('Owner', [orm.Entity()], { id: id() });
  const values = columns.map(({ options, rules }, at) => [
    `value${at}`,
    [
      Reflect.metadata('design:type', /int|decimal/.test(options.type) ? Number : String),
      orm.Column({ ...options, nullable: true }),
      ...rules.map((rule) => RULES[rule][0]()),
    ],
  ]);
  const Subject = declare('Subject', [orm.Entity()], {
    id: id(),
    owner: [orm.ManyToOne(() => Owner), orm.JoinColumn({ name: key }), ...(isMandatory ? [b.NotNull()] : [])],
    ...Object.fromEntries(values),
  });
  const Child = declare('Child', [orm.Entity()], {
    id: id(),
    subject: [orm.ManyToOne(() => Subject, { onDelete: 'CASCADE' })],
  });
  return [Owner, Subject, Child];
}
