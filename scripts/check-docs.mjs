// Compiles and runs the TypeScript examples of each page as one program.
// What follows `// →` in an example must be a line of its output. A page that starts a server gets
// its own `curl` commands, and what follows `# →` must be in their answers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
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

// The manual's own tsconfig.
const { compilerOptions } = JSON.parse(blocksOf('docs/getting-started.md', 'json')[0]);
writeFileSync(
  `${FOLDER}/tsconfig.json`,
  JSON.stringify({ compilerOptions: { ...compilerOptions, rootDir: '.' } }),
);
tsc('-p', FOLDER);

async function tryServer(page, path) {
  const server = spawn(process.execPath, [`${path}.mjs`], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [announcement] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const [, port] = /port: (\d+)/.exec(announcement);
    for (const [, command, promised] of read(page).matchAll(/^(curl .*)\n# → (.*)/gm)) {
      const answer = run('sh', ['-c', command.replace('localhost:3000', `127.0.0.1:${port}`)]);
      if (!answer.includes(promised))
        throw new Error(`${page} promises\n${promised}\nbut answers\n${answer}`);
    }
  } finally {
    server.kill();
  }
}

for (const { page, path, blocks } of programs) {
  if (read(page).includes('\ncurl ')) {
    await tryServer(page, path);
    continue;
  }
  const output = run(process.execPath, [`${path}.mjs`]);
  const lines = output.split('\n').map((line) => line.trim());
  for (const [, promised] of blocks.join('').matchAll(/\/\/ → (.*)/g)) {
    if (!lines.includes(promised.trim()))
      throw new Error(`${page} promises\n${promised}\nbut prints\n${output}`);
  }
}
console.log(`Docs: ${programs.flatMap(({ blocks }) => blocks).length} examples compile and run`);
