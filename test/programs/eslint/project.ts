// A folder with a tsconfig.json, in which files are linted.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const OPTIONS = {
  target: 'ES2022',
  lib: ['ES2022'],
  module: 'Node20',
  types: [],
  strict: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  paths: { '~/*': ['./*.ts'] },
};

/** Gives the parser's options, and the path of each file. */
export function project(name, files, options = {}) {
  const folder = join(process.cwd(), 'build/eslint', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const config = JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } });
  const pathOf = (file) => join(folder, file);
  for (const [file, text] of Object.entries({ ...files, 'tsconfig.json': config }))
    writeFileSync(pathOf(file), text);
  // Under CI the parser would otherwise take each file to be linted once.
  const parserOptions = { project: true, tsconfigRootDir: folder, disallowAutomaticSingleRunInference: true };
  return { parserOptions, pathOf };
}
