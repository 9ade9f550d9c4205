export { generatedBuild } from './build.js';
export { generatedCheck } from './check.js';
export { generatedRoot } from './parse.js';
export { generatedPredicate } from './predicate.js';
export { generatedReader } from './read.js';
