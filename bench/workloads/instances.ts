/** Workloads on instances: validating, writing, building and copying. */
import { type } from 'arktype';
import { applyPatch, builderFor, parse, toBuilder, toPlain, validate, type Result } from 'builder-for';
import { Builder } from 'builder-pattern';
import { instanceToPlain } from 'class-transformer';
import { validateSync } from 'class-validator';
import { OURS, UNCHECKED, type Contender } from '../cases.js';
import * as ours from '../contenders/builder-for.js';
import { orders, profiles, webhooks } from '../inputs.js';
import { Invoice, INVOICES, Line, Seat, Ticket, TICKETS } from './entities.js';
import { BODIES } from './requests.js';
import { mixed, type Workload } from './workload.js';

const account = type({ id: 'number.integer', login: '1 <= string <= 80' });
const GRAPHS = [
  {
    made: orders.map((order) => parse(ours.Order, order)),
    fault: { customer: '' },
    arktype: type({
      id: 'number.integer > 0',
      customer: '3 <= string <= 80',
      status: "'open' | 'paid' | 'shipped'",
      total: 'number >= 0',
      gift: 'boolean',
      address: { street: '1 <= string <= 80', city: '1 <= string <= 80', zip: /^\d{5}$/ },
      items: type({ sku: '3 <= string <= 20', quantity: '1 <= number.integer <= 99', price: 'number >= 0' })
        .array()
        .atLeastLength(1)
        .atMostLength(50),
    }),
  },
  {
    made: webhooks().map((webhook) => parse(ours.Webhook, webhook)),
    fault: { action: '' },
    arktype: type({
      action: '1 <= string <= 40',
      issue: {
        number: 'number.integer',
        title: '1 <= string <= 256',
        user: account,
        assignees: account.array(),
      },
      repository: { full_name: '3 <= string <= 140', private: 'boolean', owner: account },
      sender: account,
    }),
  },
  {
    made: profiles.map((profile) => parse(ours.Profile, profile)),
    fault: { name: '' },
    arktype: type({
      id: 'number.integer > 0',
      name: '3 <= string <= 80',
      city: '1 <= string <= 80',
      age: '18 <= number.integer <= 120',
      active: 'boolean',
    }),
  },
];

/** builder-pattern calls a constructor without arguments. */
const bare = <T>(type: new (...args: never[]) => T): new () => T => type;
const outcome = (result: Result<object>): object | string => (result.ok ? result.value : '');
const invoices = INVOICES.inputs.map((input) => parse(Invoice, input));
const tickets = TICKETS.inputs.map((input) => parse(Ticket, input));
const spoilt = (made: object, fault: object): object =>
  Object.assign(Object.create(Object.getPrototypeOf(made)), made, fault);

const building = (inputs: object[], checked: Contender, unchecked: Contender) => ({
  inputs,
  opposites: [spoilt(inputs[0], { id: 'one' })],
  contenders: { [OURS]: checked, [UNCHECKED]: unchecked },
});

const BY_ASSIGNING = '`Object.assign` and `validateSync`';

/** Each call changes the note, so that neither contender finds its work done. */
const patching = (inputs: object[]) => {
  let count = 0;
  const patch = (): object => ({ note: count++ % 3 ? 'Paid' : 'Sent' });
  const ours: Contender = (made) => {
    try {
      return applyPatch(made as object, patch());
    } catch {
      return '';
    }
  };
  const stock: Contender = (made) =>
    validateSync(Object.assign(made as object, patch())).length > 0 ? '' : made;
  return {
    inputs,
    opposites: [spoilt(inputs[0], { id: 'one' })],
    contenders: { [OURS]: ours, [BY_ASSIGNING]: stock },
  };
};

