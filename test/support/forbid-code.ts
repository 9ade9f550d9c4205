// Refuses the library's first attempt to generate code, as a Content Security Policy would.
// `Function` is then put back, since Ajv and Express need it.
import { Code } from '../../src/compile/code.js';

const original = globalThis.Function;
globalThis.Function = function () {
  throw new EvalError('Code generation is forbidden');
};
new Code().compile('');
globalThis.Function = original;
