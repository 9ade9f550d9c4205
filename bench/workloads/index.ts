import { FIXTURES } from './fixtures.js';
import { ON_INSTANCES } from './instances.js';
import { PARSING } from './parsing.js';
import type { Workload } from './workload.js';

export const WORKLOADS: Workload[] = [...PARSING, ...ON_INSTANCES, FIXTURES];
