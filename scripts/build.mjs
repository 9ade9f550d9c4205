// Node loads the CommonJS build for `import` and `require` alike, so a process has one state.
// Bundlers take the ES modules, through the `module` condition, so that they can drop what is unused.
import { appendFileSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { writeCommonJs } from './commonjs.mjs';
import { tsc } from './tools.mjs';

rmSync('dist', { recursive: true, force: true });
tsc('--emitDeclarationOnly');
tsc(
  '--module',
  'ES2022',
  '--moduleResolution',
  'Bundler',
  '--outDir',
  'dist/esm',
  '--declaration',
  'false',
  '--noCheck',
);
await writeCommonJs();

// A bundler with conditions of its own knows no `module`. It gets the ES modules through `browser`.
// Wrangler says `worker` too, and gets CommonJS, in which no `browser` map takes the compiler away.
writeFileSync('dist/cjs/index.d.mts', "export * from './index.js';\n");

// fast-check has one `Arbitrary` for `import` and another for `require`, and the compiler takes
// neither for the other. So this subpath has declarations for both.
const fixtures = 'dist/cjs/src/fixtures';
copyFileSync(`${fixtures}/arbitrary-for.d.ts`, `${fixtures}/arbitrary-for.d.mts`);
writeFileSync(
  `${fixtures}/index.d.mts`,
  readFileSync(`${fixtures}/index.d.ts`, 'utf8').replace('arbitrary-for.js', 'arbitrary-for.mjs'),
);
writeFileSync(`${fixtures}/index.mjs`, "export * from './index.js';\n");

// ESLint tells plugins apart by identity, so `require` and `import` must give the one in `configs`.
appendFileSync(
  'dist/cjs/src/eslint/index.js',
  "module.exports = Object.defineProperty(plugin, 'default', { value: plugin });\n",
);

// Bundlers read `sideEffects` and `browser` from the nearest package.json.
const { sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));
const manifest = {
  type: 'module',
  sideEffects: sideEffects.map((path) => path.replace('dist/*/', '')),
  browser: {
    './src/compile/index.js': './src/compile/browser.js',
    // The store of the build that bundlers take for browsers. The other would be a second, empty copy.
    'class-transformer/cjs/storage.js': 'class-transformer/esm5/storage.js',
  },
};
writeFileSync('dist/esm/package.json', JSON.stringify(manifest));
