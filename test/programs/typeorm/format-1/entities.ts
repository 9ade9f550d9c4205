// The entities that statements.ts was made from. An edit replaces some of the author's properties.
import * as b from 'builder-for';
import { IsOptional, MaxLength } from 'class-validator';
import * as orm from 'typeorm';
import { declare } from '../support/classes.js';

export const text = (options, ...rules) => [
  Reflect.metadata('design:type', String),
  orm.Column({ type: 'varchar', ...options }),
  ...rules,
];

export function entitiesWith(collation, edit = {}) {
  const id = () => [orm.PrimaryGeneratedColumn({ type: 'int' })];
  const Publisher = declare('Publisher', [orm.Entity()], { id: id() });
  const Address = declare('Address', [], { zip: text({ nullable: true }, b.Length(5, 5)) });
  const Author = declare('Author', [orm.Entity()], {
    id: id(),
    name: text({}, b.NotBlank(), b.Length({ max: 10 })),
    sortKey: text({ collation }, b.Length({ max: 10 })),
    handle: text({ unique: true }, b.Length(2, 8)),
    motto: text({ length: 99, default: 'none' }, b.Length({ max: 20 })),
    mail: text({ nullable: true }, IsOptional(), MaxLength(30)),
    age: [orm.Column('int'), b.Range({ min: 0, max: 150 })],
    address: [orm.Column(() => Address), b.Valid(() => Address)],
    publisher: [orm.ManyToOne(() => Publisher), b.NotNull()],
    books: [orm.OneToMany(() => Book, 'author', { cascade: true })],
    ...edit,
  });
  const Book = declare(
    'Book',
    [orm.Entity(), orm.TableInheritance({ column: { type: 'varchar', name: 'kind' } })],
    {
      id: id(),
      title: [orm.Index(), ...text({}, b.Size({ max: 12 }))],
      state: text({}, b.OneOf(['draft', 'sold'])),
      author: [orm.ManyToOne(() => Author, 'books', { onDelete: 'CASCADE' }), b.NotNull()],
    },
  );
  const Novel = declare(
    'Novel',
    [orm.ChildEntity()],
    { hero: text({ nullable: true }, b.Length({ max: 6 })) },
    Book,
  );
  // Format 1 made this key NOT NULL, though TypeORM may insert a review before its novel.
  const Review = declare('Review', [orm.Entity()], {
    id: id(),
    book: [orm.ManyToOne(() => Book), b.NotNull()],
  });
  return [Publisher, Author, Book, Novel, Review];
}
