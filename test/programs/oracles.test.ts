// The oracles of parse, builderFor and toBuilder, over a generated program for each compiler.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectOraclesToHold } from '../oracles/classes/judge.js';
import { COMPILERS } from '../support/compilers.js';
import { ROOT } from '../support/programs.js';

const WITH_STANDARD_DECORATORS = ['tsc, ES2022', 'swc, minified', 'esbuild, minified'];

/** These define fields through helpers that cannot be told from the user's own, so a plain class may be observed. */
const WITH_MINIFIED_HELPERS = ['esbuild, ES2021, minified, legacy', 'swc, minified, standard'];

test.each([
  ...Object.keys(COMPILERS).map((compiler) => [compiler, 'legacy']),
  ...WITH_STANDARD_DECORATORS.map((compiler) => [compiler, 'standard']),
])('%s, with %s decorators', (compiler, decorators) => {
  const label = `${compiler}, ${decorators}`;
  const isLegacy = decorators === 'legacy';
  function compile(source) {
    const file = join(ROOT, 'build/oracles', `${label.replace(/\W+/g, '-')}.ts`);
    mkdirSync(join(file, '..'), { recursive: true });
    writeFileSync(file, source);
    return COMPILERS[compiler](file, isLegacy);
  }
  const [isMinified, countsRuns] = [compiler.includes('minified'), !WITH_MINIFIED_HELPERS.includes(label)];
  expectOraclesToHold({ label, count: 16, compile, isLegacy, isMinified, countsRuns });
});
