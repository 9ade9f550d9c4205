// The ways to compile a user's project. Each takes a source file and returns the file to run.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { transformSync } from '@swc/core';
import { buildSync } from 'esbuild';
import { run, tscPath } from './tools.mjs';

const withTsc =
  (name) =>
  (source, out, { isLegacy }) => {
    const flags = ['--strict', '--target', 'ES2022', '--module', 'NodeNext', '--outDir', out];
    if (isLegacy) flags.push('--experimentalDecorators', '--emitDecoratorMetadata');
    run(process.execPath, [tscPath(name), ...flags, source], join(source, '..'));
    return join(out, basename(source).replace(/ts$/, 'js'));
  };

function withSwc(source, out, { isLegacy, format }) {
  const transform = isLegacy
    ? { legacyDecorator: true, decoratorMetadata: true }
    : { decoratorVersion: '2022-03' };
  const { code } = transformSync(readFileSync(source, 'utf8'), {
    jsc: { parser: { syntax: 'typescript', decorators: true }, target: 'es2022', transform },
    module: { type: format === 'esm' ? 'es6' : 'commonjs' },
  });
  const file = `${out}.${format === 'esm' ? 'mjs' : 'cjs'}`;
  writeFileSync(file, code);
  return file;
}

const withEsbuild =
  (options) =>
  (source, out, { isLegacy, format }) => {
    const outfile = `${out}.${format === 'esm' ? 'mjs' : 'cjs'}`;
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: isLegacy } };
    buildSync({ entryPoints: [source], outfile, format, target: 'es2022', tsconfigRaw, ...options });
    return outfile;
  };

export const TOOLCHAINS = {
  'TypeScript 5': withTsc('typescript-5'),
  'TypeScript 6': withTsc('typescript'),
  'TypeScript 7': withTsc('typescript-7'),
  swc: withSwc,
  esbuild: withEsbuild({}),
  'esbuild, minified for Node': withEsbuild({ bundle: true, minify: true, platform: 'node' }),
  'esbuild, minified for browsers': withEsbuild({ bundle: true, minify: true }),
};
