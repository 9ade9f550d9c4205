/** Entities with constructors, formats, a `@Check` and children that point back. */
import * as b from 'builder-for';
import { z } from 'zod';
import { varied } from '../inputs.js';
import { instant, uuid } from './workload.js';

export class Line {
  @b.Required() @b.Length(3, 20) sku: string;
  @b.NotNull() @b.Integer() @b.Positive() quantity: number = 1;
  invoice?: object;

  constructor(sku: string) {
    this.sku = sku;
  }
}

@b.Check<Invoice>(({ issuedAt, dueAt }) => issuedAt <= dueAt)
export class Invoice {
  @b.Required() @b.Uuid() id: string;
  @b.Required() @b.Email() email: string;
  @b.NotNull() issuedAt!: Date;
  @b.NotNull() dueAt!: Date;
  @b.Length({ max: 200 }) note?: string;
  @b.NotEmpty() @b.Valid(() => [Line], { inverse: 'invoice' }) lines: Line[] = [];

  constructor(id: string, email: string) {
    this.id = id;
    this.email = email;
  }
}

export class Seat {
  @b.NotBlank() row!: string;
  @b.NotNull() @b.Range({ min: 1, max: 60 }) number!: number;
  ticket?: object;
}

@b.Check<Ticket>(({ seats }) => seats.length <= 10)
export class Ticket {
  @b.NotNull() @b.Past() soldAt!: Date;
  @b.NotNull() showAt!: Date;
  @b.Length({ max: 200 }) note?: string;
  @b.Valid(() => [Seat], { inverse: 'ticket' }) seats: Seat[] = [];

  constructor(
    @b.Required() @b.Uuid() readonly id: string,
    @b.Required() @b.Email() readonly buyer: string,
  ) {}
}

const three = <T>(make: (n: number) => T): T[] => [make(1), make(2), make(3)];
const note = z.string().max(200).optional();

export const INVOICES = {
  type: Invoice,
  inputs: varied((n) => ({
    id: uuid(n),
    email: `person${n}@example.com`,
    issuedAt: instant(n),
    dueAt: '2030-01-01T00:00:00.000Z',
    lines: three((line) => ({ sku: `TEA-${n}${line}`, quantity: line })),
  })),
  zod: z
    .object({
      id: z.uuid(),
      email: z.email(),
      issuedAt: z.coerce.date(),
      dueAt: z.coerce.date(),
      note,
      lines: z
        .array(z.object({ sku: z.string().min(3).max(20), quantity: z.int().positive().default(1) }))
        .min(1),
    })
    .refine(({ issuedAt, dueAt }) => issuedAt <= dueAt),
};

export const TICKETS = {
  type: Ticket,
  inputs: varied((n) => ({
    id: uuid(n),
    buyer: `person${n}@example.org`,
    soldAt: instant(n),
    showAt: instant(n + 1),
    seats: three((number) => ({ row: 'F', number })),
  })),
  zod: z
    .object({
      id: z.uuid(),
      buyer: z.email(),
      soldAt: z.coerce.date().refine((date) => date.getTime() < Date.now()),
      showAt: z.coerce.date(),
      note,
      seats: z.array(z.object({ row: z.string().regex(/\S/), number: z.number().min(1).max(60) })),
    })
    .refine(({ seats }) => seats.length <= 10),
};

class Card {
  @b.NotNull() @b.Pattern(/\d{4}/) last4!: string;
  @b.NotNull() @b.Positive() amount!: number;
}
class Transfer {
  @b.NotNull() @b.Length(15, 34) iban!: string;
  @b.NotNull() @b.Positive() amount!: number;
}
class Click {
  @b.NotNull() @b.Integer() x!: number;
  @b.NotNull() @b.Integer() y!: number;
}
class Key {
  @b.NotNull() @b.Length(1, 12) code!: string;
}
class Scroll {
  @b.NotNull() by!: number;
  @b.NotNull() smooth!: boolean;
}
class Session {
  @b.NotNull() @b.Valid(() => [b.unionOf('type', { click: Click, key: Key, scroll: Scroll })]) events!: (
    Click | Key | Scroll
  )[];
}

const ten = <T>(choices: T[], n: number): T[] =>
  Array.from({ length: 10 }, (_, index) => choices[(n + index) % choices.length]);
const amount = z.number().positive();

export const UNIONS = [
  {
    type: [b.unionOf('kind', { card: Card, transfer: Transfer })],
    inputs: varied((n) =>
      ten(
        [
          { kind: 'card', last4: '4242', amount: n },
          { kind: 'transfer', iban: 'DE02120300000000202051', amount: n },
        ],
        n,
      ),
    ),
    opposites: [[{ kind: 'cash' }]],
    zod: z.array(
      z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('card'), last4: z.string().regex(/^\d{4}$/), amount }),
        z.object({ kind: z.literal('transfer'), iban: z.string().min(15).max(34), amount }),
      ]),
    ),
  },
  {
    type: Session,
    inputs: varied((n) => ({
      events: ten(
        [
          { type: 'click', x: n, y: 2 },
          { type: 'key', code: 'Enter' },
          { type: 'scroll', by: n, smooth: true },
        ],
        n,
      ),
    })),
    opposites: [{ events: [{ type: 'key', code: '' }] }],
    zod: z.object({
      events: z.array(
        z.discriminatedUnion('type', [
          z.object({ type: z.literal('click'), x: z.int(), y: z.int() }),
          z.object({ type: z.literal('key'), code: z.string().min(1).max(12) }),
          z.object({ type: z.literal('scroll'), by: z.number(), smooth: z.boolean() }),
        ]),
      ),
    }),
  },
];
