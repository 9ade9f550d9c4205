import { defineConstraint, Length, NotNull, Positive, Valid, Validated } from 'builder-for';
import { brief, thrownBy } from '../support/helpers.js';

const Free = defineConstraint({ name: 'Free', validate: async (room) => room !== 13 });

class Guest {
  @NotNull() @Length(1) name;
}

class Hotel {
  calls = 0;

  @Validated({
    parameters: { from: [NotNull(), Positive()], to: [NotNull(), Positive()] },
    across: { test: (from, to) => from < to, message: 'must end after it starts' },
    result: [Positive()],
  })
  price(from, to) {
    this.calls++;
    return to - from - 1;
  }

  @Validated({ parameters: [[Free()]], result: [Valid()] })
  async guestIn(room) {
    return Object.assign(new Guest(), room === 1 ? { name: 'Ada' } : {});
  }

  @Validated({ parameters: [[Free()]] })
  peek(room) {
    return room;
  }

  @Validated({ parameters: [[Length(3)]] })
  static named(name) {
    return name;
  }
}

const violationsOf = (action) => brief(thrownBy(action).violations);

test('a valid call goes through, on its own object', () => {
  const hotel = new Hotel();
  expect([hotel.price(1, 4), hotel.calls, hotel.price.name, hotel.price.length]).toEqual([2, 1, 'price', 2]);
});

test('bad arguments keep the method from running', () => {
  const hotel = new Hotel();
  expect(violationsOf(() => hotel.price(null, 0))).toEqual(['price.from NotNull', 'price.to Positive']);
  expect(violationsOf(() => hotel.price(2, 1))).toEqual(['price.<cross-parameter> Check']);
  expect(thrownBy(() => hotel.price(2, 1)).violations[0].value).toEqual([2, 1]);
  expect(hotel.calls).toBe(0);
});

test('the result is checked', () => {
  expect(() => new Hotel().price(1, 2)).toThrow(
    "Hotel.price has invalid fields:\n- 'price.<return value>' must",
  );
});

test('an async method rejects, for its arguments and for its awaited result', async () => {
  const outcome = (room) => new Hotel().guestIn(room).catch(({ violations }) => brief(violations));
  expect(await outcome(1)).toMatchObject({ name: 'Ada' });
  expect(await outcome(13)).toEqual(['guestIn.room Free']);
  expect(await outcome(2)).toEqual(['guestIn.<return value>.name NotNull']);
});

test('a sync method cannot have an async rule', () => {
  expect(() => new Hotel().peek(1)).toThrow("'Free' is asynchronous. Use an async method.");
});

test('static methods are checked too', () => {
  expect(violationsOf(() => Hotel.named('a'))).toEqual(['named.name Length']);
});
