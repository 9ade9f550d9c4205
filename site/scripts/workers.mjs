// Bundles the playground's workers. Vite would take several times as long over TypeScript itself.
import { join } from 'node:path';
import { build } from 'esbuild';
import { declarations } from './declarations.mjs';
import { ROOT, SITE } from './paths.mjs';

/** Resolves the library through its `exports`, as a user's bundler does. */
const library = {
  name: 'library',
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^builder-for(\/|$)/ }, ({ path, kind, resolveDir }) =>
      resolveDir === ROOT ? undefined : resolve(path, { kind, resolveDir: ROOT }),
    );
  },
};

export async function writeWorkers(outdir) {
  await build({
    entryPoints: { compiler: 'compiler/worker.ts', runner: 'runner/worker.ts' },
    absWorkingDir: join(SITE, 'playground'),
    outdir,
    bundle: true,
    minify: true,
    target: 'es2022',
    // The site's `paths` lead to declarations, which hold no code.
    tsconfigRaw: {},
    define: { DECLARATIONS: JSON.stringify(declarations()) },
    plugins: [library],
  });
}
