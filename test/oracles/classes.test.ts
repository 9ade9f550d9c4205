// parse, builderFor and toBuilder against `new` and assignments, over generated classes.
import { transformSync } from '@swc/core';
import { designsFor } from './classes/designs.js';
import { expectOraclesToHold } from './classes/judge.js';

const COUNT = 100;

/** Whether this file's own decorators are legacy ones, which the generated classes then use too. */
function hasLegacyDecorators() {
  let isLegacy;
  const tell = (_target, key) => void (isLegacy = typeof key === 'string');
  class Probe {
    @tell field;
  }
  return Probe && isLegacy;
}

const isLegacy = hasLegacyDecorators();

function compile(source) {
  const transform = isLegacy ? { legacyDecorator: true } : { decoratorVersion: '2022-03' };
  const jsc = { parser: { syntax: 'typescript', decorators: true }, target: 'es2022', transform };
  return transformSync(source, { jsc, module: { type: 'commonjs' } }).code;
}

test('each call gives what `new` and assignments give, or advice that works', () => {
  expectOraclesToHold({ label: 'in process', count: COUNT, compile, isLegacy });
});

test('refusing everything would fail: many classes are plain, or have no obstacle to a copy', () => {
  const designs = designsFor('in process', COUNT, isLegacy);
  const shareOf = (test) => designs.filter(test).length / designs.length;
  expect(shareOf(({ isPlain }) => isPlain)).toBeGreaterThan(0.05);
  expect(shareOf(({ all }) => all('obstacle').length === 0)).toBeGreaterThan(0.4);
});
