/** The shop's order, from its constraints and from an arbitrary written by hand. */
import { fixtureFor } from 'builder-for/fixtures';
import fc from 'fast-check';
import { Address, Item, Order } from '../../samples/shop/model.js';
import type { Workload } from './workload.js';

const text = (characters: string, minLength: number, maxLength = minLength): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength });
const word = text('abcdefghijklmnopqrstuvwxyz', 5, 9);

const items = fc
  .tuple(text('ABCDEFGHIJKLMNOPQRSTUVWXYZ', 3), text('0123456789', 3), fc.integer({ min: 1, max: 99 }))
  .map(([letters, digits, quantity]) => Object.assign(new Item(`${letters}-${digits}`), { quantity }));

const orders = fc
  .tuple(word, word, text('0123456789', 5), word, fc.array(items, { minLength: 1, maxLength: 2 }))
  .map(([user, street, zip, note, list]) => {
    const order = new Order(`${user}@example.org`, Object.assign(new Address(), { street, zip }));
    for (const item of list) item.order = order;
    return Object.assign(order, { note, items: list });
  });

export const FIXTURES: Workload = {
  title: "`fixtureFor`, the shop's order",
  inputs: Array.from({ length: 50 }, (_, seed) => seed),
  opposites: [],
  isValid: true,
  contenders: {
    ours: (seed: number) => fixtureFor(Order, { seed }).build(),
    'a hand-written arbitrary': (seed: number) => fc.sample(orders, { seed, numRuns: 1 })[0],
  },
  ratio: ['ours', 'a hand-written arbitrary'],
  target: { most: 3 },
};
