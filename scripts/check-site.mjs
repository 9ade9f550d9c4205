// Uses the built site in headless Chromium, wide and narrow. It leaves screenshots in build/.
import { deepStrictEqual } from 'node:assert';
import { checkPages } from '../site/checks/pages.mjs';
import { checkPlayground } from '../site/checks/playground.mjs';
import { checkReference } from '../site/checks/reference.mjs';
import { inChromium } from './browser.mjs';
import { tsc } from './tools.mjs';

tsc('-p', 'site');

process.env.PORT = '0';
const { origin, server } = await import('../site/scripts/serve.mjs');

await inChromium({ width: 1280, height: 800 }, async (page) => {
  const complaints = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await page.context().route(
    (url) => url.origin !== origin,
    (route) => {
      complaints.push(`A request for ${route.request().url()}`);
      return route.abort();
    },
  );

  for (const check of [checkPlayground, checkReference, checkPages]) {
    const verdict = await check(page, origin);
    deepStrictEqual(complaints, []);
    console.log(`Site: ${verdict}`);
  }
}).finally(() => server.close());
