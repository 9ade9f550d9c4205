// Fills in the sample form in headless Chromium, under its Content Security Policy, and sends it
// with a file. Then opens the NestJS sample's Swagger UI. It leaves screenshots in build/.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { inChromium } from './browser.mjs';

process.env.PORT = '0';
const { server } = await import('../samples/form/serve.mjs');
if (!server.listening) await once(server, 'listening');

await inChromium({ width: 860, height: 520 }, async (page) => {
  const complaints = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  await page.exposeFunction('complain', (text) => complaints.push(text));
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (e) => complain(e.violatedDirective))",
  );
  const response = await page.goto(`http://127.0.0.1:${server.address().port}/`);
  strictEqual(response.headers()['content-security-policy'], "default-src 'self'");

  async function submit(values, file) {
    for (const [name, value] of Object.entries(values)) await page.fill(`#${name}`, value);
    await page.setInputFiles('#picture', file ? { ...file, buffer: Buffer.alloc(1234) } : []);
    await page.click('button');
    return page.locator('.problem:not(:empty)').allTextContents();
  }
  const answer = () => page.locator('output:not(:empty)').textContent();

  deepStrictEqual(
    await submit({ name: 'A', email: 'ada@', age: '1,5' }, { name: 'a.txt', mimeType: 'text/plain' }),
    [
      'length must be between 2 and 40',
      'must be a well-formed email address',
      'must be a number without a comma',
      'must be a file of type image/*',
      'must be accepted',
    ],
  );
  await page.screenshot({ path: 'build/form.png' });

  await page.check('#terms');
  deepStrictEqual(await submit({ name: '<b>Ada</b>', email: 'ada@example.com', age: '' }), []);
  strictEqual(await answer(), 'Welcome, <b>Ada</b>.');
  deepStrictEqual(
    await submit({ name: ' Ada ', city: 'Köln' }, { name: 'ada.png', mimeType: 'image/png' }),
    [],
  );
  strictEqual(await answer(), 'Welcome, Ada from Köln. Your ada.png has 1234 bytes.');
  deepStrictEqual(complaints, []);
}).finally(() => server.close());
console.log('Browser: the form works under its policy, and its file arrives');

const nest = spawn(process.execPath, ['build/samples/nest/main.js'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const announcement = once(nest.stdout, 'data');
await inChromium({ width: 1000, height: 1100 }, async (page) => {
  const [address] = /http\S+/.exec(await announcement);
  await page.goto(address);
  await page.click('.opblock-post .opblock-summary');
  await page.click('.opblock-post .opblock-section-request-body [data-name=model]');
  const model = await page.locator('.opblock-section-request-body .model-box').first().innerText();
  await page.screenshot({ path: 'build/swagger.png' });
  for (const expected of ['email*', '$email', 'lines*', 'minItems: 1'])
    ok(model.includes(expected), `${expected} in ${model}`);
}).finally(() => nest.kill());
console.log('Browser: Swagger UI shows the constraints');
