/** Tells whether an import would be part of a cycle, once the compiler has to keep it. */
import ts from 'typescript';

/**
 * Whether the name comes from a file that leads back to this one. Imports that serve only as types
 * count too, unless they say `import type`, since another fix may put them to use.
 *
 * ```
 * base.ts     import { Child } from './child'     yes: with `@Valid(() => Child)`, child.ts runs too early
 * child.ts    import { Base } from './base'
 * ```
 */
export function closesCycle(checker: ts.TypeChecker, local: ts.Symbol): boolean {
  const statement = ts.findAncestor(local.declarations?.[0], ts.isImportDeclaration);
  if (!statement) return false;
  const reached = new Set(fileOf(checker, statement.moduleSpecifier));
  for (const file of reached) for (const next of importsOf(checker, file)) reached.add(next);
  return reached.has(statement.getSourceFile());
}

const graphs = new WeakMap<ts.TypeChecker, Map<ts.SourceFile, ts.SourceFile[]>>();

function importsOf(checker: ts.TypeChecker, file: ts.SourceFile): ts.SourceFile[] {
  const graph = graphs.get(checker) ?? new Map<ts.SourceFile, ts.SourceFile[]>();
  const files = graph.get(file) ?? file.statements.flatMap((each) => fileOf(checker, specifierOf(each)));
  graphs.set(checker, graph.set(file, files));
  return files;
}

function specifierOf(node: ts.Statement): ts.Expression | undefined {
  if (ts.isImportDeclaration(node)) return node.importClause?.isTypeOnly ? undefined : node.moduleSpecifier;
  if (ts.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier;
  const reference = ts.isImportEqualsDeclaration(node) && !node.isTypeOnly && node.moduleReference;
  return reference && ts.isExternalModuleReference(reference) ? reference.expression : undefined;
}

function fileOf(checker: ts.TypeChecker, specifier: ts.Expression | undefined): ts.SourceFile[] {
  const declarations = (specifier && checker.getSymbolAtLocation(specifier)?.declarations) ?? [];
  return declarations.filter(ts.isSourceFile).filter((file) => !file.isDeclarationFile);
}
