// Runs programs against the built package, in processes of their own.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

export const ROOT = join(__dirname, '../..');

export const node = (...args) =>
  spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 2 ** 26 });

/** Compiles a fixture with legacy decorators, and returns the path of the result. */
export function fixture(name) {
  const source = readFileSync(join(ROOT, 'test/programs/fixtures', `${name}.ts`), 'utf8');
  const compilerOptions = {
    target: 'ES2022',
    module: 'ES2022',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const path = join(ROOT, 'build/fixtures', `${name}.mjs`);
  mkdirSync(join(path, '..'), { recursive: true });
  writeFileSync(path, ts.transpileModule(source, { compilerOptions }).outputText);
  return path;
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
    const type = body === undefined ? {} : { 'content-type': 'application/json' };
    const response = await fetch(origin + path, {
      method,
      body: JSON.stringify(body),
      headers: { ...type, ...headers },
    });
    return { status: response.status, body: await response.json() };
  }
  return { send, stop: () => child.kill() };
}

/** Runs a fixture that is written for `node:test`, because it needs real modules, and gives each of its tests to Jest. */
export function testsOf(name, ...args) {
  const { stdout, stderr } = node('--test-reporter=tap', fixture(name), ...args);
  const results = [...stdout.matchAll(/^(not )?ok \d+ - (.*)\n((?: {2}.*\n)*)/gm)];
  if (results.length === 0) throw new Error(stdout + stderr);
  test.each(results.map(([, failed, title, details]) => [title, failed && details]))(
    '%s',
    (_title, failure) => {
      expect(failure).toBeUndefined();
    },
  );
}
