import { testsOf } from '../support/programs.js';

testsOf('orm-objects/output');
