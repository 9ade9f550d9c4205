import { strictEqual } from 'node:assert';
import { do_not_optimize, measure } from 'mitata';
import { UNCHECKED, type Case, type Contender } from './cases.js';

const ROUNDS = 25;
const NANOSECONDS_PER_ROUND = 20e6;

const refused = (): string => '';

export async function assertSameVerdicts(
  name: string,
  { inputs, opposites, isValid, contenders }: Case,
): Promise<void> {
  for (const [label, contender] of Object.entries(contenders)) {
    const accepts = async (input: unknown): Promise<boolean> =>
      typeof (await Promise.resolve(contender(input as never)).catch(refused)) === 'object';
    for (const input of inputs) strictEqual(await accepts(input), isValid, `${name}: ${label} disagrees`);
    if (label === UNCHECKED) continue;
    for (const input of opposites)
      strictEqual(await accepts(input), !isValid, `${name}: ${label} does not check`);
  }
}

/** Nanoseconds per call. One sample is a pass over all the inputs. */
async function time(contender: Contender, inputs: readonly unknown[], isAsync: boolean): Promise<number> {
  const pass = (): void => {
    for (const input of inputs) do_not_optimize(contender(input as never));
  };
  const asyncPass = async (): Promise<void> => {
    for (const input of inputs) {
      try {
        do_not_optimize(await contender(input as never));
      } catch (refusal) {
        do_not_optimize(refusal);
      }
    }
  };
  const { avg } = await measure(isAsync ? asyncPass : pass, {
    min_cpu_time: NANOSECONDS_PER_ROUND,
    min_samples: 1,
    warmup_samples: 0,
    gc: false,
    batch_threshold: 0,
  });
  return avg / inputs.length;
}

/** The contenders take short turns and each one's best counts, since a busy machine only adds time. */
export async function race(
  { contenders, inputs, isAsync = false }: Pick<Case, 'contenders' | 'inputs' | 'isAsync'>,
  rounds = ROUNDS,
): Promise<Record<string, number>> {
  const times = new Map(Object.keys(contenders).map((label) => [label, [] as number[]]));
  for (let round = 0; round < rounds; round++) {
    for (const [label, contender] of Object.entries(contenders))
      times.get(label)?.push(await time(contender, inputs, isAsync));
  }
  return Object.fromEntries([...times].map(([label, samples]) => [label, Math.min(...samples)]));
}
