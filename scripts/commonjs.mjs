// Joins the ES modules into a few CommonJS files. Node takes longer to find and wrap two hundred
// small files than to run them.
import { readdirSync, readFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { rollup } from 'rollup';

/** `{ 'src/testing/index': 'dist/esm/src/testing/index.js', … }`, for each subpath of the package. */
function entries() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const names = JSON.stringify(exports)
    .match(/(?<=dist\/cjs\/)[^"]*(?=\.js")/g)
    .flatMap((name) =>
      name.endsWith('*')
        ? readdirSync(`dist/esm/${name.slice(0, -1)}`).map((file) => name.replace('*', file.slice(0, -3)))
        : name,
    );
  return Object.fromEntries(names.map((name) => [name, `dist/esm/${name}.js`]));
}

/** What the main entry needs is one file, which every subpath shares. So a process has one state. */
function coreIn(getModuleInfo) {
  const main = resolve('dist/esm/index.js');
  const reached = new Set([main]);
  for (const id of reached) for (const next of getModuleInfo(id).importedIds) reached.add(next);
  reached.delete(main);
  return reached;
}

export async function writeCommonJs() {
  const bundle = await rollup({
    input: entries(),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    treeshake: false,
    onwarn: ({ message }) => {
      throw new Error(message);
    },
  });
  let core;
  await bundle.write({
    dir: 'dist/cjs',
    format: 'cjs',
    exports: 'named',
    esModule: true,
    interop: 'auto',
    externalLiveBindings: false,
    hoistTransitiveImports: false,
    generatedCode: { constBindings: true },
    // Without comments, and in ASCII, it loads a tenth sooner.
    plugins: [{ renderChunk: (code) => transformSync(code, { charset: 'ascii' }).code }],
    chunkFileNames: 'shared/[name].js',
    manualChunks: (id, { getModuleInfo }) => ((core ??= coreIn(getModuleInfo)).has(id) ? 'core' : undefined),
  });
}
