// Runs the compatible pipe's differential test as one bundle that holds its node_modules. There
// class-validator is its ES5 build, a deep import is a second copy, and all code has one file name.
import { deepStrictEqual, ok } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './tools.mjs';

const MODES = { plain: 'development', minified: 'production' };

const CONFIG = `module.exports = Object.entries(${JSON.stringify(MODES)}).map(([name, mode]) => ({
  mode,
  target: 'node',
  devtool: false,
  entry: './compat-differential.mjs',
  output: { filename: name + '.cjs', asyncChunks: false },
}));`;

export const WEBPACK = {
  packages: ['webpack@5', 'webpack-cli', '@nestjs/common@12', 'fast-check@4'],
  checks: [bundledPipe],
};

function bundledPipe(project) {
  writeFileSync(join(project, 'webpack.config.js'), CONFIG);
  run('npx', ['webpack'], project);
  for (const name of Object.keys(MODES)) {
    const { accepted, refused, differences } = JSON.parse(
      run(process.execPath, [`dist/${name}.cjs`, '1', '300'], project),
    );
    deepStrictEqual([name, differences], [name, []]);
    ok(Math.min(accepted, refused) > 500);
  }
  return 'the compatible pipe agrees with the stock one in a bundle, minified or not';
}
