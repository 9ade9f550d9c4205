import { toPlain } from 'builder-for';
import { arbitraryFor, fixtureFor, invalidPayloadsFor } from 'builder-for/fixtures';
import fc from 'fast-check';
import { Order } from '../../samples/shop/model';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { serve } from '../support/programs.js';

const order = {
  email: 'bob@example.com',
  address: { street: '2 High Street', zip: '54321' },
  items: [{ sku: 'TEA-002', quantity: 3 }, { sku: 'CUP-001' }],
};

let shop;
beforeAll(async () => (shop = await serve('build/samples/shop/main.js')));
afterAll(() => shop.stop());

test('an order is posted, saved, loaded, patched and loaded again', async () => {
  const posted = await shop.send('POST', '/orders', { ...order, id: 1, state: 'shipped' });
  expect(posted).toMatchObject({ status: 201, body: { ...order, id: 2, state: 'open' } });
  expect((await shop.send('GET', '/orders/2')).body).toEqual(posted.body);

  const changes = { note: 'Ring twice', items: [{ sku: 'POT-009', quantity: 1 }] };
  expect((await shop.send('PATCH', '/orders/2', changes)).status).toBe(200);
  expect((await shop.send('GET', '/orders/2')).body).toMatchObject({ ...order, ...changes });
  expect((await shop.send('GET', '/orders/1')).body).toMatchObject({
    email: 'ada@example.com',
    items: [{ quantity: 2 }],
  });
});

test("sending an order's items back keeps their rows", async () => {
  const { body: posted } = await shop.send('POST', '/orders', order);
  const [first, second] = posted.items;
  const path = `/orders/${posted.id}`;
  await shop.send('PATCH', path, { items: [first, { id: second.id, quantity: 7 }, { sku: 'POT-009' }] });
  const { body } = await shop.send('GET', path);
  expect(body.items).toEqual([
    first,
    { ...second, quantity: 7 },
    { id: second.id + 1, sku: 'POT-009', quantity: 1 },
  ]);
  expect((await shop.send('PATCH', path, { items: [{ id: 1 }] })).body.errors).toMatchObject([
    { pointer: '#/items/0/id' },
  ]);
});

test('bad requests get problem details', async () => {
  const posted = await shop.send(
    'POST',
    '/orders',
    { ...order, items: [{ sku: 'tea' }] },
    { 'accept-language': 'de' },
  );
  expect(posted.body.errors).toMatchObject([
    { pointer: '#/items/0/sku', detail: expect.stringContaining('Muster') },
  ]);
  expect((await shop.send('PATCH', '/orders/1', { email: null })).body.errors).toMatchObject([
    { pointer: '#/email' },
  ]);
  expect((await shop.send('GET', '/orders/99')).status).toBe(404);
});

test('the OpenAPI document describes what it serves', async () => {
  const { body: document } = await shop.send('GET', '/openapi.json');
  const { schema } = document.paths['/orders/{id}'].get.responses[200].content['application/json'];
  const check = addFormats(new Ajv2020({ strict: false })).compile({
    ...schema,
    components: document.components,
  });
  const { body } = await shop.send('GET', '/orders/1');
  expect([document.openapi, check(body), check({ ...body, items: [] })]).toEqual(['3.1.0', true, false]);
});

test.each(invalidPayloadsFor(Order))(
  'a payload that breaks $constraint at $path gets a 400 there',
  async ({ payload, path, constraint }) => {
    const pointer = `#/${path.replace(/[.[]/g, '/').replaceAll(']', '')}`;
    const { status, body } = await shop.send('POST', '/orders', payload);
    expect([status, body.errors]).toEqual([
      400,
      expect.arrayContaining([expect.objectContaining({ pointer, constraint })]),
    ]);
  },
);

test('each fixture is stored and read back equal', async () => {
  for (const each of [
    fixtureFor(Order).build(),
    ...fc.sample(arbitraryFor(Order), { seed: 1, numRuns: 30 }),
  ]) {
    const sent = JSON.parse(JSON.stringify(toPlain(each)));
    const { body: posted } = await shop.send('POST', '/orders', sent);
    expect((await shop.send('GET', `/orders/${posted.id}`)).body).toMatchObject(sent);
  }
});
