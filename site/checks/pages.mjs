import { deepStrictEqual, ok } from 'node:assert';
import { readdirSync } from 'node:fs';
import { assertFits, onNarrowScreen } from './narrow.mjs';

export async function checkPages(page, origin) {
  const downloads = [];
  page.on('request', (request) => downloads.push(request.url()));
  await page.goto(origin);
  await page.locator('.VPSidebar .is-active').waitFor();
  await page.screenshot({ path: 'build/site-home.png', animations: 'disabled' });

  const manual = readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `/docs/${file.replace(/md$/, 'html')}`);
  const links = await page.locator('.VPSidebar a').evaluateAll((all) => all.map(({ pathname }) => pathname));
  deepStrictEqual(links.sort(), ['/', ...manual].sort());

  for (const [words, path] of [
    ['property tests', '/docs/fixtures.html'],
    ['tryParseAsync', '/reference/builder-for/functions/tryParseAsync.html'],
  ]) {
    await page.click('#local-search button');
    await page.fill('#localsearch-input', words);
    await page.locator(`.VPLocalSearchBox a[href^="${path}"]`).first().click();
    await page.waitForURL(({ pathname }) => pathname === path);
  }
  await page.getByRole('heading', { level: 1, name: 'tryParseAsync' }).waitFor();
  await page.screenshot({ path: 'build/site-reference.png' });

  await onNarrowScreen(page, async () => {
    const reference = ['', 'builder-for/', 'builder-for/classes/ConstraintViolationError.html'];
    for (const path of [...manual, ...reference.map((name) => `/reference/${name}`), '/']) {
      await page.goto(origin + path);
      await assertFits(page);
    }
    await page.screenshot({ path: 'build/site-home-narrow.png' });
  });
  ok(!downloads.some((url) => url.includes('/workers/')), 'Only the playground loads the compiler');
  return `search finds pages, and all ${manual.length} of the manual are listed and fit a narrow screen`;
}
