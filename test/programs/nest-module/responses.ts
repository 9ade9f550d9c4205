import { deepStrictEqual as equal } from 'node:assert';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import * as nest from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiProperty } from '@nestjs/swagger';
import * as b from 'builder-for';
import { Returns } from 'builder-for/nest';
import { Exclude, Expose } from 'class-transformer';
import { IsString } from 'class-validator';
import { map, of } from 'rxjs';
import { onEachPlatform, withServer } from './server.js';

@b.ValueObject()
class Sku {
  @b.NotBlank() readonly value: string;
  constructor(value: string) {
    this.value = value;
  }
}

class Product {
  @b.Valid(() => Sku) sku = new Sku('TEA');
  @b.Typed(b.setOf(String)) tagNames = new Set(['green']);
  @b.Typed(BigInt) sold = 2n ** 60n;
  @ApiProperty() shelfName: string = 'top';
  @b.Typed(Number) @Expose({ groups: ['staff'] }) margin = 3;
  costPrice = 1;
}
const PRODUCT = { sku: 'TEA', tag_names: ['green'], sold: '1152921504606846976', shelf_name: 'top' };

class Summary {
  @b.Typed(String) shelfName: string;
}

class Stock {
  @IsString() firstName = 'Ann';
  @Exclude() note = 'kept';
}

class Envelope {
  intercept(_context, next) {
    return next.handle().pipe(map((data) => ({ data })));
  }
}

const RESULTS = {
  instance: [() => new Product(), PRODUCT],
  observable: [() => of(new Product()), PRODUCT],
  page: [() => ({ totalCount: 1, items: [new Product()] }), { totalCount: 1, items: [PRODUCT] }],
  'value-object': [() => new Sku('<b>'), '<b>'],
  data: [() => ({ firstName: 'Ann', at: new Date(0) }), { firstName: 'Ann', at: '1970-01-01T00:00:00.000Z' }],
  stock: [() => new Stock(), { firstName: 'Ann', note: 'kept' }],
  text: [() => 'hello', 'hello'],
  nothing: [() => undefined, ''],
  file: [() => new nest.StreamableFile(Buffer.from('bytes')), 'bytes'],
  stream: [() => new nest.StreamableFile(Readable.from(['a', 'b'])), 'ab'],
};

@nest.Controller()
class Routes {
  @nest.Get('results/:name') result(@nest.Param('name') name: string) {
    return RESULTS[name][0]();
  }
  @nest.Get('summaries') @Returns([Summary]) summaries() {
    return [new Product(), { shelfName: 'low', password: 'secret' }];
  }
  @nest.Get('count') @Returns(BigInt) count() {
    return 2n ** 60n;
  }
  @nest.Get('tags') @Returns(b.setOf(String)) tags() {
    return new Set(['a']);
  }
  @nest.Get('none') @Returns(b.nullable(Summary)) none() {
    return null;
  }
  @nest.Get('wrong') @Returns(Summary) wrong() {
    return [{ password: 'secret' }];
  }
  @nest.Get('wrapped') @nest.UseInterceptors(Envelope) @Returns(Summary) wrapped() {
    return new Product();
  }
  @nest.Get('wrapped-text') @Returns(Sku) @nest.UseInterceptors(Envelope) wrappedText() {
    return new Sku('TEA');
  }
  @nest.Get('staff') @nest.SerializeOptions({ groups: ['staff'] }) staff() {
    return new Product();
  }
  @nest.Get('by-hand') byHand(@nest.Res() response) {
    response.send('mine');
  }
}

const settings = { controllers: [Routes], options: { naming: 'snake_case' } };

onEachPlatform('responses', settings, (send) => {
  for (const [name, [, expected]] of Object.entries(RESULTS))
    test(`without @Returns: ${name}`, async () =>
      equal(await send('GET', `/results/${name}`), [200, expected]));

  for (const [title, path, expected] of [
    ['@Returns cuts instances and rows down', '/summaries', [{ shelf_name: 'top' }, { shelf_name: 'low' }]],
    ['a bigint is JSON text', '/count', '1152921504606846976'],
    ['a Set is a list', '/tags', ['a']],
    ['null is JSON', '/none', null],
    ['an interceptor above @Returns gets what is written', '/wrapped', { data: { shelf_name: 'top' } }],
    ['so does one below it', '/wrapped-text', { data: 'TEA' }],
    ["@SerializeOptions' groups count", '/staff', { ...PRODUCT, margin: 3 }],
    ['a handler may answer by itself', '/by-hand', 'mine'],
  ])
    test(title, async () => equal(await send('GET', path), [200, expected]));

  test('a result of another outline is not sent', async () => {
    equal(await send('GET', '/wrong'), [500, { statusCode: 500, message: 'Internal server error' }]);
  });
});

const setUp = (app) =>
  app.useGlobalInterceptors(new Envelope(), new nest.ClassSerializerInterceptor(app.get(Reflector)));

withServer("beside the application's global interceptors", { ...settings, setUp }, (send) => {
  test('ours writes first, and leaves the other classes to theirs', async () => {
    equal(await send('GET', '/results/instance'), [200, { data: PRODUCT }]);
    equal(await send('GET', '/results/stock'), [200, { data: { firstName: 'Ann' } }]);
  });
});
