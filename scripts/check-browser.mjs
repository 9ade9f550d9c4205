// Fills in the sample form in headless Chromium, under its Content Security Policy.
// It leaves a screenshot in build/form.png.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import { run } from './tools.mjs';

process.env.PORT = '0';
const { server } = await import('../samples/form/serve.mjs');
if (!server.listening) await once(server, 'listening');

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? run('which', ['chromium']).trim(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
});
try {
  const page = await browser.newPage({ viewport: { width: 860, height: 400 } });
  const complaints = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  await page.exposeFunction('complain', (text) => complaints.push(text));
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (e) => complain(e.violatedDirective))",
  );
  const response = await page.goto(`http://127.0.0.1:${server.address().port}/`);
  strictEqual(response.headers()['content-security-policy'], "default-src 'self'");

  async function submit(values) {
    for (const [name, value] of Object.entries(values)) await page.fill(`#${name}`, value);
    await page.click('button');
    return page.locator('.problem, output').allTextContents();
  }

  deepStrictEqual(await submit({ name: 'A', email: 'ada@', age: '1,5' }), [
    'length must be between 2 and 40',
    'must be a well-formed email address',
    'must be a number without a comma',
    'must be accepted',
    '',
  ]);
  await page.screenshot({ path: 'build/form.png' });

  await page.check('#terms');
  deepStrictEqual(await submit({ name: '<b>Ada</b>', email: 'ada@example.com', age: '' }), [
    '',
    '',
    '',
    '',
    'Welcome, <b>Ada</b>.',
  ]);
  deepStrictEqual(complaints, []);
  console.log('Browser: the form works under its policy');
} finally {
  await browser.close();
  server.close();
}
