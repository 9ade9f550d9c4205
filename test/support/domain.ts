// The values of a real domain, on the real libraries.
import { ObjectId } from 'bson';
import { defineType, Pattern, Required, ValueObject } from 'builder-for';
import { Decimal } from 'decimal.js';
import { DateTime } from 'luxon';

export const Money = defineType(Decimal, {
  from: String,
  read: (text) => new Decimal(text),
  write: (amount) => amount.toFixed(),
  message: 'must be an amount',
});

export const Id = defineType(ObjectId, {
  from: String,
  read: (text) => ObjectId.createFromHexString(text),
  write: (id) => id.toHexString(),
  jsonSchema: { pattern: '^[0-9a-f]{24}$' },
  example: ObjectId.createFromTime(1),
});

export const Instant = defineType(DateTime, {
  from: String,
  read: (text) => DateTime.fromISO(text, { zone: 'utc' }),
  write: (time) => time.toISO(),
  example: DateTime.utc(2020, 1, 1),
});

@ValueObject()
export class Sku {
  @Required() @Pattern(/[A-Z]{3}/) readonly value: string;

  constructor(value: string) {
    this.value = value;
  }
}
