// Runs the TypeORM tests on real servers. `npm test` runs them on the embedded engines.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { withServers } from './database-servers.mjs';
import { ROOT } from './tools.mjs';

await withServers(async (ports) => {
  const jest = spawn(process.execPath, ['node_modules/jest/bin/jest.js', 'test/programs/typeorm.test.ts'], {
    cwd: ROOT,
    env: { ...process.env, ...ports, DATABASE_ENGINES: 'postgres,mariadb' },
    stdio: 'inherit',
  });
  // The servers must be stopped then too.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => jest.kill(signal));
  const [status] = await once(jest, 'exit');
  process.exitCode = status ?? 1;
});
