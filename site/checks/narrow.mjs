import { strictEqual } from 'node:assert';

const WIDTH = 375;

export async function onNarrowScreen(page, action) {
  const viewport = page.viewportSize();
  await page.setViewportSize({ width: WIDTH, height: 740 });
  await action();
  await page.setViewportSize(viewport);
}

export async function assertFits(page) {
  const width = await page.evaluate('document.documentElement.scrollWidth');
  strictEqual(width, WIDTH, `${page.url()} is ${width} px wide`);
}
