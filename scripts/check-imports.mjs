// Holds the source to the layers of docs/architecture.md, and refuses import cycles.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import ts from 'typescript';

/** What is known of a class. These folders use each other. */
const MODEL = ['src/support/', 'src/rules/', 'src/model/', 'src/constructors/', 'src/stores/', 'src/orm/'];
const STAGES = [...MODEL, 'src/plan/', 'src/report/', 'src/instance/'];
const CALLS = [...STAGES, 'src/validation/', 'src/builder/', 'src/payload/'];
const CORE = [...CALLS, 'src/schema/'];
const PEERS = ['class-validator', 'class-transformer', 'reflect-metadata'];

/** What the files under each path may import besides each other. The first match counts. */
const MAY_IMPORT = {
  'index.ts': ['decorators/', ...CORE, 'src/create-validator.ts', 'src/prepare.ts'],
  'decorators/validated.ts': ['decorators/', ...MODEL, 'src/plan/options.ts', 'src/validation/'],
  'decorators/constraints/formats.ts': ['decorators/', ...MODEL, 'class-validator'],
  'decorators/structure.ts': ['decorators/', ...MODEL, 'src/instance/copy/index.ts'],
  'decorators/strict-types.ts': ['decorators/', ...MODEL, 'src/builder/make/literals.ts'],
  'decorators/': MODEL,
  'src/support/': [],
  'src/rules/': ['src/support/', 'src/model/'],
  'src/model/': MODEL,
  'src/constructors/': [...MODEL, 'js-tokens'],
  'src/stores/': [...MODEL, ...PEERS],
  'src/orm/': MODEL,
  'src/plan/': MODEL,
  'src/report/': MODEL,
  'src/instance/': ['src/report/', ...MODEL],
  'src/compile/': STAGES,
  'src/validation/': STAGES,
  'src/builder/': [...STAGES, 'src/validation/'],
  'src/payload/': CALLS,
  'src/schema/': CALLS,
  'src/locales/': ['src/report/messages.ts', 'src/rules/messages/'],
  'src/create-validator.ts': CORE,
  'src/prepare.ts': CORE,
  'src/integrations/nest/': [
    ...CORE,
    ...PEERS,
    'src/integrations/http.ts',
    'src/integrations/database/',
    '@nestjs/',
    'rxjs',
    'node:',
  ],
  'src/integrations/': [...CORE, ...PEERS, 'express', '@mikro-orm/', 'typeorm'],
  'src/fixtures/': [...CALLS, 'fast-check', '@eslint-community/regexpp'],
  'src/eslint/': ['typescript', '@typescript-eslint/utils', 'node:'],
  'src/testing/': [...CORE, 'node:'],
};

/** Only a file of this name may run the compiler. Any may name its types, and those of the peers. */
const DOOR = /\/compiled\.ts$/;

function importsOf(file) {
  const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  return statements
    .filter(({ moduleSpecifier }) => moduleSpecifier)
    .map(({ moduleSpecifier: { text }, importClause }) => ({
      name: text.startsWith('.') ? join(dirname(file), text).replace(/js$/, 'ts') : text,
      isType: importClause?.isTypeOnly,
    }));
}

const under = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const files = ['index.ts', ...under('decorators'), ...under('src')].filter((file) => file.endsWith('.ts'));
const graph = new Map(files.map((file) => [file, importsOf(file)]));
const problems = [];

for (const [file, imports] of graph) {
  const layer = Object.keys(MAY_IMPORT).find((path) => file.startsWith(path));
  const allowed = layer
    ? [layer, ...MAY_IMPORT[layer], ...(DOOR.test(file) ? ['src/compile/index.ts'] : [])]
    : [];
  const types = [...PEERS, ...(allowed.includes('src/instance/') ? ['src/compile/'] : [])];
  for (const { name, isType } of imports) {
    const paths = isType ? [...allowed, ...types] : allowed;
    if (!paths.some((path) => name.startsWith(path))) problems.push(`${file} may not import ${name}`);
  }
}

const done = new Set();
function findCycles(file, trail) {
  if (trail.includes(file))
    problems.push(`Cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`);
  else if (!done.has(file)) for (const { name } of graph.get(file) ?? []) findCycles(name, [...trail, file]);
  done.add(file);
}
for (const file of files) findCycles(file, []);

console.log(problems.join('\n') || `Imports: ${files.length} files keep to their layers, with no cycle`);
process.exitCode = problems.length > 0 ? 1 : 0;
