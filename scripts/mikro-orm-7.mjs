// Installs the packed package beside MikroORM 7, and runs the test programs of version 6 there, on Node 22.
import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { newProject, ROOT, run, tsc } from './tools.mjs';

const PACKAGES = [
  ...['core', 'libsql', 'decorators'].map((name) => `@mikro-orm/${name}@7`),
  ...['@types/node@22', 'sequelize@6', 'mongoose'],
];

const TESTS = ['mikro-orm/entities', 'mikro-orm/writes', 'mikro-orm/columns', 'orm-objects/output'];

/** MikroORM 7 does not run on Node 20. */
function newerNode() {
  const program = process.env.NODE_22 ?? process.execPath;
  const version = run(program, ['--print', 'process.versions.node']).trim();
  ok(
    parseInt(version) >= 22,
    `MikroORM 7 needs Node 22, not ${version}. Set NODE_22 to the path of that program.`,
  );
  return { program, version };
}

/** Version 7 has moved the decorators and their reflection to a package, and renamed `createSchema`. */
const AS_IN_6 = {
  'core.mjs': `
    import 'reflect-metadata';
    export * from '@mikro-orm/core';
    export * from '@mikro-orm/decorators/legacy';`,
  'libsql.mjs': `
    import { ReflectMetadataProvider } from '@mikro-orm/decorators/legacy';
    import { MikroORM as Seven } from '@mikro-orm/libsql';
    export const MikroORM = {
      async init(options) {
        const orm = await Seven.init({ metadataProvider: ReflectMetadataProvider, ...options });
        orm.schema.createSchema = orm.schema.create;
        return orm;
      },
    };`,
};

function compile(project) {
  const write = (name, code) =>
    writeFileSync(
      join(project, `${basename(name)}.mjs`),
      code.replace(/from ['"]@mikro-orm\/(core|libsql)['"]/g, "from './$1.mjs'"),
    );
  const sourceOf = (name) => join(ROOT, 'test/programs', `${name}.ts`);
  const compilerOptions = {
    target: 'ES2022',
    module: 'ES2022',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  for (const [name, code] of Object.entries(AS_IN_6)) writeFileSync(join(project, name), code);
  for (const name of [...TESTS, 'mikro-orm/support', 'orm-objects/calls'])
    write(name, ts.transpileModule(readFileSync(sourceOf(name), 'utf8'), { compilerOptions }).outputText);
  const bundling = { bundle: true, packages: 'external', external: ['./support.mjs'], format: 'esm' };
  const { outputFiles } = buildSync({
    entryPoints: [sourceOf('mikro-orm/oracle')],
    write: false,
    ...bundling,
  });
  write('oracle', outputFiles[0].text);
}

/** Our declarations are CommonJS, and version 7 is only an ES module. Their own errors are not ours to find. */
function checkTypes(project) {
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--skipLibCheck', '--target', 'ES2022'];
  tsc(...options, '--module', 'NodeNext', join(project, 'mikro-orm-7.mts'));
}

function runPrograms(project, program) {
  compile(project);
  const node = (...args) => run(program, args, project);
  const counts = TESTS.map((name) =>
    /^# pass (\d+)/m.exec(node('--test-reporter=tap', `${basename(name)}.mjs`)),
  );

  const { mikroOrm, stored } = JSON.parse(node('calls.mjs'));
  ok(mikroOrm.copy.includes('it cannot be copied'));
  deepStrictEqual([mikroOrm.refused[1], stored], ['old', 'new']);

  const { cases, writes } = JSON.parse(node('oracle.mjs'));
  deepStrictEqual(cases.flat(), []);
  ok(writes > 5 * cases.length);
  return counts.reduce((sum, [, count]) => sum + Number(count), 0);
}

export function tryMikroOrm7(folder, tarball) {
  const { program, version } = newerNode();
  const project = join(folder, 'mikro-orm-7');
  newProject(project, tarball, ...PACKAGES);
  checkTypes(project);
  console.log(
    `MikroORM 7 on Node ${version}: the types compile, ${runPrograms(project, program)} tests pass and the oracle holds`,
  );
}
