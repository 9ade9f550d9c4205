// What a team has documented already stays as it is.
import { deepStrictEqual as equal, ok, rejects } from 'node:assert';
import { test } from 'node:test';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import * as b from 'builder-for';
import { Expose, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { ourDocument, stockDocument, to } from './documents.js';

const { ApiExtraModels, ApiHideProperty, ApiOkResponse, ApiProperty } = swagger;

function taking(...types) {
  return types.map((type, index) => {
    @Controller(`route${index}`)
    class Routes {
      @Post() take(@Body() _body) {}
    }
    Reflect.defineMetadata('design:paramtypes', [type], Routes.prototype, 'take');
    return Routes;
  });
}

const bodyAt = ({ paths }, path) => paths[path].post.requestBody.content['application/json'].schema;

function bookWith(property) {
  class Book {}
  for (const decorator of [ApiProperty({ type: String }), cv.MinLength(2)])
    decorator(Book.prototype, property);
  return Book;
}

test('a class that is only returned is neither optional nor nullable', async () => {
  class View {
    @ApiProperty() @Expose() id: number;
    @ApiProperty() @cv.IsOptional() nick: string;
    @Expose() title: string;
  }
  @Controller()
  class Routes {
    @Get() @ApiOkResponse({ type: View }) get() {}
  }
  equal((await ourDocument([Routes])).components.schemas.View, {
    type: 'object',
    properties: { id: { type: 'number' }, nick: { type: 'string' }, title: { type: 'string' } },
    required: ['id', 'nick'],
  });
});

test('a name stays with the class that Nest describes under it', async () => {
  const [Shown, Other] = [bookWith('title'), bookWith('pages')];
  class Shelf {
    @cv.ValidateNested() @Type(() => Other) book: object;
  }
  @Controller()
  @ApiExtraModels(Shown)
  class Routes {
    @Get() @ApiOkResponse({ schema: { $ref: swagger.getSchemaPath(Shown) } }) get() {}
  }
  const { schemas } = (await ourDocument([...taking(Shelf), Routes])).components;
  equal([schemas.Book.required, schemas.Book2.required], [['title'], ['pages']]);
  equal(schemas.Shelf.properties.book, to('Book2'));
});

test('two bodies with one name share a schema only if they are alike', async () => {
  const document = await ourDocument(taking(bookWith('pages'), bookWith('title'), bookWith('title')));
  equal(
    ['/route0', '/route1', '/route2'].map((path) => bodyAt(document, path)),
    [to('Book2'), to('Book'), to('Book')],
  );
  equal(Object.keys(document.components.schemas).sort(), ['Book', 'Book2']);
});

test('a class that cannot be read is left alone in a controller that is excluded', async () => {
  class Broken {
    @b.Valid(() => undefined) child: object;
  }
  const [Routes] = taking(Broken);
  await rejects(ourDocument([Routes]), /Broken\.child/);
  swagger.ApiExcludeController()(Routes);
  equal(await ourDocument([Routes]), await stockDocument([Routes]));
});

test("`properties: 'documented'` keeps a hidden property out, on every version", async () => {
  class Login {
    @ApiProperty() @cv.MinLength(2) name: string;
    @ApiHideProperty() @cv.IsBoolean() isAdmin: boolean;
  }
  class Plain {
    @cv.IsString() text: string;
  }
  @Controller()
  class Routes {
    @Get() find(@Query() _login: Login) {}
  }
  const { components, paths } = await ourDocument([Routes, ...taking(Login, Plain)], {
    properties: 'documented',
  });
  equal(components.schemas.Login.properties, { name: { type: 'string', minLength: 2 } });
  equal(components.schemas.Login.required, ['name']);
  equal(paths['/'].get.parameters, [
    { name: 'name', in: 'query', required: true, schema: { type: 'string', minLength: 2 } },
  ]);
  ok(components.schemas.Plain.properties.text);
  await rejects(ourDocument([Routes], { properties: 'some' }), /'all' or 'documented'/);
});

test("a type that Nest has only guessed gives way to the rules' own", async () => {
  class Line {
    @cv.IsString() sku: string;
  }
  class Basket {
    @ApiProperty({ example: 'a' }) @cv.IsString() note: string | number;
    @ApiProperty() @cv.ValidateNested({ each: true }) @Type(() => Line) lines: Line[];
    @ApiProperty({ type: 'object', properties: {} }) @cv.IsString() stated: string | number;
  }
  equal((await ourDocument(taking(Basket))).components.schemas.Basket.properties, {
    note: { type: 'string', example: 'a' },
    lines: { type: 'array', items: to('Line') },
    stated: { type: 'object', properties: {} },
  });
});

test('`operationIdFactory` is called once for each route', async () => {
  let count = 0;
  const { paths } = await ourDocument(taking(bookWith('title')), {
    operationIdFactory: () => `op${count++}`,
  });
  equal([paths['/route0'].post.operationId, count], ['op0', 1]);
});

test('a hidden property stays hidden in a mapped type, where @nestjs/swagger has kept a trace', async (context) => {
  class Account {
    @cv.IsString() name: string;
    @ApiHideProperty() @cv.IsBoolean() isAdmin: boolean;
    @ApiHideProperty() @b.Length(1) role: string;
  }
  if (Reflect.getMetadataKeys(Account.prototype, 'isAdmin').length === 1) return context.skip();
  class Change extends swagger.PartialType(swagger.OmitType(Account, [])) {}
  class Other {
    @cv.IsBoolean() isAdmin: boolean;
  }
  const { schemas } = (await ourDocument(taking(Account, Change, Other))).components;
  equal(
    [schemas.Account, schemas.Change, schemas.Other].map(({ properties }) => Object.keys(properties)),
    [['name'], ['name'], ['isAdmin']],
  );
});
