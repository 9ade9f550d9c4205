import type { Job } from '../messages.js';
import { run } from './run.js';
import { show } from './show.js';

const MOST_LINES = 200;
const log: string[] = [];

for (const level of ['log', 'info', 'warn', 'error'] as const) {
  console[level] = (...values: unknown[]) => {
    if (log.length < MOST_LINES)
      log.push(values.map((it) => (typeof it === 'string' ? it : show(it))).join(' '));
  };
}

// The answer has a port of its own, as users' code can call `postMessage` too.
addEventListener('message', async ({ data, ports: [port] }: MessageEvent<Job>) => {
  port.postMessage('started');
  port.postMessage({ ...(await run(data)), log });
});
