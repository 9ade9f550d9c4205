// Fills in the sample form in headless Chromium, under its Content Security Policy, and sends it
// with a file. It leaves a screenshot in build/form.png.
import { deepStrictEqual, strictEqual } from 'node:assert';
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
