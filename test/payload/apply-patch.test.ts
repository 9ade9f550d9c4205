import * as b from 'builder-for';
import { applyPatch, applyPatchAsync, parse, toPlain } from 'builder-for';
import { IsObject } from 'class-validator';
import fc from 'fast-check';
import { anyJson } from '../support/arbitraries.js';
import { brief, SEEDED, thrownBy } from '../support/helpers.js';

class Address {
  @b.NotBlank() street;
  @b.NotBlank() zip;
}
@b.Immutable()
class Price {
  @b.Positive() amount;
  @b.Length(3, 3) currency;
}
class Item {
  @b.ReadOnly() @b.Positive() id;
  @b.NotBlank() sku;
  @b.Positive() count = 1;
}
class Card {
  @b.Length(4, 4) digits;
  @b.Length(1) holder;
}
class Cash {
  @b.Positive() change;
}
@b.Check(({ note }) => note !== 'forbidden')
class Order {
  #code = 'a';
  @b.ReadOnly() @b.Positive() id = 1;
  @b.Length(2) note;
  @b.Valid(() => Address) address;
  @b.Valid(() => Price) price;
  @b.Valid(() => [Item], { inverse: 'order', key: 'id' }) items = [];
  @b.Valid(() => b.mapOf(Address)) places;
  @b.Valid(() => b.unionOf('kind', { card: Card, cash: Cash })) payment;
  @b.Typed([String]) tags;
  @b.Typed(Object) extra;
  @b.NotBlank() get code() {
    return this.#code;
  }
  set code(text) {
    this.#code = text.trim();
  }
}

function loaded() {
  const address = { street: 'Mill Lane', zip: '1' };
  const order = parse(Order, {
    note: 'old',
    address,
    price: { amount: 1, currency: 'EUR' },
    items: [{ sku: 'a' }, { sku: 'b' }],
    places: { home: address, work: address },
    payment: { kind: 'card', digits: '1234', holder: 'Ada' },
    tags: ['x'],
    extra: { a: { b: 1, c: 2 } },
  });
  order.items.forEach((item, index) => (item.id = index + 1));
  return order;
}
const refusal = (input, options?) => brief(thrownBy(() => applyPatch(loaded(), input, options)).violations);

test('changes what was sent in place, and merges nested objects', () => {
  const order = loaded();
  const { address } = order;
  expect(applyPatch(order, { id: 9, note: null, code: ' b ', address: { zip: '2' }, tags: ['y'] })).toBe(
    order,
  );
  expect(order).toMatchObject({
    id: 1,
    note: null,
    code: 'b',
    address: { street: 'Mill Lane', zip: '2' },
    tags: ['y'],
  });
  expect(order.address).toBe(address);
});

test('merges maps and plain JSON by key, where null removes', () => {
  const order = applyPatch(loaded(), {
    places: { home: { zip: '2' }, work: null },
    extra: { a: { b: null, d: 3 } },
  });
  expect(toPlain(order)).toMatchObject({ places: { home: { street: 'Mill Lane', zip: '2' } } });
  expect([order.places.size, order.extra]).toEqual([1, { a: { c: 2, d: 3 } }]);
});

test('merges into the same member of a union, and replaces another', () => {
  expect(applyPatch(loaded(), { payment: { digits: '9999' } }).payment).toEqual({
    digits: '9999',
    holder: 'Ada',
  });
  expect(applyPatch(loaded(), { payment: { kind: 'cash' } }).payment).toBeInstanceOf(Cash);
});

test('replaces an immutable child by a changed copy, and refuses an immutable root', () => {
  const order = loaded();
  const { price } = order;
  applyPatch(order, { price: { amount: 2 } });
  expect([price.amount, order.price, Object.isFrozen(order.price)]).toEqual([
    1,
    { amount: 2, currency: 'EUR' },
    true,
  ]);
  expect(() => applyPatch(price, { amount: 2 })).toThrow(
    'Price.amount: it cannot be changed in place. Use toBuilder',
  );
});

