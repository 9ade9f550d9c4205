// The guard only ever refuses: valid operations send the same SQL, and give the same results and rows, without it.
import { ok } from 'node:assert';
import { describe, test } from 'node:test';
import { inspect } from 'node:util';
import { differences, observe } from '../../../oracles/support/observe.js';
import { caseNumbers, randomFor } from '../../../oracles/support/random.js';
import { expectNoFailures } from '../../../oracles/support/report.js';
import { create, engine, rowsIn, UNGUARDED } from '../support/engines.js';
import { classesFor, generateModel } from './model.js';
import { operationsOn } from './operations.js';

const STEPS = 14;
const GUARDS = { withConstraints: {}, ddl: { ddl: true } };

/** Plays a case's operations, and notes what can be seen of each. */
async function play(number, model, classes, settings, count) {
  const database = await create(Object.values(classes), settings);
  const random = randomFor('operations', engine, number);
  const operations = operationsOn(database.manager, model, classes, random);
  const steps = [];
  while (steps.length < count) {
    const name = steps.length < 3 ? 'save new rows' : random.one(Object.keys(operations));
    database.statements.length = 0;
    const outcome = await operations[name]().then(
      (result) => ({ result }),
      (error) => ({ error: error.name, message: error.message }),
    );
    const step = { name, ...outcome, sql: [...database.statements], rows: await rowsIn(database) };
    steps.push(step);
    if (lacksRelation(model, step)) break;
  }
  return steps;
}

const mandatoryIn = ({ relations }) => relations.filter(({ isMandatory }) => isMandatory);

const lacksRelation = (model, { rows }) =>
  mandatoryIn(model).some(({ name, from }) => rows[from].some((row) => row[`${name}_id`] === null));

/** To move a child by both lists, TypeORM stores a null first. The manual says that a NOT NULL key refuses it. */
const isMoveThroughNull = ({ name }, { message = '' }) =>
  name === 'move a child by both lists' && /not.null constraint|cannot be null/i.test(message);

function compare(model, expected, actual, guard) {
  for (const [at, step] of expected.entries()) {
    const seen = actual[at];
    const isStopped = guard === 'ddl' && !step.error && isMoveThroughNull(step, seen);
    // What TypeORM or the database refuses may be refused sooner, in other words.
    const mustFail = isStopped || lacksRelation(model, step) || (step.error && seen.message !== step.message);
    const [wanted, got] = mustFail
      ? [
          { fails: true, rows: step.error ? step.rows : expected[at - 1]?.rows },
          { fails: seen.error !== undefined, rows: seen.rows },
        ]
      : [step, seen];
    const found = differences(observe(wanted), observe(got));
    if (found.length > 0) {
      const call = `step ${at}: ${seen.message ?? 'no error'}`;
      return [{ fault: `${guard}, ${step.name}`, source: inspect(model, { depth: 4 }), call, found }];
    }
    if (mustFail) break;
  }
  return [];
}

describe('the oracle of operations', () => {
  test('generated entities behave the same with no guard, with withConstraints, and with ddl', async (t) => {
    const [cases, steps] = [[], []];
    for (const number of caseNumbers({ sqljs: 12, pglite: 3 }[engine] ?? 30)) {
      const model = generateModel(randomFor('entities', engine, number));
      const classes = classesFor(model);
      const expected = await play(number, model, classes, UNGUARDED, STEPS);
      const failures = [];
      for (const [guard, settings] of Object.entries(GUARDS)) {
        const actual = await play(number, model, classes, settings, expected.length);
        failures.push(...compare(model, expected, actual, guard));
      }
      cases.push(failures);
      steps.push(...expected);
    }
    expectNoFailures(cases);
    const done = steps.filter(({ error }) => !error).length;
    t.diagnostic(`${cases.length} models, ${steps.length} operations, of which TypeORM carried out ${done}`);
    ok(done > 0.7 * steps.length, `Only ${done} of ${steps.length} operations were carried out`);
  });
});
