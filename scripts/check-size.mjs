// Measures a browser bundle of `builderFor` and three constraints, dependencies included.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from './tools.mjs';

// It guards against growth. The aim of 30 kB is not met: see docs/performance.md.
const MOST_BYTES = 45_500;

const { outputFiles, metafile } = buildSync({
  stdin: { contents: "export { builderFor, Required, Length, Email } from 'builder-for';", resolveDir: ROOT },
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
  metafile: true,
});
const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
  ([, input]) => input.bytesInOutput > 0,
);

console.log(`Bundle: ${(bytes / 1000).toFixed(1)} kB gzipped`);
if (process.argv.includes('--files'))
  for (const [file, { bytesInOutput }] of inputs) console.log(bytesInOutput, file);
if (inputs.some(([file]) => /phone/i.test(file))) throw new Error('The bundle holds phone-number data.');
if (bytes > MOST_BYTES) throw new Error(`The bundle is over ${MOST_BYTES} bytes.`);