describe('a list with a key', () => {
  test('patches the children that it names, adds those without a key, and drops the rest', () => {
    const order = loaded();
    const [, second] = order.items;
    applyPatch(order, { items: [{ sku: 'c' }, { id: 2, count: 5 }] }, { unknown: 'reject' });
    expect(toPlain(order).items).toEqual([
      { sku: 'c', count: 1 },
      { id: 2, sku: 'b', count: 5 },
    ]);
    expect([order.items[1] === second, order.items.every((item) => item.order === order)]).toEqual([
      true,
      true,
    ]);
  });

  test('refuses an unknown or repeated key', () => {
    expect(refusal({ items: [{ id: 7 }, { id: 1 }, { id: 1 }, { id: 'x' }, { id: 2, count: 0 }] })).toEqual([
      'items[0].id Existing',
      'items[2].id UniqueElements',
      'items[3].id Existing',
      'items[4].count Positive',
    ]);
  });
});

test('validates the whole, and reports mistyped values beside the others', () => {
  expect(refusal({ note: 'forbidden' })).toEqual(['Check']);
  expect(refusal({ note: 'x', address: { zip: 7, more: 1 }, code: null }, { unknown: 'reject' })).toEqual([
    'note Length',
    'address.zip Type',
    'address.more Unknown',
    'code NotBlank',
  ]);
  expect(refusal([])).toEqual(['Type']);
});

test('any patch gives a valid instance, or violations and the graph as it was', () => {
  const patches = fc.record(
    {
      note: fc.oneof(fc.constantFrom('new', 'x'), anyJson),
      code: fc.constantFrom('new', ' ', 7),
      address: fc.oneof(fc.record({ zip: fc.constantFrom('2', '', 7) }), anyJson),
      price: fc.record({ amount: fc.constantFrom(2, 0, 'x') }),
      items: fc.array(
        fc.record({ id: fc.constantFrom(1, 2, 3), sku: fc.constantFrom('z', '') }, { requiredKeys: [] }),
      ),
      places: fc.dictionary(
        fc.constantFrom('home', 'new', '__proto__'),
        fc.oneof(fc.constant({ zip: '3' }), anyJson),
      ),
      extra: anyJson,
    },
    { requiredKeys: [] },
  );
  const counts = { valid: 0, refused: 0 };
  const property = fc.property(patches, fc.nat(6), (all, start) => {
    const patch = Object.fromEntries(Object.entries(all).slice(start).slice(0, 3));
    const order = loaded();
    const [before, parts] = [toPlain(order), [order.address, order.items, ...order.items]];
    try {
      applyPatch(order, patch);
    } catch (error) {
      expect(error).toBeInstanceOf(b.ConstraintViolationError);
      expect(toPlain(order)).toStrictEqual(before);
      expect([order.address, order.items, ...order.items].every((part, at) => part === parts[at])).toBe(true);
      return void counts.refused++;
    }
    expect(b.validate(order)).toEqual([]);
    counts.valid++;
  });
  fc.assert(property, SEEDED);
  expect(Math.min(counts.valid, counts.refused)).toBeGreaterThan(5);
});

test('an async rule is awaited, and its violation undoes the patch', async () => {
  const Free = b.defineConstraint({
    name: 'Free',
    accepts: ['string'],
    validate: async (name) => name !== 'taken',
  });
  class User {
    @Free() name = 'ada';
  }
  const user = new User();
  await expect(applyPatchAsync(user, { name: 'taken' })).rejects.toThrow(b.ConstraintViolationError);
  expect(() => applyPatch(user, { name: 'eve' })).toThrow('Use applyPatchAsync()');
  expect(user.name).toBe('ada');
  expect((await applyPatchAsync(user, { name: 'eve' })).name).toBe('eve');
});

test('an object under @IsObject is merged, whatever its entries are', () => {
  class Profile {
    settings = { theme: 'dark', size: 1 };
  }
  IsObject()(Profile.prototype, 'settings');
  const { settings } = applyPatch(new Profile(), { settings: { size: 2, mail: { daily: true } } });
  expect(settings).toEqual({ theme: 'dark', size: 2, mail: { daily: true } });
});
