import { compiled, node, serve } from '../support/programs.js';

const order = { name: ' Ada ', lines: [{ quantity: 1 }] };
const USUAL = { whitelist: true, transform: true };

function bothPipes(options) {
  const servers = {};
  beforeAll(async () => {
    const app = compiled('nest/app');
    [servers.stock, servers.ours] = await Promise.all(
      ['stock', 'ours'].map((pipe) => serve(app, pipe, JSON.stringify(options))),
    );
  });
  afterAll(() => Object.values(servers).forEach(({ stop }) => stop()));
  return (...request) => Promise.all([servers.stock.send(...request), servers.ours.send(...request)]);
}

describe('with the usual options', () => {
  const send = bothPipes(USUAL);

  test.each([
    [201, 'POST', '/orders', { ...order, extra: 1 }],
    [400, 'POST', '/orders', { name: '!', email: 'x', lines: [{ quantity: 0 }, { quantity: 1.5 }] }],
    [200, 'GET', '/orders', undefined],
    [200, 'GET', '/orders?size=5', undefined],
    [400, 'GET', '/orders?size=51', undefined],
    [200, 'GET', '/orders/7?full=true', undefined],
    [201, 'POST', '/lines', [{ quantity: 1 }]],
    [201, 'POST', '/articles', { title: 'Tea', tags: [{ label: 'a' }] }],
    [400, 'POST', '/articles', { title: 'T', words: 0, tags: [{ label: ' ' }] }],
    [200, 'PATCH', '/articles', { words: 0 }],
    [400, 'PATCH', '/articles', { title: 'T', tags: [{}] }],
  ])('both pipes answer %i alike to %s %s %j', async (status, ...request) => {
    const [stock, ours] = await send(...request);
    expect(stock.status).toBe(status);
    expect(ours).toEqual(stock);
  });

  test('ours says one thing about a missing value', async () => {
    const [stock, ours] = await send('POST', '/orders', { lines: [] });
    expect([stock.body.message.length, ours.body.message]).toEqual([3, ['name must be a string']]);
  });

  test('ours names the element of a list', async () => {
    const [, ours] = await send('POST', '/lines', [{ quantity: 1 }, { quantity: 'x' }]);
    expect(ours.body).toEqual({
      statusCode: 400,
      error: 'Bad Request',
      message: ['1.quantity must be an integer number'],
    });
  });

  test.each([
    ['POST', '/orders', { ...order, lines: [[]] }],
    ['GET', '/orders/7?full=banana', undefined],
  ])('only ours refuses %s %s %j', async (...request) => {
    const [stock, ours] = await send(...request);
    expect([stock.status < 300, ours.status]).toEqual([true, 400]);
  });
});

describe('without whitelist', () => {
  const send = bothPipes({ transform: true });

  test('a class without rules gets its defaults and keeps what was sent', async () => {
    const [stock, ours] = await send('POST', '/preferences', { size: 1 });
    expect(ours).toEqual(stock);
    expect(ours.body).toEqual({ type: 'Preferences', value: { theme: 'light', size: 1 } });
  });
});

describe.each([
  [
    { forbidNonWhitelisted: true },
    400,
    { ...order, extra: 1, email: 'x', lines: [{ quantity: 1, more: 1 }] },
  ],
  [{ groups: ['admin'], whitelist: undefined }, 400, { ...order, name: 'x', rank: 0.5 }],
  [{ ownErrors: true }, 422, { ...order, email: 'x', lines: [{ quantity: 0 }] }],
])('with %j', (options, status, body) => {
  const send = bothPipes({ ...USUAL, ...options });

  test('both pipes answer alike', async () => {
    const [stock, ours] = await send('POST', '/orders', body);
    expect(stock.status).toBe(status);
    expect(ours).toEqual(stock);
  });
});

test.each([{ skipMissingProperties: true }, { transform: false }, { whitelst: true }])(
  '%j is refused at start-up',
  (options) => {
    const { status, stderr } = node(compiled('nest/app'), 'ours', JSON.stringify(options));
    expect(status).toBe(1);
    expect(stderr).toContain(`cannot honour this value of '${Object.keys(options)[0]}'`);
  },
);
