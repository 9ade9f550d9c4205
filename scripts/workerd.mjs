// Shows in Cloudflare's runtime, which lets code be generated only at start-up, that prepared classes run on it.
import { deepStrictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { newProject } from './tools.mjs';

const CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = (
    modules = [(name = "worker.js", esModule = embed "worker.js")],
    compatibilityDate = "2025-06-01",
  ))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

const EXPECTED = {
  '/parse': { result: { ok: true, value: { lines: [{ sku: 'CUP' }] } }, isGenerated: true },
  '/unprepared': { result: { ok: true, value: { sku: 'TEA' } }, isGenerated: false },
  '/refuse': { result: false, isGenerated: true },
  '/build': { result: { sku: 'POT' }, isGenerated: true },
};

export async function tryWorkerd(folder, tarball) {
  const project = join(folder, 'workerd');
  newProject(project, tarball, 'workerd');
  // As Wrangler bundles.
  buildSync({
    entryPoints: [join(project, 'worker.ts')],
    outfile: join(project, 'worker.js'),
    bundle: true,
    format: 'esm',
    target: 'es2022',
    conditions: ['workerd', 'worker', 'browser'],
  });
  writeFileSync(join(project, 'config.capnp'), CONFIG);
  const binary = join(
    project,
    `node_modules/@cloudflare/workerd-${process.platform}-${process.arch.replace('x64', '64')}/bin/workerd`,
  );
  const stdio = ['ignore', 'inherit', 'inherit', 'pipe'];
  const server = spawn(binary, ['serve', 'config.capnp', '--control-fd=3'], { cwd: project, stdio });
  try {
    const [message] = await Promise.race([once(server.stdio[3], 'data'), once(server, 'exit')]);
    const { port } = JSON.parse(message);
    for (const [path, expected] of Object.entries(EXPECTED))
      deepStrictEqual(
        [path, await (await fetch(`http://127.0.0.1:${port}${path}`)).json()],
        [path, expected],
      );
  } finally {
    server.kill();
  }
  console.log('workerd: prepared classes run on generated code, and others are interpreted');
}
