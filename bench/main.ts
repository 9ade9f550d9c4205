// Prints the figures. With --write it also puts them, and the chart, in docs/performance.md.
// With --only TEXT it measures just the workloads whose titles hold that text.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { IsString } from 'class-validator';
import { BY_HAND, CASES, OURS, STOCK, type Case } from './cases.js';
import { chart } from './chart.js';
import { measureServers } from './load.js';
import { report, workloadTable, type Figures } from './report.js';
import { assertSameVerdicts, race } from './timing.js';
import { WORKLOADS } from './workloads/index.js';

const PAGE = 'docs/performance.md';

function inOwnProcess<T>(program: string, flags: string[] = [], ...args: string[]): T {
  return JSON.parse(
    execFileSync(process.execPath, [...flags, join(__dirname, program), ...args], { encoding: 'utf8' }),
  ) as T;
}

async function measureCases(): Promise<Figures['times']> {
  const times: Record<string, Record<string, number>> = {};
  for (const [name, { contenders, inputs }] of Object.entries<Case>(CASES)) {
    console.error(`Measuring: ${name}`);
    // The stock libraries take a second for one long list.
    times[name] = await race({ contenders, inputs }, inputs.length === 1 ? 7 : undefined);
  }
  return times;
}

async function measureCrowding(): Promise<Figures['crowding']> {
  const { contenders, inputs }: Case = CASES.Order;
  const some = Object.fromEntries([OURS, STOCK, BY_HAND].map((label) => [label, contenders[label]]));
  const before = await race({ contenders: some, inputs });
  for (let count = 0; count < 1000; count++) {
    class Unrelated {}
    for (const name of ['a', 'b', 'c']) IsString()(Unrelated.prototype, name);
  }
  return { before, after: await race({ contenders: some, inputs }) };
}

/** The best of each figure that a program prints, over fresh processes. */
function bestOf<T extends Record<string, number>>(count: number, program: string): T {
  const runs = Array.from({ length: count }, () => inOwnProcess<T>(program));
  const best = (figure: string): number => Math.min(...runs.map((run) => run[figure]));
  return Object.fromEntries(Object.keys(runs[0]).map((figure) => [figure, best(figure)])) as T;
}

async function measureWorkloads(text = ''): Promise<Figures['workloads']> {
  const measured = [];
  for (const workload of WORKLOADS.filter(({ title }) => title.includes(text))) {
    console.error(`Measuring: ${workload.title}`);
    measured.push({ workload, times: await race(workload) });
  }
  return measured;
}

async function main(): Promise<void> {
  for (const [name, each] of Object.entries<Case>(CASES)) await assertSameVerdicts(name, each);
  for (const workload of WORKLOADS) await assertSameVerdicts(workload.title, workload);
  const only = process.argv.indexOf('--only');
  if (only > 0) return console.log(workloadTable(await measureWorkloads(process.argv[only + 1])));

  const figures: Figures = {
    workloads: await measureWorkloads(),
    servers: await measureServers(),
    saving: Object.fromEntries(
      ['TypeORM', 'MikroORM'].map((orm) => [orm, inOwnProcess<[number, number]>('saving.js', [], orm)]),
    ),
    times: await measureCases(),
    crowding: await measureCrowding(),
    firstCall: bestOf(5, 'first-call.js'),
    loading: bestOf(15, 'loading.js'),
    memory: inOwnProcess('memory.js', [
      '--expose-gc',
      '--min-semi-space-size=128',
      '--max-semi-space-size=128',
    ]),
  };
  const text = report(figures);
  console.log(text);
  if (!process.argv.includes('--write')) return;

  const between = /(?<=<!-- figures -->\n)[^]*(?=<!-- end -->)/;
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(between, () => `\n${text}\n\n`),
  );
  writeFileSync(
    'docs/performance.svg',
    chart('Parsing one order (logarithmic; shorter is faster)', figures.times.Order),
  );
}

void main();
