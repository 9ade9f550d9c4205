// Gathers what the playground's compiler would otherwise read from a disk.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT, SITE } from './paths.mjs';

const read = (path) => readFileSync(join(SITE, 'playground', path), 'utf8');

/** Where a file would be in a project that has installed the library. */
function installedPath(file) {
  const path = relative(ROOT, file)
    .replaceAll('\\', '/')
    .replace(/^site\//, '');
  return path.startsWith('node_modules/') ? `/${path}` : `/node_modules/builder-for/${path}`;
}

/** The text of each file that TypeScript reads to follow the imports that the runner offers. */
export function declarations() {
  const { options } = ts.convertCompilerOptionsFromJson(JSON.parse(read('compiler/settings.json')), ROOT);
  const { importedFiles } = ts.preProcessFile(read('runner/modules.ts'));
  // From the root, the library resolves by its own name.
  const entry = join(ROOT, 'entry.ts').replaceAll('\\', '/');
  const files = {};
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => {
    if (file === entry) return importedFiles.map(({ fileName }) => `import '${fileName}';`).join('\n');
    return (files[installedPath(file)] = ts.sys.readFile(file));
  };
  ts.createProgram([entry], options, host);
  return files;
}
