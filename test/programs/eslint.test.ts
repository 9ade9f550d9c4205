// builder-for/eslint as it is built, with real programs of the compiler.
import { node, program, testsIn } from '../support/programs.js';

describe.each(['eslint', 'eslint-9'])('match-types on %s', (eslint) => {
  testsIn(program('eslint/rule'), eslint);
});

describe('the oracle of match-types', () => {
  testsIn(program('eslint/oracle'));
});

test('import and require give the plugin that the configuration holds', () => {
  const source = `
    import plugin, { configs } from 'builder-for/eslint';
    import { createRequire } from 'node:module';
    const required = createRequire(import.meta.url)('builder-for/eslint');
    console.log([required, required.default, configs.recommended.plugins['builder-for']].map((each) => each === plugin));`;
  expect(node('--input-type=module', '-e', source).stdout).toBe('[ true, true, true ]\n');
});
