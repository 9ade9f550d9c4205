// Gathers the pages, and writes the site to build/site.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vitepress';
import { OUTPUT, PAGES, ROOT, SITE } from './paths.mjs';
import { writeReference } from './reference.mjs';
import { writeWorkers } from './workers.mjs';

rmSync(PAGES, { recursive: true, force: true });
cpSync(join(ROOT, 'docs'), join(PAGES, 'docs'), { recursive: true });
cpSync(join(ROOT, 'README.md'), join(PAGES, 'index.md'));
await writeReference(join(PAGES, 'reference'));
cpSync(join(SITE, 'playground/index.md'), join(PAGES, 'playground.md'));
await writeWorkers(join(PAGES, 'public/workers'));
await build(SITE, { outDir: OUTPUT });
