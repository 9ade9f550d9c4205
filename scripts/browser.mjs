import { chromium } from 'playwright-core';
import { run } from './tools.mjs';

/** Runs the action on a page of headless Chromium. */
export async function inChromium(viewport, action) {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? run('which', ['chromium']).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  });
  try {
    return await action(await browser.newPage({ viewport }));
  } finally {
    await browser.close();
  }
}
