// What was saved can be saved again, in whatever form the driver loads it.
import { deepStrictEqual as equal, ok } from 'node:assert';
import { describe, test } from 'node:test';
import { inspect } from 'node:util';
import { ConstraintViolationError, NotBlank } from 'builder-for';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { declare } from '../support/classes.js';
import { create, dialect, failureOf, reopen } from '../support/engines.js';
import { PORTABLE, SAMPLES, SKIPPED } from './samples.js';

/** An entity with a column for each sample. Each row of the tests fills one of them. */
function entityFor(name, samples) {
  const columns = samples.map(({ columnType, type, options, rules }, index) => [
    `value${index}`,
    [
      Reflect.metadata('design:type', type),
      Column({ type: columnType, nullable: true, ...options }),
      ...rules,
    ],
  ]);
  return declare(name, [Entity(name)], {
    id: [PrimaryColumn('int')],
    note: [Column('varchar'), NotBlank()],
    ...Object.fromEntries(columns),
  });
}

async function faultsIn(repository, name, { valid, invalid }, id) {
  const load = (id) => repository.findOne({ where: { id }, select: { id: true, note: true, [name]: true } });
  const unseen = (id, value) => repository.save({ id, note: 'raw', [name]: value }, { listeners: false });
  const faults = [];
  const attempt = async (step, write, isRight) => {
    const error = await failureOf(write);
    if (!isRight(error)) faults.push(`${step}: ${error?.message ?? 'stored'}`);
  };

  // The row is there first, since an insert would be judged on the other samples' columns too.
  await unseen(id, null);
  await attempt('save', repository.save({ id, [name]: valid }), (error) => !error);
  const [loaded, asLoaded] = [await load(id), await load(id)];
  await attempt(
    `save ${inspect(loaded[name])} again`,
    repository.save(Object.assign(loaded, { note: 'new' })),
    (error) => !error,
  );
  if (faults.length > 0) return faults;
  equal({ ...(await load(id)) }, { ...asLoaded, note: 'new' });
  if (invalid === undefined) return faults;

  await unseen(-id, invalid);
  const { [name]: value } = await load(-id);
  const isRefusal = (error) =>
    error instanceof ConstraintViolationError && error.violations.every(({ path }) => path.startsWith(name));
  await attempt(
    `refuse ${inspect(value)}`,
    repository.save(Object.assign(await load(id), { [name]: value })),
    isRefusal,
  );
  return faults;
}

describe('column types', () => {
  test('each type of the driver has samples, or needs something that is not installed', async () => {
    const { supportedDataTypes } = (await reopen([])).driver;
    const known = [...SAMPLES[dialect].map(([type]) => type), ...Object.keys(SKIPPED[dialect])];
    equal(
      supportedDataTypes.filter((type) => !known.includes(type)),
      [],
    );
  });

  test('each is saved, loaded and saved with another column changed, and refused if it is invalid as loaded', async (t) => {
    const { supportedDataTypes } = (await reopen([])).driver;
    const types = [...PORTABLE, ...SAMPLES[dialect].filter(([type]) => supportedDataTypes.includes(type))];
    const samples = types.flatMap(([columnType, list]) => list.map((each) => ({ ...each, columnType })));
    const tables = [];
    for (let at = 0; at < samples.length; at += 12) tables.push(samples.slice(at, at + 12));
    const entities = tables.map((table, index) => entityFor(`Sample${index}`, table));
    const database = await create(entities);

    const faults = [];
    for (const [at, table] of tables.entries()) {
      for (const [index, sample] of table.entries()) {
        const found = await faultsIn(
          database.getRepository(entities[at]),
          `value${index}`,
          sample,
          index + 1,
        ).catch((error) => [error.message]);
        const { columnType, type, valid } = sample;
        faults.push(
          ...found.map((fault) =>
            `${columnType.name ?? columnType} as ${type.name} ${inspect(valid)}, ${fault}`.replace(
              /\s+/g,
              ' ',
            ),
          ),
        );
      }
    }
    ok(faults.length === 0, faults.join('\n'));
    t.diagnostic(`${new Set(types.map(([type]) => type)).size} types, ${samples.length} samples`);
  });
});
