// Holds the library to the oracles, over generated classes.
import { ConstraintDefinitionError, ConstraintViolationError } from 'builder-for';
import { differences, observe, watch } from '../support/observe.js';
import { randomFor } from '../support/random.js';
import { expectNoFailures } from '../support/report.js';
import { CALLS } from './calls.js';
import { designsFor } from './designs.js';
import { judgeRefusal } from './refusals.js';
import { classesIn, counters } from './runtime.js';
import { scenariosFor } from './scenarios.js';
import { programOf, sourceOf } from './source.js';

const ROUNDS = 3;

/** What an action gives or throws, as an observation. */
function outcomeOf(action) {
  try {
    const value = action();
    // `props` is private, and its getters show all of it that matters.
    return { value, seen: observe(value, { ignoring: ['props'] }) };
  } catch (error) {
    if (error instanceof ConstraintViolationError) {
      return { seen: { it: `violations at ${[...new Set(error.violations.map(({ path }) => path))]}` } };
    }
    const refusal = error instanceof ConstraintDefinitionError ? error.message : undefined;
    return { refusal, seen: { it: `throws ${error}` } };
  }
}

/** A constructor may run more than once, so one new id is as good as another. An original's ids stay. */
function withNewIds(action) {
  const { seen, ...rest } = outcomeOf(action);
  return { ...rest, seen: JSON.parse(JSON.stringify(seen).replace(/id-\d+/g, 'a new id')) };
}

/** Makes a call once. Its `faults` list the differences that each check has found. */
function round(twin, scenario) {
  const { text, act, oracle, foreign, afterward } = CALLS[scenario.call](twin, scenario);
  const expected = scenario.broken ? { it: `violations at ${scenario.broken}` } : withNewIds(oracle).seen;
  const changes = watch({ ...foreign, ...twin.constants });

  counters.runs = 0;
  const { value, seen, refusal } = withNewIds(act);
  const runs =
    twin.design.isPlain && twin.countsRuns && value ? differences({ runs: 1 }, { runs: counters.runs }) : [];
  const faults = {
    'changes what it does not own': changes(),
    'differs from the oracle': refusal ? [] : differences(expected, seen),
    'does not run a plain constructor once': runs,
  };
  if (value && afterward && Object.values(faults).flat().length === 0) {
    afterward(value);
    faults['shares state with the original'] = changes();
  }
  return { text, seen, refusal, faults };
}

/** Makes a call several times, and again on a twin if it is refused with advice. */
function failuresOf(scenario, twinWith, advice = []) {
  const twin = twinWith(advice);
  const rounds = Array.from({ length: ROUNDS }, () => round(twin, scenario));
  const [{ text, seen, refusal }] = rounds;
  const { fault, follow } = refusal ? judgeRefusal(refusal, scenario.call, twin) : {};

  const checks = [
    ...rounds.flatMap(({ faults }) => Object.entries(faults)),
    ['differs from its first call', rounds.flatMap((later) => differences(seen, later.seen, 'absent'))],
    [fault, fault ? [{ path: 'it', expected: 'a result, or advice that works', actual: refusal }] : []],
  ];
  const failed = checks.find(([, found]) => found.length > 0);
  if (!failed) return follow ? failuresOf(scenario, twinWith, [...advice, follow].sort()) : [];

  const subject = advice.length > 0 ? `${scenario.call}, as advised,` : scenario.call;
  return [{ fault: `${subject} ${failed[0]}`, source: twin.source, call: text, found: failed[1] }];
}

/** Generates classes, has `compile` turn their program into CommonJS, and tries every call on each. */
export function expectOraclesToHold({
  label,
  count,
  compile,
  isLegacy,
  isMinified = false,
  countsRuns = true,
}) {
  const designs = designsFor(label, count, isLegacy);
  const classes = classesIn(compile(programOf(designs, isLegacy)));

  const cases = designs.map((design, number) => {
    const twins = {};
    const twinWith = (advice) =>
      (twins[advice] ??= {
        ...classes[number][advice](),
        source: sourceOf(design, isLegacy, advice),
        design,
        advice,
        isMinified,
        countsRuns,
      });
    const scenarios = scenariosFor(design, randomFor(label, number, 'calls'));
    return scenarios.flatMap((scenario) => failuresOf(scenario, twinWith));
  });
  expectNoFailures(cases);
}
