// Runs programs against the built package, in processes of their own.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

export const ROOT = join(__dirname, '../..');

export const node = (...args) =>
  spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 2 ** 26 });

function compile(source, path, module) {
  const compilerOptions = {
    target: 'ES2022',
    module,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  mkdirSync(join(path, '..'), { recursive: true });
  writeFileSync(path, ts.transpileModule(readFileSync(source, 'utf8'), { compilerOptions }).outputText);
  return path;
}

/** Compiles one file of test/programs to an ES module, and returns the path of the result. */
export const compiled = (name) =>
  compile(join(ROOT, 'test/programs', `${name}.ts`), join(ROOT, 'build/programs', `${name}.mjs`), 'ES2022');

/** Compiles a module of test/programs with the modules that it imports, and returns the path of the result. */
export function program(name) {
  const names = new Set([join('programs', name)]);
  for (const each of names) {
    const source = join(ROOT, 'test', `${each}.ts`);
    compile(source, join(ROOT, 'build/test', `${each}.js`), 'CommonJS');
    for (const [, path] of readFileSync(source, 'utf8').matchAll(/(?:from|import) '(\..*)\.js'/g))
      names.add(join(each, '..', path));
  }
  return join(ROOT, 'build/test/programs', `${name}.js`);
}

/** Starts a server on a free loopback port. It must print its address. */
export async function serve(...args) {
  const child = spawn(process.execPath, args, { cwd: ROOT, env: { ...process.env, PORT: '0' } });
  let output = '';
  const origin = await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => {
      const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec((output += chunk)) ?? [];
      if (address) resolve(address);
    });
    child.on('exit', () => reject(new Error(`The server ended:\n${output}`)));
  });
  async function send(method, path, body?, headers?) {
    const isJson = body !== undefined && !(body instanceof FormData);
    const type = isJson ? { 'content-type': 'application/json' } : {};
    const response = await fetch(origin + path, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: { ...type, ...headers },
    });
    return { status: response.status, body: await response.json() };
  }
  return { send, stop: () => child.kill() };
}

/** Runs a program that is written for `node:test`, because it needs real modules, and gives each of its tests to Jest. */
export const testsOf = (name, ...args) => testsIn(compiled(name), ...args);

/** The same for a compiled program. Its tests may stand in suites, whose names go before theirs. */
export function testsIn(path, ...args) {
  const { status, stdout, stderr } = node('--test-reporter=tap', path, ...args);
  const results = [];
  let suite;
  const lines = /^# Subtest: (.*)|^( *)(not )?ok \d+ - (.*)\n((?:\2 {2}.*\n)*)/gm;
  for (const [, heading, indent, failed, title, details] of stdout.matchAll(lines)) {
    suite = heading ?? suite;
    if (heading || title.includes('# SKIP')) continue;
    const isSummary = details.includes("type: 'suite'") && (!failed || details.includes('subtestsFailed'));
    if (!isSummary) results.push([indent ? `${suite}: ${title}` : title, failed && details]);
  }
  if (results.length === 0 || (status !== 0 && !results.some(([, failure]) => failure)))
    throw new Error(stdout + stderr);
  test.each(results)('%s', (_title, failure) => {
    expect(failure).toBeUndefined();
  });
}
