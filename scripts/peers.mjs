// Installs the packed package beside the older versions of its optional peers, and runs the test
// programs there. `npm test` covers the newest ones.
import { deepStrictEqual, ok } from 'node:assert';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { newProject, ROOT, run } from './tools.mjs';
import { WEBPACK } from './webpack.mjs';

const nest = (version, { swagger, graphql, mercurius }) => [
  ...['common', 'core', 'platform-express', 'platform-fastify'].map((name) => `@nestjs/${name}@${version}`),
  ...['graphql', 'mercurius'].map((name) => `@nestjs/${name}@${graphql}`),
  `@nestjs/swagger@${swagger}`,
  `mercurius@${mercurius}`,
  'graphql@16',
  'ajv@8',
  'ajv-formats',
  '@seriousme/openapi-schema-validator',
  'fast-check@4',
];

const PROJECTS = {
  'NestJS 10 and Express 4': {
    packages: [...nest(10, { swagger: 7, graphql: 12, mercurius: 14 }), 'express@4'],
    checks: [compatiblePipe, swagger, adapters, nestModule],
  },
  'TypeORM 0.3': {
    packages: ['typeorm@0.3', 'sql.js', 'typeorm-pglite', '@electric-sql/pglite', 'fast-check@4'],
    checks: [databases],
  },
  'Vitest and fast-check 3': { packages: ['vitest@3', 'fast-check@3'], checks: [vitest] },
  'NestJS 12 and webpack': WEBPACK,
  'NestJS 11': {
    packages: nest(11, { swagger: 11, graphql: 13, mercurius: 16 }),
    checks: [compatiblePipe, swagger, adapters, nestModule],
  },
};

/** Compiles a file with legacy decorators, and returns the path of the result, which is beside it. */
function compile(source, module, extension) {
  const compilerOptions = {
    target: 'ES2022',
    module,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const path = source.replace(/ts$/, extension);
  writeFileSync(path, ts.transpileModule(readFileSync(source, 'utf8'), { compilerOptions }).outputText);
  return path;
}

/** Runs a program that has been copied to the project, and returns what it prints. */
function runProgram(project, name, ...args) {
  return run(process.execPath, [compile(join(project, name), 'ES2022', 'mjs'), ...args], project);
}

const outputOf = (...args) => JSON.parse(runProgram(...args));

function vitest(project) {
  writeFileSync(join(project, 'tsconfig.json'), '{ "compilerOptions": { "experimentalDecorators": true } }');
  run('npx', ['vitest', 'run'], project);
  return 'fixtures work';
}

/** Copies a folder of test/programs to the project, with what oracles need, and compiles it there. */
function copyTests(project, tests) {
  for (const folder of [`test/programs/${tests}`, 'test/oracles/support']) {
    cpSync(join(ROOT, folder), join(project, folder), { recursive: true });
    for (const name of readdirSync(join(project, folder), { recursive: true }))
      if (name.endsWith('.ts')) compile(join(project, folder, name), 'CommonJS', 'js');
  }
}

function databases(project) {
  copyTests(project, 'typeorm');
  for (const engine of ['sqljs', 'pglite'])
    run(process.execPath, ['test/programs/typeorm/all.js', engine], project);
  return 'the tests of the guard and of ddl pass, on SQLite and PostgreSQL';
}

function nestModule(project) {
  copyTests(project, 'nest-module');
  run(process.execPath, ['test/programs/nest-module/all.js'], project);
  return 'the tests of the module pass';
}

function compatiblePipe(project) {
  const { accepted, refused, differences } = outputOf(project, 'compat-differential.mjs');
  deepStrictEqual(differences, []);
  ok(Math.min(accepted, refused) > 1000);
  return `the compatible pipe agrees with the stock one on ${accepted + refused} requests`;
}

function swagger(project) {
  const { verdicts, documents, isRestored } = outputOf(project, 'swagger-app.ts', '--before-12');
  deepStrictEqual([verdicts.filter(({ valid }) => !valid), isRestored], [[], true]);
  for (const { components, paths } of [documents['3.0'], documents['3.1']]) {
    deepStrictEqual(components.schemas.Order.required, ['total', 'lines', 'email']);
    deepStrictEqual(components.schemas.Line2.required, ['text']);
    deepStrictEqual(paths['/users'].get.parameters.find(({ name }) => name === 'pageSize').schema, {
      type: 'integer',
      maximum: 50,
    });
  }
  copyTests(project, 'nest-swagger');
  run(process.execPath, ['test/programs/nest-swagger/all.js'], project);
  return "its OpenAPI documents are valid, and say all that Nest's own do";
}

function adapters(project) {
  deepStrictEqual(outputOf(project, 'adapters.ts'), [
    [201, { size: 2 }],
    [400, ['size must be greater than 0']],
    [200, { size: 2 }],
    [400, ['#/size']],
  ]);
  return 'the strict pipe and the Express middleware answer';
}

export function tryPeers(folder, tarball) {
  for (const [name, { packages, checks }] of Object.entries(PROJECTS)) {
    const project = join(folder, name.replace(/\W+/g, '-'));
    newProject(project, tarball, ...packages);
    for (const programs of ['nest', 'vitest'])
      cpSync(join(ROOT, 'test/programs', programs), project, { recursive: true });
    console.log(`${name}: ${checks.map((check) => check(project)).join('; ')}`);
  }
}
