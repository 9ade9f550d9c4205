/** What is measured: for each case, its inputs and what each contender does with one. */
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { builderFor, toJsonSchema, type TypeSpec } from 'builder-for';
import { Builder } from 'builder-pattern';
import { plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';
import * as ours from './contenders/builder-for.js';
import * as byHand from './contenders/by-hand.js';
import * as stock from './contenders/class-validator.js';
import * as valibot from './contenders/valibot.js';
import * as zod from './contenders/zod.js';
import { contacts, invalidOrders, invalidProfiles, itemList, orders, profiles, webhooks } from './inputs.js';
import { withOurs, withZod } from './workloads/workload.js';

/** Returns what it made, or text if it refuses the input: the first message, where it has any. */
export type Contender = (input: never) => object | string;

export interface Case {
  readonly inputs: readonly unknown[];
  /** Inputs with the opposite verdict. They are not timed, and show that each contender checks. */
  readonly opposites: readonly unknown[];
  readonly isValid: boolean;
  /** The contenders return promises, and refuse by rejecting. */
  readonly isAsync?: boolean;
  readonly contenders: Record<string, Contender>;
}

export const OURS = 'builder-for';
export const ON_DTO = 'builder-for, class-validator DTO';
export const INTERPRETED = 'builder-for, no code generation';
export const STOCK = 'class-transformer + class-validator';
export const ZOD = 'zod';
export const COMPILED_ZOD = 'zod, compiled';
export const UNCHECKED = 'builder-pattern (checks nothing)';
export const BY_HAND = 'by hand';

const ajv = addFormats(new Ajv2020());

function firstMessage([error]: ValidationError[]): string {
  return error.constraints ? Object.values(error.constraints)[0] : firstMessage(error.children ?? []);
}

function parsers(name: keyof typeof zod, asList = false): Record<string, Contender> {
  const [type, dto]: TypeSpec[] = asList ? [[ours[name]], [stock[name]]] : [ours[name], stock[name]];
  const zodSchema = asList ? z.array(zod[name]) : zod[name];
  const valibotSchema = asList ? v.array(valibot[name]) : valibot[name];
  const check = ajv.compile(toJsonSchema(type));

  return {
    [OURS]: withOurs(type),
    [ON_DTO]: withOurs(dto),
    [INTERPRETED]: withOurs(type, { codeGeneration: false }),
    [STOCK]: (input) => {
      const made = plainToInstance<object, object>(stock[name], input as object);
      const errors = Array.isArray(made)
        ? made.flatMap((each: object) => validateSync(each))
        : validateSync(made);
      return errors.length === 0 ? made : firstMessage(errors);
    },
    [ZOD]: withZod(zodSchema),
    [COMPILED_ZOD]: withZod(z.compile(zodSchema)),
    valibot: (input) => {
      const result = v.safeParse(valibotSchema, input);
      return result.success ? result.output : result.issues[0].message;
    },
    'Ajv (checks only)': (input) => (check(input) ? input : (check.errors?.[0].message ?? '')),
  };
}

function listCase(length: number): Case {
  const contenders = {
    ...parsers('Item', true),
    [BY_HAND]: (input: never) => byHand.parseItems(input) ?? '',
  };
  return { inputs: [itemList(length)], opposites: [[{ sku: 'x' }]], isValid: true, contenders };
}

/** An order's values, with its address and items made already. */
function partsOf(order: (typeof orders)[number]): ours.Order {
  // Not by a contender's code: V8 would learn that its results live long, and slow it down.
  const items = order.items.map((item) => Object.assign(new ours.Item(), item));
  return { ...order, address: Object.assign(new ours.Address(), order.address), items };
}

const orderParsers = { ...parsers('Order'), [BY_HAND]: (input: never) => byHand.parseOrder(input) ?? '' };
const profileByHand = (input: never): object | string => byHand.parseProfile(input) ?? '';

export const CASES = {
  'Flat object': {
    inputs: profiles,
    opposites: invalidProfiles,
    isValid: true,
    contenders: { ...parsers('Profile'), [BY_HAND]: profileByHand },
  },
  Order: { inputs: orders, opposites: invalidOrders, isValid: true, contenders: orderParsers },
  'Invalid order': { inputs: invalidOrders, opposites: orders, isValid: false, contenders: orderParsers },
  Webhook: { inputs: webhooks(), opposites: orders, isValid: true, contenders: parsers('Webhook') },
  'One email': {
    inputs: contacts,
    opposites: [{ email: 'nowhere' }],
    isValid: true,
    contenders: parsers('Contact'),
  },
  '10,000 items': listCase(10_000),
  '100,000 items': listCase(100_000),
  'Build flat': {
    inputs: profiles,
    opposites: invalidProfiles,
    isValid: true,
    contenders: {
      [OURS]: ({ id, name, city, age, active }: ours.Profile) => {
        const result = builderFor(ours.Profile, id, name).city(city).age(age).active(active).tryBuild();
        return result.ok ? result.value : '';
      },
      [UNCHECKED]: ({ id, name, city, age, active }: ours.Profile) =>
        Builder(stock.Profile).id(id).name(name).city(city).age(age).active(active).build(),
      [BY_HAND]: profileByHand,
    },
  },
  'Build order': {
    inputs: orders.map(partsOf),
    opposites: orders.map((order) => partsOf({ ...order, total: -1 })),
    isValid: true,
    contenders: {
      [OURS]: ({ id, customer, status, total, gift, address, items }: ours.Order) => {
        const result = builderFor(ours.Order, id, customer)
          .status(status)
          .total(total)
          .gift(gift)
          .address(address)
          .items(items)
          .tryBuild();
        return result.ok ? result.value : '';
      },
      [UNCHECKED]: ({ id, customer, status, total, gift, address, items }: ours.Order) =>
        Builder(stock.Order)
          .id(id)
          .customer(customer)
          .status(status)
          .total(total)
          .gift(gift)
          .address(address)
          .items(items)
          .build(),
    },
  },
} satisfies Record<string, Case>;
