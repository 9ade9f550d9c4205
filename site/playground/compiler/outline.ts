import ts from 'typescript';
import type { Span } from '../messages.js';

/** Where each `Class` and `Class.member` is declared, as those are what a definition error names. */
export function placesIn(file: ts.SourceFile): Map<string, Span> {
  const places = new Map<string, Span>();
  const note = (place: string, name: ts.Node) =>
    places.set(place, { from: name.getStart(file), to: name.end });

  function visit(node: ts.Node): void {
    if (ts.isClassLike(node) && node.name) {
      note(node.name.text, node.name);
      const parameters = node.members.filter(ts.isConstructorDeclaration).flatMap((it) => [...it.parameters]);
      for (const { name } of [...parameters, ...node.members])
        if (name && 'text' in name) note(`${node.name.text}.${name.text}`, name);
    }
    ts.forEachChild(node, visit);
  }
  visit(file);
  return places;
}

export function lastClassIn(file: ts.SourceFile): string | undefined {
  return file.statements.findLast(ts.isClassDeclaration)?.name?.text;
}
