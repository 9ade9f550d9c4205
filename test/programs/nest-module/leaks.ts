// Results in which an object could get past the class that says what to send.
import { deepStrictEqual as equal, rejects } from 'node:assert';
import { describe, test } from 'node:test';
import * as nest from '@nestjs/common';
import { ApiProperty, DocumentBuilder, getSchemaPath, OmitType, SwaggerModule } from '@nestjs/swagger';
import * as b from 'builder-for';
import { Returns } from 'builder-for/nest';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { IsArray, IsObject, IsOptional, IsString } from 'class-validator';
import { start } from './server.js';

class User {
  @b.Positive() id = 1;
  @Exclude() password = 'secret';
  internal = 'secret';
}
class Legacy {
  id = 2;
  @Exclude() password = 'secret';
}
class Page {
  #items = [new User()];
  toJSON() {
    return { data: this.#items };
  }
}
class Money {
  toJSON() {
    return '1.50';
  }
}
class Box {
  content = new User();
}
const row = () => ({ id: 1, password: 'secret' });

/** A class of ours whose one other property is `held`. */
function holder(emitted, ...decorators) {
  class Holder {
    @b.Positive() id = 1;
  }
  Reflect.defineMetadata('design:type', emitted, Holder.prototype, 'held');
  for (const decorate of decorators) decorate(Holder.prototype, 'held');
  return Holder;
}
const holding = (held, ...decorators) => Object.assign(new (holder(Object, ...decorators))(), { held });

async function answerOf(result, type?, setUp?) {
  @nest.Controller()
  class Routes {
    @nest.Get() @(type ? Returns(type) : nest.HttpCode(200)) find() {
      return result;
    }
  }
  const { app, send } = await start({ controllers: [Routes], setUp });
  try {
    const first = await send('GET', '/');
    equal(await send('GET', '/'), first);
    return first;
  } finally {
    await app.close();
  }
}

describe('without @Returns', () => {
  const page = { data: [{ id: 1 }] };
  const any = b.Typed(Object);
  for (const [title, result, expected] of [
    ['what a toJSON gives is written', new Page(), page],
    ['so it is within other data', { pages: [new Page()], sum: new Money() }, { pages: [page], sum: '1.50' }],
    ['and behind a second toJSON', { toJSON: () => [new Page()] }, [page]],
    ['and within a class of ours', holding([new Page(), new Money()], any), { id: 1, held: [page, '1.50'] }],
    [
      'a class of ours is cut down inside a bare one',
      holding(new Box(), any),
      { id: 1, held: { content: { id: 1 } } },
    ],
    [
      'a child with only @Exclude keeps the rest',
      holding(
        new Legacy(),
        b.Valid(() => Legacy),
      ),
      { id: 1, held: { id: 2 } },
    ],
  ])
    test(title, async () => equal(await answerOf(result), [200, expected]));
});

describe('@Returns', () => {
  const [ofList, ofClass] = [/Holder\.held.*type of its elements/, /(Legacy|Box).*declares no property/];
  for (const [title, type, message] of [
    ['an exposed list without a type', holder(Array, Expose()), ofList],
    ['a validated one', holder(Object, IsArray()), ofList],
    ['a key that only Swagger renames', holder(String, ApiProperty({ name: 'kept' })), /calls it 'kept'/],
    [
      'a child that is wider than the documented one',
      holder(
        Object,
        Type(() => holder(String, Expose())),
        ApiProperty({ type: User }),
      ),
      /with 'held'/,
    ],
    ['a documented one', holder(Array, ApiProperty()), ofList],
    ['a class with only @Exclude', Legacy, ofClass],
    [
      'such a child',
      holder(
        Object,
        b.Valid(() => Legacy),
      ),
      ofClass,
    ],
    [
      'a child without decorators',
      holder(
        Box,
        Expose(),
        Type(() => Box),
      ),
      ofClass,
    ],
    ['a child that only the compiler names', holder(Box, Expose()), /Holder\.held.*does not know its type/],
  ])
    test(`stops the start for ${title}`, () => rejects(answerOf({}, type), message));

  for (const [title, type, held, expected = held] of [
    [
      'a list of a named class',
      holder(
        Array,
        Expose(),
        Type(() => User),
      ),
      [row()],
      [{ id: 1 }],
    ],
    [
      'a list of text',
      holder(
        Array,
        Expose(),
        Type(() => String),
      ),
      ['a'],
    ],
    ['a list of any values', holder(Array, b.Typed(Object)), [{ a: 1 }]],
    ['a documented list', holder(Array, IsArray(), ApiProperty({ type: [String] })), ['a']],
    ['any object', holder(Object, IsObject()), { a: 1 }],
    ['text without a type', holder(Object, IsOptional()), 'a'],
    ['a value with a toJSON', holder(Money, Expose()), new Money(), '1.50'],
  ])
    test(`sends ${title}`, async () =>
      equal(await answerOf({ id: 1, held }, type), [200, { id: 1, held: expected }]));

  test('sends no object whose type it is not told', async () => {
    for (const decorator of [Expose(), IsOptional(), ApiProperty()])
      for (const held of [row(), [row()], new Legacy(), new User(), new Page()])
        equal((await answerOf({ id: 1, held }, holder(Object, decorator)))[0], 500);
  });

  class Card {
    @ApiProperty() id: number;
  }
  const card = () => Object.assign(new Card(), row());
  const $ref = getSchemaPath(Card);
  const same = () => Transform(({ value }) => value ?? null);
  const inline = { type: 'object', properties: { id: { type: 'number' } } };
  const each = (schema) => ({ type: 'object', additionalProperties: schema });

  // What it may hold, and what it may not.
  // prettier-ignore
  for (const [title, decorators, fits, misfits] of [
    ['a transform', [Expose(), same()], 'a', [row(), [row()], card()]],
    ['a transform of a bare class', [Type(() => Box), same(), Expose()], 1, [row()]],
    ['text', [IsString()], 'a', [row(), new User(), new Page()]],
    ['a converted number', [Expose(), Type(() => Number)], 1, [new User(), [row()]]],
    ['a list of numbers', [b.Typed([Number])], [1], [[row()], [new User()]]],
    ['a record of numbers', [b.Typed(b.recordOf(Number))], { id: 1 }, [{ id: row() }]],
    ['a choice of scalars', [b.Typed(b.anyOf(String, Number))], 1, [row()]],
    ['documented text', [ApiProperty({ type: String })], 'a', [row(), new User()]],
    ['a documented enum', [ApiProperty({ enum: ['a'], isArray: true })], ['a'], [[row()]]],
    ['items by reference', [ApiProperty({ type: 'array', items: { $ref } })], [card()], [[row()], [new User()]]],
    ['oneOf', [ApiProperty({ oneOf: [{ type: 'string' }, { $ref }] })], card(), [row(), [row()]]],
    ['allOf', [ApiProperty({ allOf: [{ $ref }] })], card(), [row()]],
    ['inline properties', [ApiProperty(inline)], { id: 1 }, [row(), { id: row() }]],
    ["the plugin's inline type", [ApiProperty({ type: () => ({ id: { type: () => Number } }) })], { id: 1 }, [row()]],
    ['a list of a class', [ApiProperty({ type: [Card] })], [row()], [row(), Promise.resolve([])]],
    ['additionalProperties', [ApiProperty(each({ $ref }))], { a: card() }, [{ a: row() }]],
  ])
    test(`lets no object past ${title}`, async () => {
      const type = holder(Object, ...decorators);
      const expected = JSON.parse(JSON.stringify({ ...row(), held: fits }, ['id', 'held', 'a']));
      equal(await answerOf({ id: 1, held: fits }, type), [200, expected]);
      for (const held of misfits) equal((await answerOf({ id: 1, held }, type))[0], 500);
    });

  test('cuts what a transform gives down to the documented class', async () => {
    for (const [type, held, expected] of [
      [Card, row(), { id: 1 }],
      [[Card], [row()], [{ id: 1 }]],
    ])
      for (const rules of [[], [IsOptional()]]) {
        const view = holder(Object, ApiProperty({ type }), same(), ...rules);
        equal(await answerOf({ id: 1, held }, view), [200, { id: 1, held: expected }]);
      }
  });

  test('sends any object that is documented as one', async () => {
    for (const [options, held] of [
      [each(true), row()],
      [{ type: Object }, row()],
      [{ type: [Object] }, [row()]],
      [{ type: 'array', items: { type: 'object' } }, [row()]],
    ])
      equal(await answerOf({ id: 1, held }, holder(held.constructor, ApiProperty(options))), [
        200,
        { id: 1, held },
      ]);
  });

  test("takes the plugin's Object for no type", async () => {
    for (const decorators of [[], [ApiProperty()]])
      for (const isDescribed of [false, true])
        for (const [guess, held] of [
          [Object, row()],
          [[Object], [row()]],
        ]) {
          // A class for each case, since its plan is made once.
          const type = holder(Object, ...decorators);
          type._OPENAPI_METADATA_FACTORY = () => ({ held: { required: true, type: () => guess } });
          const describe = (app) =>
            SwaggerModule.createDocument(app, new DocumentBuilder().build(), { extraModels: [type] });
          equal((await answerOf({ id: 1, held }, type, isDescribed ? describe : undefined))[0], 500);
        }
  });

  test("stops the start where a subclass or a mapped type would lose a base's @Exclude()", async () => {
    @Exclude()
    class Account {
      @Expose() id: number;
      @ApiProperty() password: string;
    }
    for (const type of [class extends Account {}, class extends OmitType(Account, []) {}]) {
      await rejects(answerOf(row(), type), /password.*Repeat @Exclude/);
      Exclude()(type);
      equal(await answerOf(row(), type), [200, { id: 1 }]);
    }
  });

  test('runs a transform for an absent property only if it works from the whole object', async () => {
    const view = (transform) => holder(String, ApiProperty(), Transform(transform));
    equal(
      await answerOf(
        { id: 1 },
        view(({ value }) => `/${value}`),
      ),
      [200, { id: 1 }],
    );
    equal(
      await answerOf(
        { id: 1 },
        view(({ obj }) => `/${obj.id}`),
      ),
      [200, { id: 1, held: '/1' }],
    );
  });

  test('skips no mask of a property without a type', async () => {
    const view = holder(
      Object,
      Expose(),
      Transform(() => '***', { toClassOnly: true }),
    );
    equal((await answerOf({ id: 1, held: 'secret' }, view))[0], 500);
  });
});

describe('the toJSON of a class of ours', () => {
  const withJson = (held, toJSON, ...decorators) => {
    const result = holding(held, b.NotNull(), ...decorators);
    result.constructor.prototype.toJSON = toJSON;
    return result;
  };
  const hiding = () => ({ id: 1 });

  test('is not overruled if it hides or masks a declared property', async () => {
    equal((await answerOf(withJson('secret', hiding)))[0], 500);
    equal((await answerOf([withJson(['secret'], hiding)]))[0], 500);
    equal((await answerOf(withJson('secret', () => ({ id: 1, held: '***' }))))[0], 500);
  });

  test('nor is it under @Returns, or in a class that only excludes', async () => {
    const result = withJson('secret', hiding);
    for (const each of [result, { ...result }]) equal((await answerOf(each, result.constructor))[0], 500);
    equal((await answerOf({ id: 1, held: result }, holder(Object, b.Typed(Object))))[0], 500);
    class Hiding extends Legacy {
      token = 'secret';
      toJSON() {
        return { id: 2 };
      }
    }
    equal((await answerOf(holding(new Hiding(), b.Typed(Object))))[0], 500);
  });

  test('may agree with the decorators', async () => {
    equal(await answerOf(withJson('secret', hiding, Exclude({ toPlainOnly: true }))), [200, { id: 1 }]);
    function toJSON() {
      return b.toPlain(this);
    }
    equal(await answerOf(withJson(5n, toJSON)), [200, { id: 1, held: '5' }]);
  });
});

test('a property that is documented as write-only is not sent, whatever else declares it', async () => {
  for (const decorator of [b.NotBlank(), IsOptional(), Expose()]) {
    const result = holding('secret', ApiProperty({ writeOnly: true }), decorator);
    equal(await answerOf(result), [200, { id: 1 }]);
    equal(await answerOf({ ...result }, result.constructor), [200, { id: 1 }]);
  }
});

test("@Returns reads an entity's own values, and asks its toJSON only for the rest", async () => {
  class Photo {
    @b.NotBlank() @Transform(({ value }) => `/files${value}`, { toPlainOnly: true }) path = '/a';
  }
  class Owner {
    @Expose({ name: 'alias' }) nick = 'ann';
    @Expose({ groups: ['staff'] }) email = 'a@b.c';
  }
  class Entity {
    photo = new Photo();
    owner = new Owner();
    toJSON() {
      return { ...instanceToPlain(this), kind: 'entity' };
    }
  }
  class OwnerView {
    @b.NotBlank() nick: string;
    @b.NotBlank() email: string;
  }
  class View {
    @b.Valid(() => Photo) photo: Photo;
    @b.Valid(() => OwnerView) owner: OwnerView;
    @b.NotBlank() kind: string;
  }
  equal(await answerOf(new Entity(), View), [
    200,
    { photo: { path: '/files/a' }, owner: { nick: 'ann', email: 'a@b.c' }, kind: 'entity' },
  ]);
});
