// Follows docs/toolchains.md with the packed package: its own configuration files are what is tried.
import { ok, throws } from 'node:assert';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { newProject, ROOT, run } from './tools.mjs';

const PAGE = readFileSync(join(ROOT, 'docs/toolchains.md'), 'utf8');
const EXPECTED = 'Ada age email name';

const PACKAGES = [
  ...['vite@8', 'vitest@4', 'tsx', 'bun', 'deno', 'next@16', 'react', 'react-dom', 'typescript@5'],
  ...['@types/react', '@types/node@20', 'babel-plugin-transform-typescript-metadata'],
  ...[
    'cli',
    'core',
    'preset-typescript',
    'plugin-proposal-decorators',
    'plugin-transform-class-properties',
  ].map((name) => `@babel/${name}@7`),
];

const FILES = {
  'package.json': '{ "type": "module" }',
  'index.html': '<script type="module" src="/contact.ts"></script>',
  'contact.test.ts': `import { expect, test } from 'vitest';
    import { outcome } from './contact';
    test('contact', () => expect(outcome).toBe('${EXPECTED}'));`,
  'app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html><body>{children}</body></html>;
  }`,
  'app/page.tsx': `import { outcome } from '../contact';
    export default function Page() { return <p>{outcome}</p>; }`,
  // The project's other programs need packages that it lacks.
  'next.config.mjs': 'export default { typescript: { ignoreBuildErrors: true } };',
};

/** The block of JSON that follows the file's name on the page. */
const fileOnPage = (name) => PAGE.split(`\`${name}\`:\n\n\`\`\`json\n`)[1].split('```')[0];

export function trySetUps(folder, tarball) {
  const project = join(folder, 'set-ups');
  newProject(project, tarball, ...PACKAGES);
  const write = (name, text) => {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), text);
  };
  const npx = (...args) => run('npx', args, project);
  const node = (...args) => run(process.execPath, args, project);
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });
  for (const [name, text] of Object.entries(FILES)) write(name, text);

  const babel = () => (
    npx('babel', '--config-file', './babel.json', 'contact.ts', '-o', 'babel.mjs'),
    node('babel.mjs')
  );
  const setUps = {
    tsx: () => npx('tsx', 'contact.ts'),
    Bun: () => npx('bun', 'contact.ts'),
    Deno: () => npx('deno', 'run', '--allow-read', '--allow-env', 'contact.ts'),
    Babel: babel,
    Vite: () => (npx('vite', 'build'), node('--input-type=module', '-e', runsBundle)),
    Vitest: () => npx('vitest', 'run', 'contact'),
    'Next.js': () => (
      npx('next', 'build'),
      readFileSync(join(project, '.next/server/app/index.html'), 'utf8')
    ),
  };
  write('tsconfig.json', fileOnPage('tsconfig.json'));
  write('babel.json', fileOnPage('babel.config.json'));
  for (const [name, start] of Object.entries(setUps)) {
    const output = start();
    ok(output.includes(EXPECTED), `${name} printed ${output}`);
  }
  console.log(`${Object.keys(setUps).join(', ')}: the manual's set-up works`);

  write('tsconfig.json', '{}');
  write(
    'babel.json',
    fileOnPage('babel.config.json').replace('"babel-plugin-transform-typescript-metadata",', ''),
  );
  throws(setUps.Bun, /Set "experimentalDecorators": true/);
  throws(babel, /babel-plugin-transform-typescript-metadata/);
  // Next.js refuses decorators on parameters by itself, and miscompiles only the others.
  write(
    'contact.ts',
    "import { Email } from 'builder-for'; class A { @Email() a?: string } export const outcome = A.name;",
  );
  throws(setUps['Next.js'], /Set "experimentalDecorators": true/);
  console.log('Bun, Babel, Next.js: without the setting, our error names it');

  const { metafile } = buildSync({
    stdin: { contents: "export { builderFor } from 'builder-for';", resolveDir: project },
    conditions: ['custom'],
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  ok(Object.keys(metafile.inputs).some((path) => path.includes('builder-for/dist/esm')));
  console.log('esbuild: a browser bundle gets the ES modules under custom conditions too');
}

/** Vite's preamble looks at the page. */
const runsBundle = `
  globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };
  const { readdirSync } = await import('node:fs');
  await import('./dist/assets/' + readdirSync('dist/assets')[0]);`;
