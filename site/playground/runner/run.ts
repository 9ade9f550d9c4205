import { toJsonSchema, tryParseAsync, type ParseOptions, type TypeSpec } from 'builder-for';
import { fixtureFor } from 'builder-for/fixtures';
import type { Job, Outcome } from '../messages.js';
import { evaluate, problemOf } from './evaluate.js';
import { show } from './show.js';

async function read(type: TypeSpec, payload: unknown, options: ParseOptions): Promise<Partial<Outcome>> {
  const result = await tryParseAsync(type, payload, options);
  if (result.ok) return { instance: show(result.value) };
  return { violations: result.violations.map((violation) => ({ ...violation })) };
}

function describe(type: TypeSpec, { groups, naming, unknown }: ParseOptions): Partial<Outcome> {
  return { schema: JSON.stringify(toJsonSchema(type, { groups, naming, unknown }), null, 2) };
}

function makeFixture(type: TypeSpec, { groups }: ParseOptions): Partial<Outcome> {
  if (typeof type !== 'function') return { fixture: '// fixtureFor takes a class.' };
  return { fixture: show(fixtureFor(type as new () => object, { groups, seed: 1 }).build()) };
}

export async function run({ program, payload }: Job): Promise<Outcome> {
  const outcome: Outcome = { problems: [] };

  /** One part's failure leaves the others standing. */
  async function attempt(step: () => Partial<Outcome> | Promise<Partial<Outcome> | void>): Promise<void> {
    try {
      Object.assign(outcome, await step());
    } catch (error) {
      const problem = problemOf(error, program);
      if (!outcome.problems.some(({ message }) => message === problem.message))
        outcome.problems.push(problem);
    }
  }

  await attempt(async () => {
    const { default: type, options = {} } = evaluate(program);
    if (!type) throw new Error('There is no class to read the payload as. Declare one.');
    if (payload) await attempt(() => read(type, payload.value, options));
    await attempt(() => describe(type, options));
    await attempt(() => makeFixture(type, options));
  });
  return outcome;
}
