import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DefaultTheme } from 'vitepress';
import { PAGES } from '../scripts/paths.mjs';
import { SUBPATHS } from '../scripts/subpaths.mjs';

const read = (page: string): string => readFileSync(join(PAGES, page), 'utf8');

/** The pages in the order of the README's table, and then any that it leaves out. */
export function manualPages(): DefaultTheme.NavItemWithLink[] {
  const rows = read('index.md').matchAll(/^\| \[(.+?)\]\((docs\/[\w-]+\.md)\)/gm);
  const titles = new Map([...rows].map(([, title, page]) => [page, title]));
  for (const file of readdirSync(join(PAGES, 'docs')).filter((name) => name.endsWith('.md'))) {
    const page = `docs/${file}`;
    if (!titles.has(page)) titles.set(page, /^# (.+)/m.exec(read(page))?.[1] ?? file);
  }
  return [...titles].map(([page, text]) => ({ text, link: `/${page}` }));
}

export function referencePages(): DefaultTheme.NavItemWithLink[] {
  return SUBPATHS.map(({ name }) => ({ text: name, link: `/reference/${name}/` }));
}
