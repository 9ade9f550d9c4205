// Writes a page for each export of each subpath, from the TSDoc.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Application, Converter, ReflectionKind } from 'typedoc';
import { ROOT } from './paths.mjs';
import { SUBPATHS } from './subpaths.mjs';

const OPTIONS = {
  name: 'Reference',
  entryPoints: SUBPATHS.map(({ source }) => source.replaceAll('\\', '/')),
  tsconfig: join(ROOT, 'tsconfig.json'),
  plugin: [import.meta.resolve('typedoc-plugin-markdown')],
  logLevel: 'Warn',
  readme: 'none',
  // The library's build has checked the types.
  skipErrorChecking: true,
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  // Helper types are left unexported on purpose.
  validation: { notExported: false },
  entryFileName: 'index',
  hidePageHeader: true,
  useCodeBlocks: true,
  expandParameters: true,
  sanitizeComments: true,
  indexFormat: 'table',
  parametersFormat: 'table',
  pageTitleTemplates: { member: '{name}' },
};

/** TypeDoc would name a module after its file, which nobody imports. */
function nameAfterSubpath(context, reflection) {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const file = resolve(context.getSymbolFromReflection(reflection).valueDeclaration.fileName);
  reflection.name = SUBPATHS.find(({ source }) => source === file).name;
}

/** In place of TypeDoc's table, whose column of descriptions would be nearly empty. */
const INDEX = `# Reference

Each export has a page, under the path that you import it from.

${SUBPATHS.map(({ name }) => `- [${name}](${name}/index.md)`).join('\n')}
`;

export async function writeReference(out) {
  const typedoc = await Application.bootstrapWithPlugins({ ...OPTIONS, out });
  typedoc.converter.on(Converter.EVENT_CREATE_DECLARATION, nameAfterSubpath);
  const project = await typedoc.convert();
  if (project) {
    typedoc.validate(project);
    await typedoc.generateOutputs(project);
  }
  if (!project || typedoc.logger.hasErrors() || typedoc.logger.hasWarnings())
    throw new Error('TypeDoc found the faults above.');
  writeFileSync(join(out, 'index.md'), INDEX);
}
