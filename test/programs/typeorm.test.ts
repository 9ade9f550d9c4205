// The tests are in typeorm/. scripts/check-databases.mjs sets DATABASE_ENGINES to real servers.
import { program, testsIn } from '../support/programs';

const all = program('typeorm/all');

describe.each((process.env.DATABASE_ENGINES ?? 'sqljs,pglite').split(','))('TypeORM on %s', (engine) => {
  testsIn(all, engine);
});
