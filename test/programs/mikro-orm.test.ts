import { testsOf } from '../support/programs';

testsOf('mikro-orm');
