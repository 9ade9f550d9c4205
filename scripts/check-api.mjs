// Compares the public API with the reports in api/. With --update it rewrites them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ROOT } from './tools.mjs';

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const entries = Object.entries(exports)
  .map(([path, entry]) => [path, entry.import ? entry.default : entry])
  .filter(([path, { types }]) => types && !path.includes('*'));

for (const [path, { types }] of entries) {
  const name = path === '.' ? 'index' : path.slice(2).replace('/', '-');
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: join(ROOT, types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'ES2022', module: 'Node16', strict: true, skipLibCheck: true },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(ROOT, 'api'),
        reportTempFolder: join(ROOT, 'build/api'),
        // The types that the exports are made of are part of the promise too.
        includeForgottenExports: path === '.',
      },
      messages: { extractorMessageReporting: { default: { logLevel: 'none' } } },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: process.argv.includes('--update'),
    messageCallback: (message) => (message.handled = !['error', 'warning'].includes(message.logLevel)),
  });
  const declarations = readFileSync(join(ROOT, `build/api/${name}.api.md`), 'utf8').replace(/\/\/.*/g, '');
  if (/\bany\b/.test(declarations)) throw new Error(`The public API of '${path}' has an 'any'.`);
  if (!succeeded)
    throw new Error(`The API of '${path}' has changed. If that is meant: npm run check:api -- --update`);
}
console.log(`API: ${entries.length} entry points match their reports`);
