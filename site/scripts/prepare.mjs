// Installs the site's tools and builds the library, where they are missing or out of date.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, SITE } from './paths.mjs';

const changedAt = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isStale = (result, sources) => sources.some((source) => changedAt(source) > changedAt(result));
const under = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name));
const npm = (command, cwd) => execSync(`npm ${command}`, { cwd, stdio: 'inherit' });

const INSTALL = 'ci --ignore-scripts --no-audit --no-fund';

if (!existsSync(join(ROOT, 'node_modules'))) npm(INSTALL, ROOT);
if (isStale('site/node_modules/.package-lock.json', ['site/package-lock.json'])) npm(INSTALL, SITE);
// The build writes this manifest last.
if (isStale('dist/esm/package.json', ['index.ts', ...under('decorators'), ...under('src')]))
  npm('run --silent build', ROOT);
