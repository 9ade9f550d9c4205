// Holds the source to the layers of docs/architecture.md, and refuses import cycles.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import ts from 'typescript';

const CORE = ['src/model/', 'src/validation/', 'src/payload/', 'src/builder/', 'src/schema/'];

/** What the files under each path may import besides each other. The first match counts. */
const MAY_IMPORT = {
  'index.ts': ['decorators/', ...CORE, 'src/create-validator.ts'],
  'decorators/validated.ts': ['decorators/', 'src/model/', 'src/validation/'],
  'decorators/formats.ts': ['decorators/', 'src/model/', 'class-validator'],
  'decorators/': ['src/model/'],
  'src/model/': ['class-validator', 'class-transformer', 'reflect-metadata'],
  'src/validation/': ['src/model/'],
  'src/payload/': ['src/validation/', 'src/model/', 'class-transformer'],
  'src/builder/': ['src/validation/', 'src/model/'],
  'src/schema/': ['src/payload/', 'src/model/'],
  'src/locales/': ['src/validation/messages.ts'],
  'src/create-validator.ts': CORE,
  'src/integrations/': [...CORE, 'express', '@nestjs/common', 'class-validator'],
  'src/testing/': [...CORE, 'node:'],
};

function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.map(({ fileName }) => fileName)
    .map((name) => (name.startsWith('.') ? join(dirname(file), name).replace(/js$/, 'ts') : name));
}

const under = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const files = ['index.ts', ...under('decorators'), ...under('src')].filter((file) => file.endsWith('.ts'));
const graph = new Map(files.map((file) => [file, importsOf(file)]));
const problems = [];

for (const [file, imports] of graph) {
  const layer = Object.keys(MAY_IMPORT).find((path) => file.startsWith(path));
  const allowed = layer ? [layer, ...MAY_IMPORT[layer]] : [];
  for (const name of imports) {
    if (!allowed.some((path) => name.startsWith(path))) problems.push(`${file} may not import ${name}`);
  }
}

const done = new Set();
function findCycles(file, trail) {
  if (trail.includes(file))
    problems.push(`Cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`);
  else if (!done.has(file)) for (const name of graph.get(file) ?? []) findCycles(name, [...trail, file]);
  done.add(file);
}
for (const file of files) findCycles(file, []);

console.log(problems.join('\n') || `Imports: ${files.length} files keep to their layers, with no cycle`);
process.exitCode = problems.length > 0 ? 1 : 0;
