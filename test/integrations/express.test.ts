import { once } from 'node:events';
import { builderFor, Integer, Length, Positive, Required, Typed } from 'builder-for';
import { parseRequest, problemHandler } from 'builder-for/express';
import 'builder-for/locales/de';
import { Transform } from 'class-transformer';
import express from 'express';
import express4 from 'express-4';

class Key {
  @Required() @Integer() id;
}
class Flags {
  @Typed(Boolean) dry = false;
}
class Book {
  @Required() @Length(2) title;
  @Positive() pages = 1;
}

const echo = ({ params, query, body }, response) =>
  response.json({ params, query, body, isBook: body instanceof Book });
const app = express()
  .use(express.json(), express.urlencoded(), express.raw())
  .put('/books/:id', parseRequest({ params: Key, query: Flags, body: Book }, { unknown: 'reject' }), echo)
  .patch('/books', parseRequest({ patch: Book }), echo)
  .post('/broken', () => builderFor(Book).build())
  .use(problemHandler());

let server;
beforeAll(() => once((server = app.listen(0, '127.0.0.1')), 'listening'));
afterAll(() => server.close());

async function send(method, path, body, headers = {}) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, {
    method,
    body,
    headers: { 'content-type': 'application/json', ...headers },
  });
  return {
    status: response.status,
    headers: Object.fromEntries(response.headers),
    json: await response.json(),
  };
}

test.each([
  ['application/json', '{"title":"Emma","pages":2}'],
  ['application/x-www-form-urlencoded', 'title=Emma&pages=2'],
  ['application/octet-stream', Buffer.from('{"title":"Emma","pages":2}', 'utf16le')],
])('the handler gets instances from %s', async (type, body) => {
  const { json } = await send('PUT', '/books/7?dry=1', body, { 'content-type': type });
  expect(json).toEqual({
    params: { id: 7 },
    query: { dry: true },
    body: { title: 'Emma', pages: 2 },
    isBook: true,
  });
});

test("every part's violations are answered at once, in the client's language", async () => {
  const answer = await send('PUT', '/books/x?other=1', '{"title":"Emma","pages":"2"}', {
    'accept-language': 'de',
  });
  expect(answer).toMatchObject({
    status: 400,
    headers: {
      'content-type': expect.stringContaining('application/problem+json'),
      'content-language': 'de',
    },
    json: {
      status: 400,
      errors: [
        { in: 'params', pointer: '#/id', detail: 'muss eine Zahl sein' },
        { in: 'query', pointer: '#/other', detail: 'ist nicht erlaubt' },
        { in: 'body', pointer: '#/pages', constraint: 'Type' },
      ],
    },
  });
});

test('a patch holds only what was sent', async () => {
  expect((await send('PATCH', '/books', '{"pages":3}')).json.body).toEqual({ pages: 3 });
});

test('a missing or broken body is a problem that does not quote it', async () => {
  expect(
    (await send('PUT', '/books/1', 'secret', { 'content-type': 'text/plain' })).json.errors,
  ).toMatchObject([{ pointer: '#', constraint: 'Type' }]);
  const { status, json } = await send('PUT', '/books/1', '{"title": secret}');
  expect([status, json.errors]).toEqual([
    400,
    [{ in: 'body', pointer: '#', detail: 'is not valid JSON', constraint: 'Json' }],
  ]);
});

test("a handler's own violations are a 422", async () => {
  expect(await send('POST', '/broken')).toMatchObject({
    status: 422,
    json: { errors: [{ pointer: '#/title' }] },
  });
});

test.each([
  ['/broken', '{}', 422, 'darf nicht null sein'],
  ['/broken', '{', 400, 'ist kein gültiges JSON'],
])("problemHandler answers %s with %s in the client's language", async (path, body, status, detail) => {
  expect(await send('POST', path, body, { 'accept-language': 'de' })).toMatchObject({
    status,
    headers: { 'content-language': 'de' },
    json: { errors: [{ detail }] },
  });
});

test('a mistyped part is refused at start-up', () => {
  expect(() => parseRequest({ bdy: Book })).toThrow("parseRequest takes 'params', 'query'");
});

describe.each([
  ['Express 5', express],
  ['Express 4', express4],
])('%s', (_name, framework) => {
  class Search {
    @Typed([String]) t;
    @Typed(String) q;
  }
  Transform(() => {
    throw new RangeError('mine');
  })(Search.prototype, 'q');

  const get = async (query) => {
    const own = framework()
      .get('/', parseRequest({ query: Search }), echo)
      .use((error, _request, response, next) =>
        error instanceof RangeError ? response.json(error.message) : next(error),
      )
      .listen(0, '127.0.0.1');
    await once(own, 'listening');
    const response = await fetch(`http://127.0.0.1:${own.address().port}/?${query}`);
    return response.json().finally(() => own.close());
  };

  test('reads a list from keys with brackets', async () => {
    expect([(await get('t[]=a&t[]=b')).query, (await get('t[]=a')).query]).toEqual([
      { t: ['a', 'b'] },
      { t: ['a'] },
    ]);
  });

  test('passes what a transform throws to next', async () => {
    expect(await get('q=a')).toBe('mine');
  });
});
