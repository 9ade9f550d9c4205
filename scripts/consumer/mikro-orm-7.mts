// Is only compiled, against MikroORM 7.
import { Collection, type EntityManager } from '@mikro-orm/core';
import { MikroORM } from '@mikro-orm/libsql';
import { applyPatch, builderFor } from 'builder-for';
import { ConstraintSubscriber, type DatabaseOptions } from 'builder-for/mikro-orm';

class Book {
  title!: string;
}
class Author {
  name!: string;
  books = new Collection<Book>(this);
}

const options: DatabaseOptions<EntityManager> = {
  timeout: 5000,
  context: ({ manager }) => manager.count(Book),
};

await MikroORM.init({
  entities: [Author, Book],
  subscribers: [
    new ConstraintSubscriber(options),
    // @ts-expect-error The manager has its type, and is not `any`.
    new ConstraintSubscriber({ context: ({ manager }) => manager.unknown }),
  ],
});

const author: Author = builderFor(Author).name('Ada').add('books', builderFor(Book).title('Notes')).build();
applyPatch(author, { books: [{ title: 'Tea' }] });
