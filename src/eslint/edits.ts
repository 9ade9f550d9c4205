/** Turns changes into edits of the file's text. */
import ts from 'typescript';
import type { Member } from './classes.js';
import type { Change } from './finding.js';
import { Names } from './names.js';
import { hasModifier, OURS } from './symbols.js';

export interface Edit {
  readonly range: [number, number];
  readonly text: string;
}

export interface Written {
  /** As they are shown to the user. */
  readonly decorators: string;
  readonly edit: Edit;
  readonly imports: readonly string[];
}

const insertion = (at: number, text: string): Edit => ({ range: [at, at], text });

export function written(program: ts.Program, node: Member, { write, replaces }: Change): Written | undefined {
  const needsLegacy = ts.isParameter(node) || hasModifier(node, ts.ModifierFlags.Ambient);
  const isLegacy = program.getCompilerOptions().experimentalDecorators;
  const owner = ts.findAncestor(node, ts.isClassLike) as ts.ClassLikeDeclaration;
  if (isLegacy ? ts.isClassExpression(owner) : needsLegacy) return undefined;
  const names = new Names(program.getTypeChecker(), owner);
  const all = write(names)?.map((text) => `@${text}`);
  if (!all?.length || all.join(' ') === replaces?.node.parent.getText()) return undefined;

  const neighbour = replaces?.node.parent ?? ts.getDecorators(node)?.[0];
  const gap = spaceAt(node.getSourceFile(), neighbour?.end);
  const edit: Edit = replaces
    ? { range: [replaces.node.parent.getStart(), replaces.node.parent.end], text: all.join(gap) }
    : insertion(node.getStart(), all.join(gap) + gap);
  return { decorators: all.join(' '), edit, imports: [...names.imports] };
}

/** The line break and indentation that follow, or else a space. */
function spaceAt({ text }: ts.SourceFile, position: number | undefined): string {
  return (position && /^\r?\n[ \t]*/.exec(text.slice(position, position + 80))?.[0]) || ' ';
}

export function importEdits(file: ts.SourceFile, specifiers: readonly string[]): Edit[] {
  if (specifiers.length === 0) return [];
  const sorted = specifiers.toSorted((a, b) => a.localeCompare(b));
  const declarations = file.statements.filter(ts.isImportDeclaration);
  const list = declarations
    .filter(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === OURS)
    .flatMap(({ importClause }) => importClause?.namedBindings ?? [])
    .filter(ts.isNamedImports)
    .find(({ elements: [first] }) => first && !/^type\b/.test(first.parent.parent.getText()));
  const last = list?.elements.at(-1);
  if (!list || !last) {
    const quote = declarations[0]?.moduleSpecifier.getText()[0] ?? "'";
    const line = `import { ${sorted.join(', ')} } from ${quote}${OURS}${quote};`;
    const newline = file.text.includes('\r\n') ? '\r\n' : '\n';
    const [first] = declarations;
    return [first ? insertion(first.end, newline + line) : insertion(file.getStart(), line + newline)];
  }

  const gap = spaceAt(file, list.getStart() + 1);
  const texts = new Map<number, string>();
  for (const specifier of sorted) {
    const next = list.elements.find(
      (each) => (each.propertyName ?? each.name).text.localeCompare(specifier) > 0,
    );
    const at = next?.getStart() ?? last.end;
    texts.set(at, (texts.get(at) ?? '') + (next ? `${specifier},${gap}` : `,${gap}${specifier}`));
  }
  return Array.from(texts, ([at, text]) => insertion(at, text));
}
