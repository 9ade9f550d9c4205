// Asks TypeScript's language service, as an editor does.
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/programs.js';

const FILE = join(ROOT, 'test/types/in-editor.ts');
const SOURCE = `import { builderFor, toBuilder } from 'builder-for';
class Post {
  /** What readers see first. */
  title = '';
  note?: string;
  renamed() {
    return toBuilder(this).title('a').build();
  }
}
builderFor(Post).note('b').title('c').build();`;

const [declaration, ...setters] = [...SOURCE.matchAll(/title/g)].map(({ index }) => index);

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node20,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? SOURCE : ts.sys.readFile(name)),
});

const starts = (locations) => locations.map(({ textSpan }) => textSpan.start).sort((a, b) => a - b);

test.each([declaration, ...setters])(
  'rename and find-references reach property and setters from %i',
  (position) => {
    const all = [declaration, ...setters];
    expect(starts(service.findRenameLocations(FILE, position, false, false, {}))).toEqual(all);
    expect(starts(service.getReferencesAtPosition(FILE, position))).toEqual(all);
  },
);

test.each(setters)('the setter at %i leads to its property, and shows its comment', (position) => {
  const definitions = service
    .getDefinitionAtPosition(FILE, position)
    .filter(({ fileName }) => fileName === FILE);
  expect(starts(definitions)).toEqual([declaration]);
  const { documentation } = service.getQuickInfoAtPosition(FILE, position);
  expect(ts.displayPartsToString(documentation)).toBe('What readers see first.');
});
