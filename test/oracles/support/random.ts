// Seeded choices. ORACLE_SEED gives other cases, and ORACLE_CASES sets how many each test makes.
import { createHash } from 'node:crypto';

export const SEED = process.env.ORACLE_SEED ?? '20261220';

/** The numbers of a test's cases. */
export const caseNumbers = (usual) => [...Array(Number(process.env.ORACLE_CASES ?? usual)).keys()];

/** Choices that depend on the seed and these labels alone, so a case stays the same when more are made. */
export function randomFor(...labels) {
  let state = createHash('sha256').update([SEED, labels].join()).digest().readUInt32BE();
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const below = (limit) => Math.floor(next() * limit);
  return {
    below,
    chance: (share) => next() < share,
    one: (list) => list[below(list.length)],
    some: (list, share = 0.5) => list.filter(() => next() < share),
    shuffled: (list) =>
      list
        .map((item) => ({ item, rank: next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}
