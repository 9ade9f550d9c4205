// The tests are in nest-module/. scripts/peers.mjs runs them on older versions of NestJS.
import { program, testsIn } from '../support/programs';

describe('BuilderForModule', () => {
  testsIn(program('nest-module/all'));
  testsIn(program('nest/typeorm-patches'), 'sqljs');
});
