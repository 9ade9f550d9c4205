import { compiled, node, serve } from '../support/programs.js';

test('over generated classes, options and inputs, the compatible pipe does what the stock one does', () => {
  const run = (...flags) => JSON.parse(node(...flags, 'test/programs/nest/compat-differential.mjs').stdout);
  for (const { accepted, refused, differences } of [run(), run('--disallow-code-generation-from-strings')]) {
    expect(differences).toEqual([]);
    expect(Math.min(accepted, refused)).toBeGreaterThan(1000);
  }
});

describe('in an application that has begun to move', () => {
  let app;
  beforeAll(async () => (app = await serve(compiled('nest/compat-app'))));
  afterAll(() => app.stop());

  test('a class of class-validator keeps its undecorated fields, as without whitelist', async () => {
    expect((await app.send('POST', '/stock', { name: 'a', extra: 1 })).body).toEqual({ name: 'a', extra: 1 });
  });

  test('a class that leads to one of ours is read by parse, with its options', async () => {
    expect((await app.send('POST', '/mixed', { line: { sku_code: 'tea' }, extra: 1 })).body).toEqual({
      line: { skuCode: 'TEA' },
    });
    expect((await app.send('POST', '/mixed', { line: {} })).body).toEqual({
      statusCode: 400,
      error: 'Bad Request',
      message: ['line.sku_code must not be null'],
    });
  });

  test('@ListBody is read by either of our pipes, and refuses to go unchecked', async () => {
    expect((await app.send('POST', '/list', [{ sku_code: 'a' }])).body).toEqual([{ skuCode: 'A' }]);
    expect((await app.send('POST', '/list', [{ sku_code: 'a' }, {}])).body.message).toEqual([
      '1.sku_code must not be null',
    ]);
    expect((await app.send('POST', '/list', {})).body.message).toEqual(['body must be an array']);
    expect((await app.send('POST', '/strict-list', [{}])).body.message).toEqual([
      '0.skuCode must not be null',
    ]);
    expect((await app.send('POST', '/unchecked-list', [{}])).status).toBe(500);
  });

  test('Nest can make the pipe itself, and primitives are left to other pipes', async () => {
    expect((await app.send('POST', '/injected', {})).body.message).toEqual(['name must be a string']);
    expect((await app.send('GET', '/page')).body).toEqual({ size: 20 });
  });
});
