import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expectNoFailures } from '../oracles/support/report.js';
import { compiled, node, ROOT, testsOf } from '../support/programs.js';

compiled('mikro-orm/support');
for (const name of ['entities', 'writes', 'columns', 'unjudged'])
  describe(name, () => testsOf(`mikro-orm/${name}`));

test('valid operations on generated entities give the same SQL and rows with and without the guard', () => {
  const outfile = join(ROOT, 'build/programs/mikro-orm/oracle.mjs');
  const entryPoints = [join(__dirname, 'mikro-orm/oracle.ts')];
  const external = ['./support.mjs'];
  buildSync({ entryPoints, outfile, external, bundle: true, packages: 'external', format: 'esm' });
  const { stdout, stderr } = node(outfile);
  expect(stderr).toBe('');
  const { cases, writes } = JSON.parse(stdout);
  expectNoFailures(cases);
  expect(writes).toBeGreaterThan(5 * cases.length);
});
