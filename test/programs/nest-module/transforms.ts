import { deepStrictEqual as equal } from 'node:assert';
import { test } from 'node:test';
import * as nest from '@nestjs/common';
import { Transform, Type } from 'class-transformer';
import { IsArray, IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import { badRequest, withServer } from './server.js';

const split = Transform(({ value }) => value.split(','));

class Sort {
  @IsString() by: string;
}
class Search {
  @IsOptional() @split @IsArray() @Type(() => String) tags: string[];
  @IsOptional() @split @IsInt({ each: true }) @Type(() => Number) ids: number[];
  @IsOptional()
  @Transform(({ value }) => JSON.parse(value))
  @ValidateNested({ each: true })
  @Type(() => Sort)
  sort: Sort[];
  @IsOptional()
  @Transform(({ value }) => value.map((each) => each.toUpperCase()))
  @IsArray()
  @Type(() => String)
  codes: string[];
}

@nest.Controller()
class Routes {
  @nest.Get() find(@nest.Query() search: Search) {
    return search;
  }
}

withServer("a transform of a query's list", { controllers: [Routes] }, (send) => {
  for (const [title, query, expected] of [
    ['splits the text', 'tags=a,b&ids=1,2', [200, { tags: ['a', 'b'], ids: [1, 2] }]],
    ['parses the text', 'sort=[{"by":"id","other":1}]', [200, { sort: [{ by: 'id' }] }]],
    ['has its result checked', 'sort=[{"by":1}]', badRequest('sort.0.by must be a string')],
    ['gets a list if text will not do', 'codes=a', [200, { codes: ['A'] }]],
  ])
    test(title, async () => equal(await send('GET', `/?${query}`), expected));

  test("text that it cannot parse is the client's fault", async () => {
    equal(await send('GET', '/?sort=nonsense'), badRequest('sort.0 must be an object'));
  });
});
