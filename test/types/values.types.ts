import { ObjectId } from 'bson';
import * as b from 'builder-for';
import { Decimal } from 'decimal.js';
import { expectTypeOf } from 'expect-type';
import { DateTime } from 'luxon';

const Money = b.defineType(Decimal, {
  from: String,
  read: (text) => new Decimal(text),
  write: (amount) => amount.toFixed(),
});
const Instant = b.defineType(DateTime, {
  from: Date,
  read: (date) => DateTime.fromJSDate(date),
  write: (time) => time.toJSDate(),
});

b.defineType(ObjectId, {
  from: String,
  read: (text) => new ObjectId(text),
  // @ts-expect-error: it must write what it is read from
  write: (id) => id.getTimestamp(),
});

expectTypeOf(b.parse([Money], [])).toEqualTypeOf<Decimal[]>();
expectTypeOf(b.parse(b.anyOf(String, [Number]), '')).toEqualTypeOf<string | number[]>();
expectTypeOf(b.parse(b.tupleOf(Money, b.nullable(String)), [])).toEqualTypeOf<[Decimal, string | null]>();

export class Offer {
  @b.Typed(Money) @b.DecimalMin('0.01') @b.Digits({ integer: 4, fraction: 2 }) price?: Decimal;
  @b.Typed([Money]) @b.Each(b.DecimalMax('9')) fees?: Decimal[];
  @b.Typed(Instant) @b.Past() listedAt?: DateTime;
  @b.Typed(b.anyOf(String, [String])) @b.Size({ max: 9 }) to?: string | string[];
  @b.Typed(b.tupleOf(Number, String)) pair?: [number, string];
  @b.Typed(URL) @b.Url() @b.Length({ max: 99 }) page?: URL;
  @b.Typed(File) @b.Size({ max: 9 }) @b.MediaType('image/*') picture?: File;
  @b.CalendarDate() @b.Past() day?: string;
  @b.UniqueElements({ by: (offer: Offer) => offer.day }) others?: Offer[];

  // @ts-expect-error: not what the type reads
  @b.Typed(Money) amount?: number;
  // @ts-expect-error: the positions are swapped
  @b.Typed(b.tupleOf(Number, String)) swapped?: [string, number];
  // @ts-expect-error: no member is a number
  @b.Typed(b.anyOf(String, [String])) either?: string | number;
  // @ts-expect-error: text has no media type
  @b.MediaType('image/*') name?: string;
  // @ts-expect-error: a date is no decimal
  @b.DecimalMin('1') at?: Date;
  // @ts-expect-error: the function is for other elements
  @b.UniqueElements({ by: (offer: Offer) => offer.day }) names?: string[];
}
