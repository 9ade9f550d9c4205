// Measures two browser bundles, each of one function and three constraints, dependencies included.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from './tools.mjs';

// They guard against growth. The aims of 30 and 40 kB are not met: see docs/performance.md.
const MOST_BYTES = { builderFor: 45_500, standardSchema: 60_200 };

/** What no bundle may hold, and the files that have it. */
const UNWANTED = {
  'phone-number data': /phone/i,
  'a second copy of class-transformer': /class-transformer\/cjs\//,
};

function bundleOf(name) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `export { ${name}, Required, Length, Email } from 'builder-for';`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    inputs: inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0),
  };
}

const problems = [];
for (const [name, most] of Object.entries(MOST_BYTES)) {
  const { bytes, inputs } = bundleOf(name);
  console.log(`Bundle of ${name}: ${(bytes / 1000).toFixed(1)} kB gzipped`);
  if (process.argv.includes('--files'))
    for (const [file, { bytesInOutput }] of inputs) console.log(bytesInOutput, file);
  for (const [what, files] of Object.entries(UNWANTED)) {
    const [found] = inputs.find(([file]) => files.test(file)) ?? [];
    if (found) problems.push(`The bundle of ${name} holds ${what}: ${found}`);
  }
  if (bytes > most) problems.push(`The bundle of ${name} is over ${most} bytes.`);
}

for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
