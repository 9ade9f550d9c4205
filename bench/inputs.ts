import { readFileSync } from 'node:fs';

/** Enough different inputs that no contender sees one value over and over. */
const VARIETY = 64;

/** Through JSON, so that the objects and strings are laid out as a server would get them. */
export function varied<T>(make: (n: number) => T, count = VARIETY): T[] {
  return JSON.parse(JSON.stringify(Array.from({ length: count }, (_, n) => make(n + 1)))) as T[];
}

const item = (n: number) => ({ sku: `TEA-${100 + (n % 900)}`, quantity: 1 + (n % 9), price: (n % 40) + 0.5 });

const order = (n: number) => ({
  id: n,
  customer: `Customer number ${n}`,
  status: ['open', 'paid', 'shipped'][n % 3],
  total: n * 2.25,
  gift: n % 2 === 0,
  address: { street: `${n} Mill Lane`, city: `Town ${n % 7}`, zip: `${10_000 + n}` },
  items: [item(n), item(n + 1), item(n + 2)],
});

export const orders = varied(order);

export const invalidOrders = varied((n) => {
  const faults = [
    { customer: 'x' },
    { id: 'one' },
    { status: 'lost' },
    { items: [item(n), { ...item(n), quantity: 0 }] },
  ];
  return { ...order(n), ...faults[n % faults.length] };
});

export const profiles = varied((n) => ({
  id: n,
  name: `Name ${n}`,
  city: `Town ${n % 7}`,
  age: 18 + (n % 50),
  active: n % 2 === 0,
}));

export const invalidProfiles = profiles.map((profile, n) => ({
  ...profile,
  ...(n % 2 ? { age: 3 } : { name: 7 }),
}));

export const contacts = varied((n) => ({ email: `person${n}@example.com` }));

export function itemList(length: number): object[] {
  return varied(item, length);
}

export function webhooks(): object[] {
  const all = JSON.parse(readFileSync(require.resolve('@octokit/webhooks-examples'), 'utf8')) as {
    name: string;
    examples: object[];
  }[];
  return all.filter(({ name }) => name === 'issues').flatMap(({ examples }) => examples);
}
