import * as v from 'valibot';

const text = (min: number, max: number): v.GenericSchema =>
  v.pipe(v.string(), v.minLength(min), v.maxLength(max));
const between = (min: number, max: number): v.GenericSchema =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const integer = v.pipe(v.number(), v.integer());
const id = v.pipe(v.number(), v.integer(), v.minValue(1));
const amount = v.pipe(v.number(), v.minValue(0));
const account = v.object({ id: integer, login: text(1, 80) });

export const Item = v.object({ sku: text(3, 20), quantity: between(1, 99), price: amount });

export const Profile = v.object({
  id,
  name: text(3, 80),
  city: text(1, 80),
  age: between(18, 120),
  active: v.boolean(),
});

export const Order = v.object({
  id,
  customer: text(3, 80),
  status: v.picklist(['open', 'paid', 'shipped']),
  total: amount,
  gift: v.boolean(),
  address: v.object({ street: text(1, 80), city: text(1, 80), zip: v.pipe(v.string(), v.regex(/^\d{5}$/)) }),
  items: v.pipe(v.array(Item), v.minLength(1), v.maxLength(50)),
});

export const Contact = v.object({ email: v.pipe(v.string(), v.email()) });

export const Webhook = v.object({
  action: text(1, 40),
  issue: v.object({ number: integer, title: text(1, 256), user: account, assignees: v.array(account) }),
  repository: v.object({ full_name: text(3, 140), private: v.boolean(), owner: account }),
  sender: account,
});
