// `ddl` only adds constraints: migrations change no stored value, and fail only if a row breaks a rule.
import { ok } from 'node:assert';
import { describe, test } from 'node:test';
import { inspect } from 'node:util';
import { differences, observe } from '../../../oracles/support/observe.js';
import { caseNumbers, randomFor } from '../../../oracles/support/random.js';
import { expectNoFailures } from '../../../oracles/support/report.js';
import { create, dialect, engine, query, reopen, rowsIn } from '../support/engines.js';
import { asAdvised, generate, migrate, pending } from '../support/migrations.js';
import { entitiesFor, generateHistory } from './versions.js';

/** The stored values, under the names that the columns had at first. */
async function storedIn(database, hasView) {
  const rows = await rowsIn(database, ['subject', 'child', ...(hasView ? ['overview'] : [])]);
  const renamed = (row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name.replace(/(_\d)+$/, ''), value]));
  return { ...rows, subject: rows.subject.map(renamed), collations: await collationsIn(database) };
}

async function collationsIn(database) {
  if (dialect === 'sqlite') {
    const [{ sql }] = await query(database, "SELECT sql FROM sqlite_master WHERE name = 'subject'");
    return sql.match(/COLLATE \w+/g);
  }
  const rows = await query(
    database,
    "SELECT collation_name AS name FROM information_schema.columns WHERE table_name = 'subject'",
  );
  return rows.map(({ name }) => name).sort();
}

async function failuresOf(history, counts) {
  const { rows, hasView, versions } = history;
  let database = await create(entitiesFor(versions[0]), { ddl: versions[0].ddl });
  const children = rows.map(({ id }) => ({ id, subject: { id } }));
  for (const [entity, values] of Object.entries({ Owner: { id: 1 }, Subject: rows, Child: children }))
    await database.createQueryBuilder().insert().into(entity).values(values).callListeners(false).execute();
  if (hasView) await query(database, 'CREATE VIEW overview AS SELECT id, value0 FROM subject');
  const stored = await storedIn(database, hasView);

  const failures = [];
  async function judge(fault, statements, expected, actual) {
    const found = differences(
      observe({ stored, ...expected }),
      observe({ stored: await storedIn(database, hasView), ...actual }),
    );
    if (found.length > 0)
      failures.push({ fault, source: inspect(history, { depth: 5 }), call: statements.join('\n'), found });
  }

  const reverts = [];
  for (const version of versions.slice(1)) {
    database = await reopen(entitiesFor(version), { ddl: version.ddl });
    const migration = asAdvised(await generate(database));
    const error = await migrate(database, migration).then(
      (revert) => void reverts.unshift({ revert, migration }),
      ({ message }) => message,
    );
    counts[error ? 'stopped' : 'run']++;
    if (!version.fitsRows) {
      await judge(
        'a row breaks a rule',
        migration.up,
        { isStopped: true },
        { isStopped: error !== undefined },
      );
      // MariaDB keeps the first half of a failed migration.
      if (dialect === 'mariadb') return failures;
      break;
    }
    await judge('up', migration.up, { pending: [] }, { error, pending: await pending(database) });
    if (error) return failures;
  }
  for (const { revert, migration } of reverts) {
    database = await reopen([]);
    const error = await revert(database).catch(({ message }) => message);
    await judge('down', migration.down, {}, { error });
  }
  return failures;
}

describe('the oracle of rule edits', () => {
  test('generated edits, migrated up and down on a table that has rows, change no stored value', async (t) => {
    const [cases, counts] = [[], { run: 0, stopped: 0 }];
    for (const number of caseNumbers({ sqljs: 10, pglite: 3 }[engine] ?? 25))
      cases.push(await failuresOf(generateHistory(randomFor('rule edits', engine, number)), counts));
    expectNoFailures(cases);
    t.diagnostic(`${cases.length} tables, ${counts.run} migrations run, ${counts.stopped} stopped`);
    ok(counts.run > counts.stopped, inspect(counts));
  });
});
