// What our own decorators and the module add to a document.
import { deepStrictEqual as equal, ok } from 'node:assert';
import { test } from 'node:test';
import { Body, Controller, Get, HttpCode, Patch, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiProperty, ApiQuery } from '@nestjs/swagger';
import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv';
import * as b from 'builder-for';
import { BodyOf, PatchBody, Returns } from 'builder-for/nest';
import { Exclude, Expose, Transform } from 'class-transformer';
import * as cv from 'class-validator';
import { ourDocument, to } from './documents.js';

const jsonIn = ({ content }) => content['application/json'].schema;

class Card {
  @b.NotBlank() cardNumber: string;
}
class Cash {
  @cv.IsCreditCard() voucher: string;
}
class Address {
  @b.NotBlank() street: string;
  @b.NotBlank() city: string;
}
class Order {
  @b.ReadOnly() @b.Positive() id: number;
  @b.NotBlank() fullName: string;
  @b.NotNull() @b.Valid(() => Address) address: Address;
  @b.Valid(() => [Address]) stops: Address[];
  @b.Typed(b.recordOf(Number)) rates: Record<string, number>;
  @ApiProperty() @b.NotNull() @b.Typed(b.setOf(String)) tags: Set<string>;
  @ApiProperty() placedAt: Date;
}
class Avatar {
  @b.NotNull() @b.Typed(File) picture: File;
}
class StockSearch {
  @ApiProperty() @cv.IsString() sortBy: string;
}
class StockView {
  @ApiProperty() @cv.IsString() pageCount: string;
}

@Controller()
class Routes {
  @Post('pay') pay(@BodyOf(b.unionOf('paidBy', { card: Card, cash: Cash })) _payment) {}
  @Patch('order') @Returns(Order) change(@PatchBody(Order) _patch) {}
  @Post('list') @HttpCode(202) @Returns([Order]) list() {}
  @Get('wrapped') @Returns(Order) @ApiOkResponse({ type: StockView }) wrapped(
    @Query() _search: StockSearch,
  ) {}
  @Post('avatar') avatar(@Body() _avatar: Avatar) {}
}

for (const openapi of ['3.0.3', '3.1.0']) {
  test(`an independent validator accepts the additions, and they name no validator, in ${openapi}`, async () => {
    const omitted = [];
    const document = await ourDocument([Routes], {
      openapi,
      onUnexpressed: ({ constraint }) => omitted.push(constraint),
    });
    ok(omitted.includes('isCreditCard'));
    ok(!/isCreditCard|TypedBody|x-builder-for/.test(JSON.stringify(document)));
    equal(await new Validator().validate(document), { valid: true });
  });
}

test('a union has a discriminator', async () => {
  const { paths } = await ourDocument([Routes], { module: { naming: 'snake_case' } });
  equal(jsonIn(paths['/pay'].post.requestBody), {
    oneOf: [to('Card'), to('Cash')],
    discriminator: { propertyName: 'paid_by', mapping: { card: to('Card').$ref, cash: to('Cash').$ref } },
  });
});

test("@Returns describes the route's own status, unless @ApiResponse does", async () => {
  const { paths, components } = await ourDocument([Routes]);
  equal(jsonIn(paths['/order'].patch.responses[200]), to('Order'));
  equal(jsonIn(paths['/list'].post.responses[202]), { type: 'array', items: to('Order') });
  equal(jsonIn(paths['/wrapped'].get.responses[200]), to('StockView'));
  equal(components.schemas.Order.properties.tags.type, 'array');
});

test("@Returns beats the type that the compiler plugin has found for the handler's result", async () => {
  class Row {
    static _OPENAPI_METADATA_FACTORY = () => ({ secret: { required: true, type: () => String } });
  }
  @Controller()
  class Compiled {
    @Get() @Returns(Card) @ApiOkResponse({ type: Row }) get() {}
  }
  equal(jsonIn((await ourDocument([Compiled])).paths['/'].get.responses[200]), to('Card'));
});

