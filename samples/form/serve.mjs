// Serves the form on loopback, under a policy that forbids `eval` and inline code.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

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

export const server = createServer((request, response) => {
  const [type, body] = files.get(request.url) ?? ['text/plain', ''];
  response.writeHead(body ? 200 : 404, {
    'Content-Type': `${type}; charset=utf-8`,
    'Content-Security-Policy': "default-src 'self'",
  });
  response.end(body);
}).listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`The form is at http://127.0.0.1:${server.address().port}/`);
});
