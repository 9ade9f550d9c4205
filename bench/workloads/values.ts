/** Payloads with a defined type, a value object and a plain union. zod makes the same conversions. */
import { ObjectId } from 'bson';
import * as b from 'builder-for';
import { Decimal } from 'decimal.js';
import { z } from 'zod';
import { varied } from '../inputs.js';

const Money = b.defineType(Decimal, {
  from: String,
  read: (text) => new Decimal(text),
  write: (amount) => amount.toFixed(),
});
const Id = b.defineType(ObjectId, {
  from: String,
  read: (text) => ObjectId.createFromHexString(text),
  write: (id) => id.toHexString(),
});

@b.ValueObject()
class Sku {
  constructor(@b.Required() @b.Pattern(/[A-Z]{3}-\d+/) readonly value: string) {}
}

class Offer {
  @b.Typed(Money) @b.NotNull() @b.DecimalMin('0.01') price!: Decimal;
  @b.Valid(() => Sku) @b.NotNull() sku!: Sku;
  @b.Typed(b.anyOf(String, [String])) @b.NotNull() to!: string | string[];
  @b.NotBlank() title!: string;
}

class Shipment {
  @b.Typed(Id) @b.NotNull() seller!: ObjectId;
  @b.Valid(() => [Sku]) @b.NotEmpty() skus!: Sku[];
  @b.Typed(b.anyOf(Number, String)) @b.NotNull() reference!: number | string;
  @b.Typed(Money) @b.DecimalMax('999') fee?: Decimal;
}

function converted<T>(read: (text: string) => T): z.ZodType<T> {
  return z.string().transform((text, context) => {
    try {
      return read(text);
    } catch {
      context.addIssue('cannot be read');
      return z.NEVER;
    }
  });
}

const [LEAST, MOST] = [new Decimal('0.01'), new Decimal(999)];
const zMoney = converted((text) => new Decimal(text));
const zSku = z
  .string()
  .regex(/^[A-Z]{3}-\d+$/)
  .transform((text) => new Sku(text));

const offers = varied((n) => ({
  price: `${n}.99`,
  sku: `TEA-${n}`,
  to: n % 2 > 0 ? `shop ${n}` : ['north', 'south'],
  title: `Tea ${n}`,
}));
const shipments = varied((n) => ({
  seller: String(n).padStart(24, 'a'),
  skus: [`TEA-${n}`, 'CUP-1'],
  reference: n % 2 > 0 ? n : `R${n}`,
  fee: '4.5',
}));

export const VALUES = [
  {
    type: Offer,
    inputs: offers,
    opposites: [{ price: '0' }, { price: 'much' }, { sku: 'tea' }, { to: 1 }].map((fault) => ({
      ...offers[0],
      ...fault,
    })),
    zod: z.object({
      price: zMoney.refine((price) => price.gte(LEAST)),
      sku: zSku,
      to: z.union([z.string(), z.array(z.string())]),
      title: z.string().regex(/\S/),
    }),
  },
  {
    type: Shipment,
    inputs: shipments,
    opposites: [{ seller: 'a' }, { skus: [] }, { fee: '1000' }].map((fault) => ({
      ...shipments[0],
      ...fault,
    })),
    zod: z.object({
      seller: converted((text) => ObjectId.createFromHexString(text)),
      skus: z.array(zSku).min(1),
      reference: z.union([z.number(), z.string()]),
      fee: zMoney.refine((fee) => fee.lte(MOST)).optional(),
    }),
  },
];
