import ts from 'typescript';

/** The text of declaration files and their manifests, by path. */
export type Files = Readonly<Record<string, string>>;

export const MAIN = '/main.ts';

/** Parsing the declarations takes most of a compilation, and they never change. */
const parsed = new Map<string, ts.SourceFile>();

export function hostFor(source: string, files: Files): ts.CompilerHost {
  return {
    getSourceFile(path, version) {
      if (path === MAIN) return ts.createSourceFile(path, source, version);
      if (path in files && !parsed.has(path))
        parsed.set(path, ts.createSourceFile(path, files[path], version));
      return parsed.get(path);
    },
    fileExists: (path) => path in files,
    readFile: (path) => files[path],
    writeFile() {},
    getDefaultLibFileName: () => '/node_modules/typescript/lib/lib.d.ts',
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
  };
}
