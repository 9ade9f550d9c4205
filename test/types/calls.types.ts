import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import {
  AbstractBuilder,
  builderFor,
  lazy,
  parse,
  parsePatch,
  standardSchema,
  toBuilder,
  tryParse,
  tryParseAsync,
  type Result,
  validateValue,
} from 'builder-for';
import { parseRequest } from 'builder-for/express';
import { suppressValidation } from 'builder-for/testing';
import { expectTypeOf } from 'expect-type';
import express from 'express';

class Item {
  count = 0;
  double() {
    return this.count * 2;
  }
}
class Order {
  note?: string;
  items: readonly Item[] = [];
  prices = new Map<string, number>();
  build = 0;
  private secret = '';
  constructor(
    readonly id: number,
    readonly first?: Item,
  ) {}
  total() {
    return this.secret.length;
  }
}
class Code {
  private constructor(readonly value: string) {}
  static of(text: string) {
    return new Code(text);
  }
}
class ItemBuilder extends AbstractBuilder<Item> {
  protected buildInternal() {
    return new Item();
  }
}
const order = () => builderFor(Order, 1);

// Entry arguments are the constructor's or the factory's.
expectTypeOf(order().id(2).note(undefined).set('build', 1).build()).toEqualTypeOf<Order>();
expectTypeOf(builderFor(Code.of, 'a').buildAsync()).toEqualTypeOf<Promise<Code>>();
expectTypeOf(toBuilder(new Item()).count(1).build()).toEqualTypeOf<Item>();
expectTypeOf(order().tryBuildAsync()).toEqualTypeOf<Promise<Result<Order>>>();
// @ts-expect-error an argument is missing
builderFor(Order);
// @ts-expect-error it has another type
builderFor(Order, '1');
// @ts-expect-error there is one too many
builderFor(Item, 1);
// @ts-expect-error the constructor is private
builderFor(Code, 'a');

// Setters exist for public data only.
// @ts-expect-error the value has another type
order().note(1);
// @ts-expect-error there is no such property
order().nite('');
// @ts-expect-error it is private
order().secret('');
// @ts-expect-error it is a method
order().total(() => 1);

// Builders and lazy values stand in for values.
builderFor(
  Order,
  lazy(() => 1),
  builderFor(Item),
).items([new ItemBuilder(), lazy(() => new Item())]);
order().add('items', builderFor(Item), new Item()).add('prices', ['eur', 1]);
// @ts-expect-error it builds another class
order().first(order());
// @ts-expect-error it gives another type
order().id(lazy(() => ''));
// @ts-expect-error it is no collection
order().add('note', 'a');

// Steps.
order().requiring('note', 'first').first(new Item()).set('note', '').build();
order().inOrder('note', 'items').id(1).note('').add('items', new Item()).clone().build();
builderFor(Item).requiring().count(1).build();
order().note('a').requiring('note').build();
builderFor(Item).count(1).requiring().build();
// A builder keeps one type as far as variables and branches can tell.
let growing = order();
growing = growing.note('a');
(Math.random() > 0.5 ? growing.id(2) : growing.note('b')).set('build', 1).add('items', new Item()).build();
let started = order().note('a');
started = started.id(2);
started.build();
// @ts-expect-error note is missing
order().requiring('note', 'first').first(new Item()).build();
// @ts-expect-error count is missing
builderFor(Item).requiring().tryBuild();
// @ts-expect-error count is missing
builderFor(Item).requiring().tryBuildAsync();
// @ts-expect-error a required value may not be undefined
order().requiring('note').note(undefined);
// @ts-expect-error note comes first
order().inOrder('note', 'items').items([]);
// @ts-expect-error an unfinished builder cannot be nested
order().first(builderFor(Item).requiring('count'));

// Payloads.
expectTypeOf(parse(Code, {})).toEqualTypeOf<Code>();
expectTypeOf(parse([Item], [])).toEqualTypeOf<Item[]>();
expectTypeOf(parsePatch(Item, {})).toEqualTypeOf<{ count?: number }>();
expectTypeOf(tryParseAsync([Item], [])).toEqualTypeOf<Promise<Result<Item[]>>>();
// @ts-expect-error the result must be looked at first
tryParse(Item, {}).value;
// @ts-expect-error there is no such property
validateValue(Item, 'cuont', 1);

// Integrations.
expectTypeOf(suppressValidation(async () => 1)).toEqualTypeOf<Promise<number>>();
export const schema: StandardSchemaV1<unknown, Item> & StandardJSONSchemaV1<unknown, Item> =
  standardSchema(Item);
express().post('/:value', parseRequest({ params: Code, query: Item, body: [Order] }), (request) => {
  expectTypeOf(request.params).toEqualTypeOf<Code>();
  expectTypeOf(request.query).toEqualTypeOf<Item>();
  expectTypeOf(request.body).toEqualTypeOf<Order[]>();
});
