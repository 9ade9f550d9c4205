// Serves the built site to this machine only.
import { once } from 'node:events';
import express from 'express';
import { OUTPUT } from './paths.mjs';

export const server = express()
  .use(express.static(OUTPUT))
  .use((_request, response) => response.status(404).sendFile('404.html', { root: OUTPUT }))
  .listen(process.env.PORT ?? 4173, '127.0.0.1');
await once(server, 'listening');

export const origin = `http://127.0.0.1:${server.address().port}`;
console.log(`The site is at ${origin}/`);
