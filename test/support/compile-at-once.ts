// Most classes in the tests are used just once, which would leave generated code untested.
import { warmUp } from '../../src/plan/plan-cache.js';

warmUp.uses = 0;
