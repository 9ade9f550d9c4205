// Compiles and runs the TypeScript examples of each page as one program.
// What follows `// →` in an example must be a line of its output.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { run, tsc } from './tools.mjs';

const FOLDER = 'build/docs';
const read = (page) => readFileSync(page, 'utf8');
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);
const programs = pages
  .map((page) => ({ page, path: `${FOLDER}/${basename(page, '.md')}`, blocks: blocksOf(page, 'ts') }))
  .filter(({ blocks }) => blocks.length > 0);

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const { path, blocks } of programs) writeFileSync(`${path}.mts`, blocks.join('\n'));

// The README's own tsconfig.
const { compilerOptions } = JSON.parse(blocksOf('README.md', 'json')[0]);
writeFileSync(
  `${FOLDER}/tsconfig.json`,
  JSON.stringify({ compilerOptions: { ...compilerOptions, types: ['node'], rootDir: '.' } }),
);
tsc('-p', FOLDER);

for (const { page, path, blocks } of programs) {
  const output = run(process.execPath, [`${path}.mjs`]);
  const lines = output.split('\n').map((line) => line.trim());
  for (const [, promised] of blocks.join('').matchAll(/\/\/ → (.*)/g)) {
    if (!lines.includes(promised.trim()))
      throw new Error(`${page} promises\n${promised}\nbut prints\n${output}`);
  }
}
console.log(`Docs: ${programs.flatMap(({ blocks }) => blocks).length} examples compile and run`);
