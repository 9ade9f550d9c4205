// Serves the form on loopback, under a policy that forbids `eval` and inline code.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { welcome } from '../../build/samples/form/welcome.js';

const here = (name) => join(import.meta.dirname, name);
const [script] = buildSync({
  entryPoints: [here('form.ts')],
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
}).outputFiles;

const files = new Map([
  ['/', ['text/html', readFileSync(here('index.html'))]],
  ['/style.css', ['text/css', readFileSync(here('style.css'))]],
  ['/form.js', ['text/javascript', script.contents]],
]);

async function answer(request) {
  const { method, url, headers } = request;
  if (method === 'POST' && url === '/sign-ups') {
    return welcome(new Request('http://localhost/', { method, headers, body: request, duplex: 'half' }));
  }
  const [type, body] = files.get(url) ?? ['text/plain', ''];
  return new Response(body, {
    status: body ? 200 : 404,
    headers: { 'Content-Type': `${type}; charset=utf-8` },
  });
}

export const server = createServer(async (request, response) => {
  const reply = await answer(request);
  response.writeHead(reply.status, {
    ...Object.fromEntries(reply.headers),
    'Content-Security-Policy': "default-src 'self'",
  });
  response.end(await reply.text());
}).listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`The form is at http://127.0.0.1:${server.address().port}/`);
});
