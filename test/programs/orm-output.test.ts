import { testsOf } from '../support/programs.js';

testsOf('orm-output');