export const ON_INSTANCES: Workload[] = [
  {
    title: '`validate` on a valid graph',
    ratio: [OURS, 'ArkType'],
    target: { most: 2 },
    ...mixed(
      GRAPHS.map(({ made, fault, arktype }) => ({
        inputs: made,
        opposites: [spoilt(made[0], fault)],
        contenders: {
          [OURS]: (input) => validate(input)[0]?.message ?? input,
          ArkType: (input) => (arktype(input) instanceof type.errors ? '' : input),
        },
      })),
    ),
  },
  {
    title: '`toPlain`',
    ratio: ['`instanceToPlain`', OURS],
    target: { least: 25 },
    ...mixed(
      [GRAPHS[0].made, invoices, BODIES[1].inputs.map((input) => parse(BODIES[1].type, input))].map(
        (inputs) => ({
          inputs,
          opposites: [],
          contenders: {
            [OURS]: (input) => toPlain(input as object),
            '`instanceToPlain`': (input) => instanceToPlain(input),
          },
        }),
      ),
    ),
  },
  {
    title: 'Build with `add`, nested builders and `inverse`',
    ratio: [OURS, UNCHECKED],
    target: { most: 3 },
    ...mixed([
      building(
        invoices,
        ({ id, email, issuedAt, dueAt, lines }: Invoice) => {
          const builder = builderFor(Invoice, id, email).issuedAt(issuedAt).dueAt(dueAt);
          for (const { sku, quantity } of lines)
            builder.add('lines', builderFor(Line, sku).quantity(quantity));
          return outcome(builder.tryBuild());
        },
        ({ id, email, issuedAt, dueAt, lines }: Invoice) =>
          Builder(bare(Invoice))
            .id(id)
            .email(email)
            .issuedAt(issuedAt)
            .dueAt(dueAt)
            .lines(lines.map(({ sku, quantity }) => Builder(bare(Line)).sku(sku).quantity(quantity).build()))
            .build(),
      ),
      building(
        tickets,
        ({ id, buyer, soldAt, showAt, seats }: Ticket) => {
          const builder = builderFor(Ticket, id, buyer).soldAt(soldAt).showAt(showAt);
          for (const { row, number } of seats) builder.add('seats', builderFor(Seat).row(row).number(number));
          return outcome(builder.tryBuild());
        },
        ({ id, buyer, soldAt, showAt, seats }: Ticket) =>
          Builder(bare(Ticket))
            .id(id)
            .buyer(buyer)
            .soldAt(soldAt)
            .showAt(showAt)
            .seats(seats.map(({ row, number }) => Builder(Seat).row(row).number(number).build()))
            .build(),
      ),
    ]),
  },
  {
    title: '`toBuilder`, one change, three children',
    ratio: [OURS, UNCHECKED],
    target: { most: 2 },
    ...mixed([
      {
        ...building(
          GRAPHS[0].made,
          (order: ours.Order) => outcome(toBuilder(order).status('paid').tryBuild()),
          (order: ours.Order) => Builder(bare(ours.Order), order).status('paid').build(),
        ),
      },
      {
        ...building(
          GRAPHS[1].made,
          (hook: ours.Webhook) => outcome(toBuilder(hook).action('edited').tryBuild()),
          (hook: ours.Webhook) => Builder(ours.Webhook, hook).action('edited').build(),
        ),
        opposites: [],
      },
    ]),
  },
  {
    title: '`toBuilder`, where the three children point back and so are copied too',
    ratio: [OURS, UNCHECKED],
    target: { most: 5 },
    ...mixed([
      building(
        invoices,
        (invoice: Invoice) => outcome(toBuilder(invoice).note('Paid').tryBuild()),
        (invoice: Invoice) => Builder(bare(Invoice), invoice).note('Paid').build(),
      ),
      building(
        tickets,
        (ticket: Ticket) => outcome(toBuilder(ticket).note('Paid').tryBuild()),
        (ticket: Ticket) => Builder(bare(Ticket), ticket).note('Paid').build(),
      ),
    ]),
  },
  {
    title: '`applyPatch` of one key, on those objects',
    ratio: [BY_ASSIGNING, OURS],
    target: { least: 15 },
    ...mixed([
      patching(INVOICES.inputs.map((input) => parse(Invoice, input))),
      patching(TICKETS.inputs.map((input) => parse(Ticket, input))),
    ]),
  },
];
