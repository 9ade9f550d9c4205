import { strictEqual } from 'node:assert';
import { do_not_optimize, measure } from 'mitata';
import { UNCHECKED, type Case, type Contender } from './cases.js';

export const ROUNDS = 5;
const NANOSECONDS_PER_ROUND = 150e6;

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function assertSameVerdicts(name: string, { inputs, opposites, isValid, contenders }: Case): void {
  for (const [label, contender] of Object.entries(contenders)) {
    const accepts = (input: unknown): boolean => typeof contender(input as never) === 'object';
    for (const input of inputs) strictEqual(accepts(input), isValid, `${name}: ${label} disagrees`);
    if (label === UNCHECKED) continue;
    for (const input of opposites) strictEqual(accepts(input), !isValid, `${name}: ${label} does not check`);
  }
}

/** Nanoseconds per call. One sample is a pass over all the inputs. */
async function time(contender: Contender, inputs: readonly unknown[]): Promise<number> {
  const pass = (): void => {
    for (const input of inputs) do_not_optimize(contender(input as never));
  };
  const { p50 } = await measure(pass, {
    min_cpu_time: NANOSECONDS_PER_ROUND,
    min_samples: 3,
    batch_threshold: 0,
  });
  return p50 / inputs.length;
}

/** The contenders take turns, so that a busy moment on the machine does not fall on one alone. */
export async function race(
  contenders: Record<string, Contender>,
  inputs: readonly unknown[],
): Promise<Record<string, number>> {
  const times = new Map(Object.keys(contenders).map((label) => [label, [] as number[]]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [label, contender] of Object.entries(contenders))
      times.get(label)?.push(await time(contender, inputs));
  }
  return Object.fromEntries([...times].map(([label, samples]) => [label, median(samples)]));
}
