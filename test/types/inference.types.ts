// What leans on the finer points of inference, so every supported compiler is asked.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { builderFor, lazy, standardSchema, toBuilder, type Builder, type StandardSchema } from 'builder-for';
import { expectTypeOf } from 'expect-type';

class Author {
  name = '';
}

// Builders of `this` and of type parameters.
export class Post {
  readonly title: string = '';
  state: 'draft' | 'sent' = 'draft';
  note?: string;
  author?: Author;
  tags: string[] = [];
  onSend?: () => void;
  private secret = '';

  withTitle(title: string): this {
    return toBuilder(this).title(title).build();
  }
  sent(): Post {
    return toBuilder(this)
      .state('sent')
      .note(undefined)
      .author(builderFor(Author))
      .title(lazy(() => ''))
      .onSend(() => undefined)
      .set('note', '')
      .add('tags', 'a')
      .build();
  }
  stepwise(): Post {
    return toBuilder(this)
      .requiring('note')
      .inOrder('title', 'state')
      .note('')
      .title('')
      .state('sent')
      .build();
  }
  wrong() {
    // @ts-expect-error the value has another type
    toBuilder(this).title(1);
    // @ts-expect-error it is not among the choices
    toBuilder(this).state('lost');
    // @ts-expect-error it is not optional
    toBuilder(this).title(undefined);
    // @ts-expect-error it is a method
    toBuilder(this).sent;
    // @ts-expect-error it is private
    toBuilder(this).secret;
    // @ts-expect-error it is no collection
    toBuilder(this).add('title', 'a');
    // @ts-expect-error note is missing
    toBuilder(this).requiring('note').build();
  }
}
export class Box<Content> {
  label = '';
  all: Content[] = [];
  constructor(readonly content: Content) {}
  holding(content: Content): Box<Content> {
    return toBuilder(this).label('').all([content]).content(content).build();
  }
}
export const renamed = <T extends Author>(author: T): T => toBuilder(author).name('').build();
export const built = <T extends object>(builder: Builder<T>): T => builder.clone().build();
export const cleared = <Key extends 'note' | 'author'>(post: Post, key: Key) =>
  toBuilder(post).set(key, undefined as never);

// Other types that have properties.
declare const either: (Author & { kind: 'a'; only: 1 }) | (Author & { kind: 'b' });
toBuilder(either).name('').kind('b').build();
// @ts-expect-error not every member has it
toBuilder(either).only(1);
declare const scores: Record<string, number>;
toBuilder(scores).set('ada', 1).build();
// @ts-expect-error the value has another type
toBuilder(scores).set('ada', '');
declare const loose: { anything: any; something: unknown; nothing: null };
toBuilder(loose).anything(1).something(1).nothing(null).build();
declare const vague: Builder<any>;
vague.whatever(1).build();
expectTypeOf<Exclude<keyof Builder<Post>, keyof Builder<object>>>().toEqualTypeOf<
  'title' | 'state' | 'note' | 'author' | 'tags' | 'onSend'
>();
declare const listed: { list: string[]; maybe?: Set<number> };
toBuilder(listed).add('list', '').add('maybe', 1);
declare const lists: Record<string, number[]>;
toBuilder(lists).add('ada', 1).requiring('ada');
export const sent = toBuilder(new Post()).inOrder('title', 'tags');
// @ts-expect-error title comes first
sent.set('tags', []);
// @ts-expect-error likewise
sent.add('tags', '');

// The signatures of react-hook-form's `useForm` and `standardSchemaResolver`.
type FieldValues = Record<string, any>;
type Resolver<Input, Output> = (values: Input, fields: keyof Input) => { values: Output; errors: Input };
declare function resolverOf<Input extends FieldValues, Output>(
  schema: StandardSchemaV1<Input, Output>,
): Resolver<Input, Output>;
declare function useForm<Input extends FieldValues = FieldValues, Output = Input>(props: {
  resolver: Resolver<Input, Output>;
}): Output;

const schema = standardSchema(Post);
const typed: StandardSchema<Post, Post> = standardSchema(Post);
expectTypeOf(useForm({ resolver: resolverOf(standardSchema(Post)) })).toEqualTypeOf<Post>();
expectTypeOf(useForm({ resolver: resolverOf(schema) })).toEqualTypeOf<Post>();
useForm<Post>({ resolver: resolverOf(standardSchema(Post)) });
useForm<Post>({ resolver: resolverOf(typed) });
useForm<{ title: string }, Post>({ resolver: resolverOf(standardSchema(Post)) });
// @ts-expect-error it makes another class
useForm<Post>({ resolver: resolverOf(standardSchema(Author)) });

// An RPC client may still send anything.
expectTypeOf<StandardSchemaV1.InferInput<typeof schema>>().toBeUnknown();
expectTypeOf<StandardSchemaV1.InferOutput<typeof schema>>().toEqualTypeOf<Post>();
export const named: StandardSchema<Post> = schema;
export const spread: StandardSchemaV1<unknown, Post> = { ...schema };
