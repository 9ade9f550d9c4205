import { cpus } from 'node:os';
import { BY_HAND, INTERPRETED, OURS, STOCK, type CASES } from './cases.js';
import { nanoseconds, rounded, table } from './format.js';
import { MODULE, STRICT } from './load.js';
import type { Workload } from './workloads/workload.js';

export type CaseName = keyof typeof CASES;
type Times = Record<string, number>;

export interface Figures {
  readonly workloads: readonly { readonly workload: Workload; readonly times: Times }[];
  /** Requests a second, by pipe and request. */
  readonly servers: Record<string, Times>;
  /** Milliseconds without and with validation, by ORM. */
  readonly saving: Record<string, [number, number]>;
  readonly times: Record<CaseName, Times>;
  /** The order, just before and after 1,000 unrelated classes are declared. */
  readonly crowding: { readonly before: Times; readonly after: Times };
  readonly firstCall: Record<'cold' | 'coldSecond' | 'later' | 'laterSecond', number>;
  readonly loading: Record<'stock' | 'ours', number>;
  readonly memory: Record<'before' | 'after' | 'small' | 'large', number>;
}

const atLeast = (work: string, least: number, ratio: number): string[] => [
  work,
  `≥ ${least}`,
  rounded(ratio),
  ratio >= least ? 'yes' : '**no**',
];
const atMost = (work: string, most: number, ratio: number): string[] => [
  work,
  `≤ ${most}`,
  rounded(ratio),
  ratio <= most ? 'yes' : '**no**',
];

export function workloadTable(workloads: Figures['workloads']): string {
  const rows = workloads.map(({ workload: { title, ratio, target }, times }) => {
    const [first, second] = ratio.map((label) => times[label]);
    const [ours, other] = 'least' in target ? ratio.toReversed() : ratio;
    const [, ...verdict] =
      'least' in target ? atLeast('', target.least, first / second) : atMost('', target.most, first / second);
    const meaning = 'least' in target ? 'times as fast' : 'times its time';
    return [
      title,
      nanoseconds(times[ours]),
      `${other}: ${nanoseconds(times[other])}`,
      `${verdict[1]} ${meaning}`,
      verdict[0],
      verdict[2],
    ];
  });
  return table([['Workload', 'Ours', 'Against', 'Ratio', 'Target', 'Met'], ...rows]);
}

function targets({ times: { Order: order }, loading, servers }: Figures): string {
  const share = (request: string): number => servers[MODULE][request] / servers[STRICT][request];
  return table([
    ['Ratio', 'Target', 'Measured', 'Met'],
    atLeast('Stock time ÷ ours without code generation, on the order', 15, order[STOCK] / order[INTERPRETED]),
    atMost("Our load time ÷ class-validator's", 0.25, loading.ours / loading.stock),
    ...Object.keys(servers[MODULE]).map((request) =>
      atLeast(
        `Requests a second with the module ÷ with its pipe alone: ${request.toLowerCase()}`,
        0.95,
        share(request),
      ),
    ),
  ]);
}

function timesOf(times: Figures['times'], names: CaseName[]): string {
  const labels = Object.keys(times[names[0]]);
  const cell = (time?: number): string => (time === undefined ? '' : nanoseconds(time));
  return table([
    ['', ...names],
    ...labels.map((label) => [label, ...names.map((name) => cell(times[name][label]))]),
  ]);
}

export function report(figures: Figures): string {
  const { times, crowding, firstCall, loading, memory } = figures;
  return [
    `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}.`,
    '### Workloads of applications',
    workloadTable(figures.workloads),
    '### Requests a second, of a NestJS server',
    table([
      ['', ...Object.keys(Object.values(figures.servers)[0])],
      ...Object.entries(figures.servers).map(([pipe, rates]) => [
        pipe,
        ...Object.values(rates).map((rate) => rate.toLocaleString('en')),
      ]),
    ]),
    '### Saving 1,000 entities to SQLite',
    table([
      ['', 'Without validation', 'With it', 'Ratio', 'Target', 'Met'],
      ...Object.entries(figures.saving).map(([orm, [bare, guarded]]) => {
        const [, target, , met] = atMost('', 1.05, guarded / bare);
        return [
          orm,
          nanoseconds(bare * 1e6),
          nanoseconds(guarded * 1e6),
          (guarded / bare).toFixed(3),
          target,
          met,
        ];
      }),
    ]),
    '### Other targets',
    targets(figures),
    '### Parsing, per call',
    timesOf(times, [
      'Flat object',
      'Order',
      'Invalid order',
      'Webhook',
      'One email',
      '10,000 items',
      '100,000 items',
    ]),
    '### Building, per call',
    timesOf(times, ['Build flat', 'Build order']),
    '### Scale',
    table([
      ['', 'From', 'To'],
      ...[OURS, STOCK, BY_HAND].map((label) => [
        `Declaring 1,000 unrelated classes: ${label}`,
        nanoseconds(crowding.before[label]),
        nanoseconds(crowding.after[label]),
      ]),
      ['Loading class-validator, then builder-for', nanoseconds(loading.stock), nanoseconds(loading.ours)],
      [
        "A process's first class, then a later one: first call",
        nanoseconds(firstCall.cold),
        nanoseconds(firstCall.later),
      ],
      [
        'The same: second call, which compiles',
        nanoseconds(firstCall.coldSecond),
        nanoseconds(firstCall.laterSecond),
      ],
      [
        'A million more calls: heap',
        `${rounded(memory.before / 1e6)} MB`,
        `${rounded(memory.after / 1e6)} MB`,
      ],
      [
        '10,000 items, then 100,000: time per item',
        nanoseconds(times['10,000 items'][OURS] / 1e4),
        nanoseconds(times['100,000 items'][OURS] / 1e5),
      ],
      [
        '10,000 items, then 100,000: allocated per item',
        `${rounded(memory.small)} bytes`,
        `${rounded(memory.large)} bytes`,
      ],
    ]),
  ].join('\n\n');
}
