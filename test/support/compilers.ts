// The ways in which users' classes get compiled. Each turns TypeScript into a CommonJS program.
import { readFileSync } from 'node:fs';
import { transformSync } from '@swc/core';
import { buildSync } from 'esbuild';
import { createInstrumenter } from 'istanbul-lib-instrument';
import ts from 'typescript';

const tsc = (target, more?) => (file, isLegacy) => {
  const decorators = { experimentalDecorators: isLegacy, emitDecoratorMetadata: isLegacy };
  const compilerOptions = { target, module: 'CommonJS', ...decorators, ...more };
  return ts.transpileModule(readFileSync(file, 'utf8'), { compilerOptions }).outputText;
};

export const swc =
  (target, minify = false) =>
  (file, isLegacy) => {
    const transform = isLegacy
      ? { legacyDecorator: true, decoratorMetadata: true }
      : { decoratorVersion: '2022-03' };
    const jsc = {
      parser: { syntax: 'typescript', decorators: true },
      target,
      transform,
      ...(minify && { minify: { compress: true, mangle: true } }),
    };
    return transformSync(readFileSync(file, 'utf8'), { jsc, minify, module: { type: 'commonjs' } }).code;
  };

const esbuild = (target, minify) => (file, isLegacy) =>
  buildSync({
    entryPoints: [file],
    bundle: true,
    packages: 'external',
    platform: 'node',
    write: false,
    target,
    minify,
    tsconfigRaw: { compilerOptions: { experimentalDecorators: isLegacy } },
  }).outputFiles[0].text;

export const COMPILERS = {
  'tsc, ES2021': tsc('ES2021'),
  'tsc, ES2021 with defined fields': tsc('ES2021', { useDefineForClassFields: true }),
  'tsc, ES2022': tsc('ES2022'),
  'swc, ES2021': swc('es2021'),
  'swc, ES2022': swc('es2022'),
  'swc, minified': swc('es2022', true),
  'esbuild, bundled': esbuild('es2022', false),
  'esbuild, minified': esbuild('es2022', true),
  'esbuild, ES2021, minified': esbuild('es2021', true),
  'tsc with coverage': (file, isLegacy) =>
    createInstrumenter().instrumentSync(tsc('ES2022')(file, isLegacy), file),
};
