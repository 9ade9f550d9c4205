// Turns many failures into one readable error, with the shortest example of each distinct fault.
// ORACLE_SHOWN sets how many examples there are.
import { SEED } from './random.js';

const FAULTS_SHOWN = Number(process.env.ORACLE_SHOWN ?? 40);
const DIFFERENCES_SHOWN = 6;

/** Tells faults apart by the field that is wrong, or else by the outcome without its names. */
function symptomOf({ path, actual }) {
  if (path !== 'it') return `at ${path.split('.', 2).join('.')}`;
  return actual.replace(/(Subject|Base)[.\w]*|['"`].*?['"`]|(?<=violations at ).*/g, '…').slice(0, 80);
}

function describeGroup([fault, failures]) {
  const [{ number, source, call, found }] = failures.toSorted((a, b) => a.source.length - b.source.length);
  const lines = found
    .slice(0, DIFFERENCES_SHOWN)
    .map(({ path, expected, actual }) => `  ${path}\n    expected: ${expected}\n    actual:   ${actual}`);
  return [`━━ ${failures.length}× ${fault} (case ${number})`, source, call, ...lines].join('\n');
}

/** Each case is a list of its failures, `{ fault, source, call, found }`, where `found` lists differences. */
export function expectNoFailures(cases) {
  const groups = new Map();
  for (const [number, failures] of cases.entries()) {
    for (const failure of failures) {
      const fault = `${failure.fault}: ${symptomOf(failure.found[0])}`;
      if (!groups.has(fault)) groups.set(fault, []);
      groups.get(fault).push({ ...failure, number });
    }
  }
  if (groups.size === 0) return;

  const ranked = [...groups].sort(([, a], [, b]) => b.length - a.length);
  const wrong = cases.filter((failures) => failures.length > 0).length;
  throw new Error(
    [
      `${wrong} of ${cases.length} cases are wrong, with ORACLE_SEED=${SEED}`,
      ranked.map(([fault, failures]) => `${failures.length}× ${fault}`).join('\n'),
      ...ranked.slice(0, FAULTS_SHOWN).map(describeGroup),
    ].join('\n\n'),
  );
}