test('a patch requires nothing, but in a list', async () => {
  const { paths, components } = await ourDocument([Routes]);
  const accepts = new Ajv({ strict: false, logger: false }).compile({
    ...jsonIn(paths['/order'].patch.requestBody),
    components,
  });
  const valid = [{}, { address: { city: 'Ulm' } }, { rates: { tea: null } }, { stops: null }];
  const invalid = [{ address: { city: '' } }, { stops: [{ city: 'Ulm' }] }, { fullName: null }];
  equal([valid.filter((each) => !accepts(each)), invalid.filter((each) => accepts(each))], [[], []]);
  ok(!('id' in components.schemas.OrderPatch.properties));
});

test('a body with a file is multipart', async () => {
  const { paths } = await ourDocument([Routes]);
  equal(paths['/avatar'].post.requestBody.content, { 'multipart/form-data': { schema: to('Avatar') } });
});

for (const [pipe, parameter] of [
  ['strict', 'sort_by'],
  ['compat', 'sortBy'],
]) {
  test(`the module's naming shows where the ${pipe} pipe and the responses use it`, async () => {
    const { paths, components } = await ourDocument([Routes], { module: { pipe, naming: 'snake_case' } });
    const { Order: order, StockView: view } = components.schemas;
    ok(order.properties.full_name && order.properties.placed_at);
    equal(Object.keys(view.properties), ['pageCount']);
    equal(
      paths['/wrapped'].get.parameters.map(({ name }) => name),
      [parameter],
    );
  });
}

/** The schemas for a route that takes the class. */
async function schemasFor(type, options?) {
  @Controller()
  class Taking {
    @Post() take(@BodyOf(type) _body) {}
  }
  return (await ourDocument([Taking], options)).components.schemas;
}

test('@Optional and @Nullable beat the silent default, and a key that is not read is read-only', async () => {
  class Member {
    @ApiProperty() @b.Optional() @b.Length(1) nick: string;
    @ApiProperty() @b.Nullable() @b.Length(1) motto: string;
    @ApiProperty() rank: number;
  }
  equal((await schemasFor(Member)).Member, {
    type: 'object',
    properties: {
      nick: { type: 'string', minLength: 1 },
      motto: { type: 'string', minLength: 1, nullable: true },
      rank: { type: 'number', readOnly: true },
    },
    required: ['motto', 'rank'],
  });
});

test("a union's tag is text, though the compiler plugin takes it for an object", async () => {
  class Coin {
    static _OPENAPI_METADATA_FACTORY = () => ({ kind: { required: true, type: () => Object } });
    readonly kind = 'coin';
    @b.Positive() cents: number;
  }
  const schemas = await schemasFor(b.unionOf('kind', { coin: Coin, card: Card }));
  equal(schemas.Coin.properties.kind, { enum: ['coin'] });
});

test('`naming` respells what the pipe reads, and no class that it passes on as it is', async () => {
  class Raw {
    @ApiProperty() fullName: string;
  }
  @Controller()
  class Named {
    @Post() @ApiQuery({ name: 'sortBy' }) find(@Query() _search: StockSearch, @Body() _raw: Raw) {}
  }
  const { paths, components } = await ourDocument([Named], { module: { naming: 'snake_case' } });
  equal(
    paths['/'].post.parameters.map(({ name }) => name),
    ['sort_by'],
  );
  equal(Object.keys(components.schemas.Raw.properties), ['fullName']);
});

test('`naming` reaches the classes that only @ApiProperty leads to from @Returns', async () => {
  class Toy {
    @ApiProperty() @b.Length(2) toyName: string;
  }
  class Kid {
    @ApiProperty() firstName: string;
    @ApiProperty({ type: () => [Toy] }) ownToys: Toy[];
  }
  class Parent {
    @ApiProperty({ type: () => Kid }) onlyKid: Kid;
  }
  @Controller()
  class Family {
    @Get() @Returns(Parent) get() {}
  }
  const { schemas } = (await ourDocument([Family], { module: { naming: 'snake_case' } })).components;
  equal(Object.keys(schemas.Kid.properties), ['first_name', 'own_toys']);
  equal(schemas.Toy.properties, { toy_name: { type: 'string', minLength: 2 } });
});

