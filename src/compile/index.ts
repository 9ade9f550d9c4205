export { compileBuild, compileMake } from './build.js';
export { compileCheck } from './check.js';
export { compileParse } from './parse.js';
export { compilePredicate } from './predicate.js';
export { compileRead } from './read.js';
export { compileWrite } from './write.js';
export { compileStockCheck, compileStockRead } from './stock.js';
