import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './paths.mjs';

const { name, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

function expand([path, entry]) {
  const types = entry.types ?? entry.default?.types;
  if (!types) return [];
  const source = join(ROOT, types.replace('dist/cjs/', '').replace('.d.ts', '.ts'));
  const stems = path.includes('*') ? readdirSync(dirname(source)).map((file) => file.slice(0, -3)) : [''];
  return stems.map((stem) => ({
    name: name + path.slice(1).replace('*', stem),
    source: source.replace('*', stem),
  }));
}

/** Each name that can be imported, such as `builder-for/locales/de`, with its source file. */
export const SUBPATHS = Object.entries(exports).flatMap(expand);
