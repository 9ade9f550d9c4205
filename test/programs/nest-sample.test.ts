import { serve } from '../support/programs.js';

let sample;
beforeAll(async () => (sample = await serve('build/samples/nest/main.js')));
afterAll(() => sample.stop());

const answer = async (...request) => (await sample.send(...request)).body;
const create = () =>
  answer('POST', '/orders', {
    id: 99,
    email: ' ada@example.org',
    lines: [{ sku: 'TEA-001' }, { sku: 'CUP-001' }],
  });
const stored = async ({ id }) => (await answer('GET', '/orders')).find((order) => order.id === id);

test('an order is stored and listed', async () => {
  const order = await create();
  expect(order).toEqual({
    id: 1,
    state: 'open',
    email: 'ada@example.org',
    receipt_name: null,
    lines: [
      { id: 1, sku: 'TEA-001', quantity: 1 },
      { id: 2, sku: 'CUP-001', quantity: 1 },
    ],
  });
  expect(await stored(order)).toEqual(order);
  expect(await answer('GET', '/orders?state=shipped')).toEqual([]);
  expect((await answer('GET', '/orders?page_size=0')).message).toEqual([
    'page_size must be between 1 and 100',
  ]);
});

test('a patch changes, adds and drops lines, and a bad one stores nothing', async () => {
  const order = await create();
  const [kept] = order.lines;
  const patch = (body, headers?) => sample.send('PATCH', `/orders/${order.id}`, body, headers);
  expect(await patch({ state: 'shipped', lines: [] }, { 'accept-language': 'de' })).toMatchObject({
    status: 400,
    body: { message: ['lines darf nicht leer sein'] },
  });
  expect(await stored(order)).toEqual(order);

  await patch({ lines: [{ id: kept.id, quantity: 3 }, { sku: 'POT-001' }] });
  expect((await stored(order)).lines).toEqual([
    { ...kept, quantity: 3 },
    { id: expect.any(Number), sku: 'POT-001', quantity: 1 },
  ]);
});

test('a receipt is checked, and its bytes are in no response', async () => {
  const order = await create();
  const attach = (size) => {
    const form = new FormData();
    form.append('name', 'May');
    form.append('scan', new File([Buffer.alloc(size)], 'may.pdf', { type: 'application/pdf' }));
    return answer('POST', `/orders/${order.id}/receipt`, form);
  };
  expect((await attach(100_001)).message).toEqual(['scan must have at most 100000 bytes']);
  expect(await attach(10)).toEqual({ ...order, receipt_name: 'May' });
});
