import { FIXTURES } from './fixtures.js';
import { ON_INSTANCES } from './instances.js';
import { PARSING } from './parsing.js';
import { PIPES } from './pipes.js';
import type { Workload } from './workload.js';

export const WORKLOADS: Workload[] = [...PIPES, ...PARSING, ...ON_INSTANCES, FIXTURES];