for (const openapi of ['3.0.3', '3.1.0'])
  test(`a patch of a list with a key takes what applyPatch does, in ${openapi}`, async () => {
    class Line {
      @b.ReadOnly() @b.Min(1) lineId: number;
      @b.NotBlank() productCode: string;
      @b.NotNull() @b.Min(1) count: number;
    }
    class Cart {
      @b.Valid(() => [Line], { key: 'lineId' }) cartLines: Line[];
    }
    @Controller()
    class Carts {
      @Patch() change(@PatchBody(Cart) _patch) {}
    }
    const options = { naming: 'snake_case' };
    const document = await ourDocument([Carts], { openapi, module: options });
    const { paths, components } = document;
    const accepts = new Ajv({ strict: false, logger: false }).compile({
      ...jsonIn(paths['/'].patch.requestBody),
      components,
    });
    for (const [element, isValid] of [
      [{ line_id: 1, count: 7 }, true],
      [{ product_code: 'b', count: 7 }, true],
      [{ line_id: 1, count: 0 }, false],
      [{ count: 7 }, false],
    ]) {
      const line = Object.assign(new Line(), { lineId: 1, productCode: 'a', count: 1 });
      const patch = { cart_lines: [element] };
      const applied = b.applyPatchAsync(Object.assign(new Cart(), { cartLines: [line] }), patch, options);
      equal([element, accepts(patch), await applied.then(Boolean, () => false)], [element, isValid, isValid]);
    }
    ok(!/readOnly/.test(JSON.stringify([components.schemas.CartPatch, components.schemas.LinePatch])));
    equal(await new Validator().validate(document), { valid: true });
  });

test('a patch with a file is multipart or JSON', async () => {
  @Controller()
  class Avatars {
    @Patch() change(@PatchBody(Avatar) _patch) {}
  }
  const media = { schema: to('AvatarPatch') };
  equal((await ourDocument([Avatars])).paths['/'].patch.requestBody.content, {
    'multipart/form-data': media,
    'application/json': media,
  });
});

test("a 3.1 document takes a response with Nest's nullable properties, and a key that only requests rename", async () => {
  class Shelf {
    @ApiProperty() @Expose({ name: '_id', toClassOnly: true }) @b.NotBlank() id: string;
    @ApiProperty({ type: String, nullable: true }) label: string | null;
    @ApiProperty({ enum: ['a'], nullable: true }) row: string | null;
    @ApiProperty({ type: () => Address, nullable: true }) address: Address | null;
  }
  @Controller()
  class Shelves {
    @Get() @Returns(Shelf) find() {}
  }
  const { components } = await ourDocument([Shelves], { openapi: '3.1.0', module: {} });
  const takes = new Ajv({ strict: false }).compile({ ...to('Shelf'), components });
  ok(takes({ id: '1', label: null, row: null, address: null }));
  ok(!takes({ id: null, label: null, row: null, address: null }));
  equal(Object.keys(components.schemas.Shelf.properties), ['id', 'label', 'row', 'address']);
});

test('a documented property that @Exclude() keeps out of responses is write-only', async () => {
  class Login {
    @ApiProperty() name: string;
    @ApiProperty() @Exclude({ toPlainOnly: true }) password: string;
  }
  @Controller()
  class Logins {
    @Get() @Returns(Login) find() {}
  }
  const { components } = await ourDocument([Logins], { module: {} });
  equal(components.schemas.Login.properties, {
    name: { type: 'string' },
    password: { type: 'string', writeOnly: true },
  });
});

test('no type is made up for what a transform puts in a response', async () => {
  class Visit {
    @Expose() @Transform(({ value }) => value.getTime()) at: Date;
  }
  @Controller()
  class Visits {
    @Get() @Returns(Visit) find() {}
  }
  equal((await ourDocument([Visits], { module: {} })).components.schemas.Visit.properties, { at: {} });
});
