import { deepStrictEqual as equal } from 'node:assert';
import { test } from 'node:test';
import { Args, ArgsType, Field, GraphQLModule, InputType, Int, Query, Resolver } from '@nestjs/graphql';
import { MercuriusDriver } from '@nestjs/mercurius';
import * as b from 'builder-for';
import 'builder-for/locales/de';
import { ValidationPipe as StrictPipe } from 'builder-for/nest';
import { ValidationPipe as CompatPipe } from 'builder-for/nest/compat';
import { IsOptional, MinLength } from 'class-validator';
import { withServer } from './server.js';

@InputType()
class Tag {
  @Field() @b.NotBlank() labelText: string;
  @Field({ nullable: true }) colour: string;
}

@InputType()
class Post {
  @Field() @b.Length(2, 9) title: string;
  @Field() pinned: boolean;
  @Field(() => [Tag], { nullable: true }) @b.Valid() tags: Tag[];
}

@InputType()
class Draft {
  @Field({ nullable: true }) @IsOptional() @MinLength(2) title: string;
  @Field(() => [Tag], { nullable: true }) tags: Tag[];
  @Field(() => Tag, { nullable: true }) lead: Tag;
}

@ArgsType()
class Paging {
  @Field(() => Int) @b.Positive() pageSize: number;
  @Field({ nullable: true }) after: string;
}

@Resolver()
class Posts {
  @Query(() => String) echo(@Args('post') post: Post) {
    return JSON.stringify([post instanceof Post, post]);
  }
  @Query(() => String) draft(@Args('draft') draft: Draft) {
    return JSON.stringify(draft);
  }
  @Query(() => String) page(@Args() paging: Paging) {
    return JSON.stringify(paging);
  }
}

const errorFormatter = ({ errors }) => ({
  statusCode: 200,
  response: {
    errors: errors.map(({ originalError }) => ({ message: originalError.getResponse().message.join() })),
  },
});

for (const [title, options, Pipe] of [
  ['the module', { naming: 'snake_case' }],
  ['the module with the compatible pipe', { pipe: 'compat', whitelist: true }],
  ['the strict pipe', null, StrictPipe],
  ['the compatible pipe', null, CompatPipe],
]) {
  const settings = {
    platform: 'Fastify',
    options,
    imports: [GraphQLModule.forRoot({ driver: MercuriusDriver, autoSchemaFile: true, errorFormatter })],
    providers: [Posts],
    setUp: (app) => Pipe && app.useGlobalPipes(new Pipe()),
  };

  withServer(`GraphQL under ${title}`, settings, (send) => {
    const ask = async (field, headers?) => {
      const [, { data, errors }] = await send('POST', '/graphql', { query: `{ answer: ${field} }` }, headers);
      return errors?.map(({ message }) => message) ?? JSON.parse(data.answer);
    };

    test('a field without a rule is kept, and none is renamed', async () => {
      equal(
        await ask('echo(post: { title: "Tea", pinned: true, tags: [{ labelText: "a", colour: "red" }] })'),
        [true, { title: 'Tea', pinned: true, tags: [{ labelText: 'a', colour: 'red' }] }],
      );
      equal(await ask('page(pageSize: 2, after: "x")'), { pageSize: 2, after: 'x' });
    });

    test('rules hold at every depth', async () => {
      equal(await ask('echo(post: { title: "Tea", pinned: true, tags: [{ labelText: " " }] })'), [
        'tags.0.labelText must not be blank',
      ]);
    });

    test('a child that only a field names is checked, on every call', async () => {
      for (let call = 0; call < 3; call++) {
        equal(await ask('draft(draft: { tags: [{ labelText: "" }] })'), [
          'tags.0.labelText must not be blank',
        ]);
        equal(await ask('draft(draft: { lead: { labelText: "" } })'), ['lead.labelText must not be blank']);
        equal(await ask('draft(draft: { tags: [{ labelText: "a" }] })'), { tags: [{ labelText: 'a' }] });
      }
    });

    if (options)
      test("messages are in the client's language", async () => {
        equal(await ask('page(pageSize: 0)', { 'accept-language': 'de' }), [
          'pageSize muss größer als 0 sein',
        ]);
      });
  });
}
