// Generates entities: a plain description, and the classes that it stands for.
import * as b from 'builder-for';
import * as cv from 'class-validator';
import * as orm from 'typeorm';
import { declare } from '../support/classes.js';

/** Each has its column's options, its rules and values that keep them. */
const FIELDS = {
  title: [{ type: 'varchar' }, () => [b.NotBlank(), b.Length({ max: 5 })], ['a', 'ab  ', "it's", 'ü😀']],
  note: [{ type: 'text', nullable: true }, () => [b.Length(2, 9)], ['ab', null, undefined]],
  mail: [{ type: 'varchar', nullable: true }, () => [cv.IsOptional(), cv.IsEmail()], ['a@b.org', null]],
  count: [{ type: 'int', default: 1 }, () => [b.NotNull(), b.Range({ min: 1, max: 9 })], [1, 9, undefined]],
  price: [{ type: 'decimal', precision: 6, scale: 2 }, () => [b.PositiveOrZero()], [0, 9.5, 12.25]],
  state: [{ type: 'varchar', length: 9 }, () => [cv.IsIn(['new', 'old'])], ['new', 'old']],
  isOpen: [{ type: Boolean }, () => [cv.IsBoolean()], [true, false]],
  day: [{ type: 'date', nullable: true }, () => [b.Past()], [new Date(2001, 1, 3, 12), null]],
  tags: [{ type: 'simple-array' }, () => [b.Size({ max: 2 })], [[], ['a', 'b']]],
  secret: [{ type: 'varchar', select: false }, () => [b.NotEmpty()], ['s', 't']],
};

export const valuesFor = (random, names) =>
  Object.fromEntries(names.map((name) => [name, structuredClone(random.one(FIELDS[name][2]))]));

export const EMBEDDED_FIELDS = ['title', 'count'];

export function generateModel(random) {
  const tables = random.shuffled(['Ant', 'Bee', 'Cow', 'Doe']).slice(0, 2 + random.below(3));
  const entities = tables.map((name) => ({
    name,
    fields: random.some(Object.keys(FIELDS), 0.25),
    hasEmbedded: random.chance(0.3),
    hasSubclass: random.chance(0.25),
    friend: random.chance(0.2) ? tables[0] : undefined,
  }));
  const cascade = () => random.one([false, true, true, ['insert'], ['insert', 'update']]);
  const relations = Array.from({ length: 1 + random.below(4) }, (_, index) => {
    // An entity refers only to earlier ones or to itself, so that any row can be made.
    const at = 1 + random.below(tables.length - 1);
    const isSelf = random.chance(0.15);
    const isMandatory = random.chance(isSelf ? 0.3 : 0.7);
    const nullable = random.one([undefined, undefined, undefined, true, !isMandatory || isSelf]);
    const [own, inverse] = [cascade(), random.chance(0.75) ? cascade() : undefined];
    return {
      name: `to${index}`,
      from: tables[at],
      to: tables[isSelf ? at : random.below(at)],
      isOneToOne: !isSelf && random.chance(0.2),
      isMandatory,
      hasColumn: random.chance(0.2),
      options: {
        ...(nullable === undefined ? {} : { nullable }),
        // TypeORM refuses a removal that cascades both ways.
        cascade: own === true && inverse === true ? ['insert', 'update'] : own,
        onDelete: random.one([undefined, 'CASCADE', isMandatory ? 'CASCADE' : 'SET NULL']),
        orphanedRowAction: random.one([undefined, 'nullify', 'delete', 'disable']),
      },
      inverse: inverse === undefined ? undefined : { name: `of${index}`, cascade: inverse },
    };
  });
  return { entities, relations };
}

const columnsFor = (names) =>
  Object.fromEntries(names.map((name) => [name, [orm.Column({ ...FIELDS[name][0] }), ...FIELDS[name][1]()]]));

/** The classes by their names. A subclass of `Ant` is `AntKid`. */
export function classesFor({ entities, relations }) {
  const classes = {};
  const Part = declare('Part', [], columnsFor(EMBEDDED_FIELDS));
  for (const { name, fields, hasEmbedded, hasSubclass, friend } of entities) {
    const properties = {
      id: [orm.PrimaryGeneratedColumn({ type: 'int' })],
      code: [orm.Column('varchar', { unique: true }), b.NotBlank()],
      ...columnsFor(fields),
      ...(hasEmbedded ? { part: [orm.Column(() => Part), b.NotNull(), b.Valid(() => Part)] } : {}),
    };
    if (friend)
      properties.friends = [orm.ManyToMany(() => classes[friend]), orm.JoinTable(), b.Size({ max: 99 })];
    for (const { name: own, from, to, isOneToOne, isMandatory, hasColumn, options, inverse } of relations) {
      if (from === name) {
        const relate = isOneToOne ? orm.OneToOne : orm.ManyToOne;
        properties[own] = [
          inverse ? relate(() => classes[to], inverse.name, options) : relate(() => classes[to], options),
          orm.JoinColumn({ name: `${own}_id` }),
          ...(isMandatory ? [b.NotNull()] : []),
        ];
      }
      if (from === name && hasColumn) {
        const column = orm.Column('int', { name: `${own}_id`, nullable: options.nullable ?? true });
        properties[`${own}Id`] = [column, b.Positive(), ...(isMandatory ? [b.NotNull()] : [])];
      }
      if (to === name && inverse) {
        const relate = isOneToOne ? orm.OneToOne : orm.OneToMany;
        properties[inverse.name] = [
          relate(() => classes[from], own, { cascade: inverse.cascade }),
          ...(isOneToOne ? [] : [b.Size({ max: 99 })]),
        ];
      }
    }
    const inheritance = hasSubclass
      ? [orm.TableInheritance({ column: { type: 'varchar', name: 'kind' } })]
      : [];
    classes[name] = declare(name, [orm.Entity(name), ...inheritance], properties);
    if (!hasSubclass) continue;
    const age = [orm.Column('int', { nullable: true }), b.NotNull(), b.Positive()];
    classes[`${name}Kid`] = declare(`${name}Kid`, [orm.ChildEntity()], { age }, classes[name]);
  }
  return classes;
}
