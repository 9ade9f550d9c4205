import { z } from 'zod';

const text = (min: number, max: number): z.ZodString => z.string().min(min).max(max);
const account = z.object({ id: z.int(), login: text(1, 80) });

export const Item = z.object({
  sku: text(3, 20),
  quantity: z.int().min(1).max(99),
  price: z.number().min(0),
});

export const Profile = z.object({
  id: z.int().positive(),
  name: text(3, 80),
  city: text(1, 80),
  age: z.int().min(18).max(120),
  active: z.boolean(),
});

export const Order = z.object({
  id: z.int().positive(),
  customer: text(3, 80),
  status: z.enum(['open', 'paid', 'shipped']),
  total: z.number().min(0),
  gift: z.boolean(),
  address: z.object({ street: text(1, 80), city: text(1, 80), zip: z.string().regex(/^\d{5}$/) }),
  items: z.array(Item).min(1).max(50),
});

export const Contact = z.object({ email: z.email() });

export const Webhook = z.object({
  action: text(1, 40),
  issue: z.object({ number: z.int(), title: text(1, 256), user: account, assignees: z.array(account) }),
  repository: z.object({ full_name: text(3, 140), private: z.boolean(), owner: account }),
  sender: account,
});
