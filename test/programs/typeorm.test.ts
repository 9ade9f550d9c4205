import { testsOf } from '../support/programs';

describe.each(['sqljs', 'postgres'])('TypeORM on %s', (engine) => {
  testsOf('typeorm-writes', engine);
  testsOf('typeorm-ddl', engine);
});
