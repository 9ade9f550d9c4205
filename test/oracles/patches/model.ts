// The classes that patches are tried on, and a description of their plain data.
import * as b from 'builder-for';

class Address {
  @b.Length(2) street;
  @b.Length(2) city;
}

class Stay {
  @b.Min(0) arrival;
  @b.Min(0) departure;
  @b.Length(2) remark;
  constructor(arrival, departure) {
    this.arrival = arrival;
    this.departure = departure;
    this.nights = departure - arrival;
  }
}

class Fee {
  @b.Min(0) amount;
  constructor(amount) {
    this.amount = amount;
  }
}

@b.Immutable()
class Money {
  @b.Min(0) cents;
  @b.Length(2) currency;
  constructor(cents, currency) {
    this.cents = cents;
    this.currency = currency;
    this.label = `${cents} ${currency}`;
  }
}

@b.Immutable()
class Seal {
  @b.Length(2) by;
  @b.Min(0) year;
}

export const FREE = new Fee(0);
export const FORBIDDEN_NOTE = 'forbidden';

class Line {
  @b.ReadOnly() @b.Min(0) id;
  @b.Length(2) sku;
  @b.Valid(() => Fee) fee = FREE;
  @b.Valid(() => Address) destination;
  events = [];
  _count;
  @b.Min(0) get count() {
    return this._count;
  }
  set count(count) {
    this._count = count;
    this.events.push({ count });
  }
}

/** Only the patched whole can break this rule, so the setters have run by then. */
@b.Check(({ note }) => note !== FORBIDDEN_NOTE)
class Order {
  @b.Length(2) note;
  @b.Typed([String]) tags;
  @b.Valid(() => Address) home;
  @b.Valid(() => Address) bill;
  @b.Valid(() => Stay) stay;
  @b.Valid(() => Fee) postage = FREE;
  @b.Valid(() => Money) total;
  @b.Valid(() => Seal) seal;
  @b.Valid(() => [Line], { key: 'id' }) lines;
  @b.Valid(() => b.mapOf(Address)) places;
  @b.Valid(() => b.recordOf(Fee)) fees;
  revision = 0;
  events = [];
  _status;
  @b.Length(2) get status() {
    return this._status;
  }
  set status(status) {
    this._status = status;
    this.revision++;
    this.events.push({ status });
  }
}

/** The fields in which setters leave traces. */
export const TRACES = ['events', 'revision'];

// A value has `samples`. An object has a `type` and `fields`, of which its constructor `takes` some. A dictionary
// has `entries`, and a keyed list `elements`.
const text = { samples: ['Ada', 'Bo', 'Cy', 'Dee'], invalid: ['x', 7] };
const number = { samples: [1, 2, 30, 400], invalid: [-1, 'many'] };
const address = { type: Address, fields: { street: text, city: text } };
const fee = { type: Fee, takes: ['amount'], fields: { amount: number } };

export const ORDER = {
  type: Order,
  fields: {
    note: text,
    status: text,
    tags: { samples: [[], ['new'], ['old', 'big']], invalid: ['one', [1]] },
    home: address,
    bill: address,
    stay: {
      type: Stay,
      takes: ['arrival', 'departure'],
      fields: { arrival: number, departure: number, remark: text },
    },
    postage: fee,
    total: {
      type: Money,
      isImmutable: true,
      takes: ['cents', 'currency'],
      fields: { cents: number, currency: text },
    },
    seal: { type: Seal, isImmutable: true, fields: { by: text, year: number } },
    lines: { elements: { type: Line, fields: { sku: text, count: number, fee, destination: address } } },
    places: { entries: address, isMap: true },
    fees: { entries: fee },
  },
};
