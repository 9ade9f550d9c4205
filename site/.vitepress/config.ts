import { defineConfig, type MarkdownRenderer } from 'vitepress';
import { PAGES } from '../scripts/paths.mjs';
import { manualPages, referencePages } from './sidebar.js';

const manual = manualPages();

/** The manual's links are written for GitHub's anchors. */
function slugify(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
}

/** Vue would evaluate `{{ … }}` in inline code. */
function keepCodeLiteral({ renderer, utils }: MarkdownRenderer): void {
  renderer.rules.code_inline = (tokens, at) => `<code v-pre>${utils.escapeHtml(tokens[at].content)}</code>`;
}

export default defineConfig({
  title: 'builder-for',
  description: 'Bean Validation decorators, typed builders and payload parsing for TypeScript classes.',
  srcDir: PAGES,
  cacheDir: 'build/cache',
  // Or the browser asks for a favicon that is not there.
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  markdown: { anchor: { slugify }, config: keepCodeLiteral },
  // The search index is large, and is loaded only for a search.
  vite: { build: { chunkSizeWarningLimit: 1500 } },
  themeConfig: {
    search: { provider: 'local' },
    nav: [
      { text: 'Manual', link: manual[0].link, activeMatch: '^/docs/' },
      { text: 'Reference', link: '/reference/', activeMatch: '^/reference/' },
      { text: 'Playground', link: '/playground' },
    ],
    sidebar: {
      '/': [{ text: 'Manual', items: [{ text: 'Overview', link: '/' }, ...manual] }],
      '/reference/': [{ text: 'Reference', link: '/reference/', items: referencePages() }],
    },
  },
  transformPageData({ relativePath, frontmatter }) {
    // An export's page is not in the sidebar, so it has no neighbours.
    if (relativePath.startsWith('reference/')) Object.assign(frontmatter, { prev: false, next: false });
  },
});
