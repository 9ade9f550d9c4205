import { buildSync } from 'esbuild';
import { compiled, node } from '../support/programs.js';

test.each([
  ['ES5', ['module', 'main']],
  ['ES2015', ['es2015', 'module', 'main']],
  ['CommonJS', ['main']],
])("a bundle for browsers parses and builds, with class-transformer's %s build", (_, fields) => {
  const entry = compiled('browser/form');
  const outfile = entry.replace(/mjs$/, 'bundle.mjs');
  const mainFields = ['browser', ...fields];
  buildSync({ entryPoints: [entry], outfile, bundle: true, format: 'esm', mainFields });
  const { stdout, stderr } = node(outfile);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({
    parsed: { value: { lines: [{ sku: 'TEA' }] } },
    refused: { issues: [{ message: 'length must be between 2 and 3', path: ['order_lines', 0, 'sku'] }] },
    schema: { definitions: { Order: { properties: { order_lines: { type: ['array', 'null'] } } } } },
    built: { lines: [{ sku: 'CUP' }] },
    pointsBack: true,
  });
});
