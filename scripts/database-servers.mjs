// PostgreSQL and MariaDB from Debian's packages, on loopback, with data folders that are thrown away.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdirSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { inScratchFolder, run } from './tools.mjs';

const host = '127.0.0.1';

function postgres(name) {
  const [newest] = readdirSync('/usr/lib/postgresql').sort((a, b) => b - a);
  return join('/usr/lib/postgresql', newest, 'bin', name);
}

const SERVERS = {
  POSTGRES_PORT: {
    setUp: (data) => [postgres('initdb'), ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '-N']],
    start: (data, port) => [postgres('postgres'), ['-D', data, '-h', host, '-p', port, '-k', '', '-F']],
    signal: 'SIGINT',
    async createDatabase(port) {
      const client = new pg.Client({ host, port, user: 'postgres' });
      await client.connect();
      await client.query('CREATE DATABASE guarded').finally(() => client.end());
    },
  },
  MARIADB_PORT: {
    setUp: (data) => [
      'mariadb-install-db',
      ['--no-defaults', `--datadir=${data}`, '--auth-root-authentication-method=normal', '--skip-test-db'],
    ],
    start: (data, port) => [
      '/usr/sbin/mariadbd',
      [
        '--no-defaults',
        `--datadir=${data}`,
        `--socket=${data}/socket`,
        `--bind-address=${host}`,
        `--port=${port}`,
        '--innodb-flush-log-at-trx-commit=0',
        '--innodb-file-per-table=0',
        '--debug-no-sync',
      ],
    ],
    signal: 'SIGTERM',
    async createDatabase(port) {
      const client = await mysql.createConnection({ host, port, user: 'root' });
      await client.query('CREATE DATABASE guarded CHARACTER SET utf8mb4').finally(() => client.end());
    },
  },
};

/** Neither server runs as root. */
function account() {
  if (process.getuid() !== 0) return { uid: process.getuid(), gid: process.getgid() };
  return { uid: Number(run('id', ['-u', 'nobody'])), gid: Number(run('id', ['-g', 'nobody'])) };
}

/** Fails if the wanted port is taken, so that no other server is taken for ours. */
async function freePort(wanted = 0) {
  const probe = createServer().listen(Number(wanted), host);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return String(port);
}

async function launch({ setUp, start, signal, createDatabase }, data, port, stops) {
  const options = { ...account(), cwd: data, encoding: 'utf8' };
  mkdirSync(data);
  chownSync(data, options.uid, options.gid);
  const { status, stdout, stderr, error } = spawnSync(...setUp(data), options);
  if (status !== 0) throw error ?? new Error(stdout + stderr);

  const server = spawn(...start(data, port), { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  const exit = once(server, 'exit');
  stops.push(() => (server.kill(signal), exit));
  let log = '';
  server.stderr.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
  for (let tries = 0; ; tries++) {
    try {
      return await createDatabase(port);
    } catch (cause) {
      if (server.exitCode !== null || tries === 300) throw new Error(`It did not start:\n${log}`, { cause });
      await sleep(100);
    }
  }
}

/** Hands the action `{ POSTGRES_PORT, MARIADB_PORT }`. The environment may choose them; else any free ones do. */
export function withServers(action) {
  return inScratchFolder(async (folder) => {
    chmodSync(folder, 0o755);
    const [ports, stops] = [{}, []];
    try {
      for (const [name, server] of Object.entries(SERVERS)) {
        ports[name] = await freePort(process.env[name]);
        await launch(server, join(folder, name), ports[name], stops);
      }
      return await action(ports);
    } finally {
      await Promise.all(stops.map((stop) => stop()));
    }
  });
}
