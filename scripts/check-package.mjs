// Installs the package in empty projects, from `npm pack` and from a git URL, and uses it there.
import { deepStrictEqual } from 'node:assert';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tryMikroOrm7 } from './mikro-orm-7.mjs';
import { tryPeers } from './peers.mjs';
import { trySetUps } from './set-ups.mjs';
import { TOOLCHAINS } from './toolchains.mjs';
import { inScratchFolder, newProject, ROOT, run } from './tools.mjs';
import { tryWorkerd } from './workerd.mjs';

const EXPECTED = [
  { id: 1, lastName: 'Smith', lines: [{ quantity: 2 }] },
  1,
  'j@example.com',
  ['id muss größer als 0 sein', 'lastName darf nicht null sein', 'lines[0].quantity muss eine Zahl sein'],
  ['id'],
];

function install(project, ...packages) {
  newProject(project, ...packages);
  run(process.execPath, ['shared-state.mjs'], project);
}

function repositoryIn(folder) {
  const filter = (path) => !['node_modules', 'dist', 'build', '.git'].includes(basename(path));
  cpSync(ROOT, folder, { recursive: true, filter: (path) => path === ROOT || filter(path) });
  const identity = ['-c', 'user.name=check', '-c', 'user.email=check@example.com'];
  for (const command of ['init', 'add .', 'commit -m check'])
    run('git', [...identity, ...command.split(' ')], folder);
  return `git+${pathToFileURL(folder)}`;
}

function tryToolchain(project, name, compile) {
  for (const [format, extension] of [
    ['esm', 'mts'],
    ['cjs', 'cts'],
  ]) {
    const source = join(project, `app.${extension}`);
    cpSync(join(project, 'app.ts'), source);
    for (const isLegacy of [true, false]) {
      const label = `${name}, ${format}, ${isLegacy ? 'legacy' : 'standard'} decorators`;
      const program = compile(source, join(project, label.replace(/\W+/g, '-')), { isLegacy, format });
      const output = run(process.execPath, [program], project);
      deepStrictEqual(JSON.parse(output), EXPECTED, `${label} printed ${output}`);
    }
  }
  console.log(`${name}: ESM and CommonJS, legacy and standard decorators`);
}

await inScratchFolder(async (folder) => {
  const tarball = join(folder, run('npm', ['pack', '--silent', '--pack-destination', folder]).trim());
  run('npx', ['publint', '--strict', tarball]);
  run('npx', ['attw', '--no-definitely-typed', tarball]);
  console.log('publint and arethetypeswrong are clean');

  const project = join(folder, 'from-pack');
  install(project, tarball);
  console.log('From npm pack: import and require share one state');
  for (const [name, compile] of Object.entries(TOOLCHAINS)) tryToolchain(project, name, compile);

  trySetUps(folder, tarball);
  tryPeers(folder, tarball);
  await tryWorkerd(folder, tarball);
  tryMikroOrm7(folder, tarball);

  install(join(folder, 'from-git'), repositoryIn(join(folder, 'repository')), 'class-validator@0.14.2');
  console.log('From a git URL, with the oldest class-validator allowed: likewise');
});
