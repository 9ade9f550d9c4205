// What one would write without a library: checks, then instances. It gives a verdict and no messages.
import { Address, Item, Order, Profile } from './builder-for.js';

type Input = Record<string, unknown>;

const isObject = (value: unknown): value is Input => typeof value === 'object' && value !== null;
const isText = (value: unknown, min: number, max: number): value is string =>
  typeof value === 'string' && value.length >= min && value.length <= max;
const isWhole = (value: unknown, min: number, max: number): value is number =>
  Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
const isAmount = (value: unknown): value is number => typeof value === 'number' && value >= 0;
const ZIP = /^\d{5}$/;

export function parseProfile(input: unknown): Profile | undefined {
  if (!isObject(input)) return undefined;
  const { id, name, city, age, active } = input;
  if (!isWhole(id, 1, Infinity) || !isText(name, 3, 80) || !isText(city, 1, 80)) return undefined;
  if (!isWhole(age, 18, 120) || typeof active !== 'boolean') return undefined;
  const profile = new Profile(id, name);
  profile.city = city;
  profile.age = age;
  profile.active = active;
  return profile;
}

export function parseAddress(input: unknown): Address | undefined {
  if (!isObject(input)) return undefined;
  const { street, city, zip } = input;
  if (!isText(street, 1, 80) || !isText(city, 1, 80) || typeof zip !== 'string' || !ZIP.test(zip))
    return undefined;
  const address = new Address();
  address.street = street;
  address.city = city;
  address.zip = zip;
  return address;
}

export function parseItems(input: unknown): Item[] | undefined {
  if (!Array.isArray(input)) return undefined;
  const items: Item[] = [];
  for (const element of input) {
    if (!isObject(element)) return undefined;
    const { sku, quantity, price } = element;
    if (!isText(sku, 3, 20) || !isWhole(quantity, 1, 99) || !isAmount(price)) return undefined;
    const item = new Item();
    item.sku = sku;
    item.quantity = quantity;
    item.price = price;
    items.push(item);
  }
  return items;
}

export function parseOrder(input: unknown): Order | undefined {
  if (!isObject(input)) return undefined;
  const { id, customer, status, total, gift } = input;
  if (!isWhole(id, 1, Infinity) || !isText(customer, 3, 80) || !isAmount(total) || typeof gift !== 'boolean')
    return undefined;
  if (status !== 'open' && status !== 'paid' && status !== 'shipped') return undefined;
  const [address, items] = [parseAddress(input.address), parseItems(input.items)];
  if (!address || !items || items.length < 1 || items.length > 50) return undefined;
  const order = new Order(id, customer);
  order.status = status;
  order.total = total;
  order.gift = gift;
  order.address = address;
  order.items = items;
  return order;
}
