import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import autocannon from 'autocannon';
import { median } from './median.js';
import { BODIES } from './workloads/requests.js';

export const STRICT = 'Strict pipe';
export const MODULE = 'The module, with the strict pipe';

const PIPES = {
  "NestJS's pipe": 'stock',
  'Compatible pipe': 'compat',
  [STRICT]: 'strict',
  [MODULE]: 'module',
  'No pipe': 'none',
};
const ROUNDS = 41;
const REQUESTS_PER_TURN = 1200;

const REQUESTS = {
  'Sign-up body': {
    path: '/sign-ups',
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(BODIES[0].inputs[0]),
  },
  'Paged query': { path: '/users?page=2&search=name&order=desc' },
} as const;

/** Requests a second, by pipe and request. The servers take short turns, and each one's median counts. */
export async function measureServers(): Promise<Record<string, Record<string, number>>> {
  const servers = Object.entries(PIPES).map(([label, pipe]) => {
    const child = fork(join(__dirname, 'server.js'), [pipe]);
    return { label, child, started: once(child, 'message'), rates: {} as Record<string, number[]> };
  });
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, request] of Object.entries(REQUESTS)) {
        for (const { label, started, rates } of servers) {
          const [url] = await started;
          const start = performance.now();
          const result = await autocannon({
            url,
            requests: [{ ...request }],
            connections: 16,
            amount: REQUESTS_PER_TURN,
            sampleInt: 2,
          });
          const seconds = (performance.now() - start) / 1000;
          if (result.non2xx + result.errors > 0) throw new Error(`${label} refused the ${name}`);
          (rates[name] ??= []).push(Math.round(REQUESTS_PER_TURN / seconds));
        }
      }
    }
  } finally {
    for (const { child } of servers) child.kill();
  }
  const medians = (rates: Record<string, number[]>): Record<string, number> =>
    Object.fromEntries(Object.entries(rates).map(([name, each]) => [name, median(each)]));
  return Object.fromEntries(servers.map(({ label, rates }) => [label, medians(rates)]));
}
