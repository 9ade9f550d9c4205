import { jsonLanguage } from '@codemirror/lang-json';
import type { Problem, ShownViolation, Span } from '../messages.js';

type SyntaxNode = ReturnType<typeof jsonLanguage.parser.parse>['topNode'];

const spanOf = ({ from, to }: Span): Span => ({ from, to });

/** Browsers do not always say where `JSON.parse` failed, so the editor's parser is asked. */
function firstFault(text: string): Span {
  const cursor = jsonLanguage.parser.parse(text).cursor();
  while (cursor.next()) if (cursor.type.isError) return spanOf(cursor);
  return { from: 0, to: 0 };
}

export function readPayload(text: string): { value: unknown } | { problem: Problem } {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { problem: { message: `Not JSON: ${(error as Error).message}`, span: firstFault(text) } };
  }
}

const VALUES = new Set(['Object', 'Array', 'String', 'Number', 'True', 'False', 'Null']);

function childAt(node: SyntaxNode, key: string | number, text: string): SyntaxNode | null | undefined {
  if (node.name === 'Object') {
    const isNamed = ({ firstChild: name }: SyntaxNode) =>
      JSON.parse(text.slice(name!.from, name!.to)) === key;
    return node.getChildren('Property').findLast(isNamed)?.lastChild;
  }
  const elements = [];
  for (let child = node.firstChild; child; child = child.nextSibling)
    if (VALUES.has(child.name)) elements.push(child);
  return typeof key === 'number' ? elements[key] : undefined;
}

/** Puts each violation at its value, or at the bracket of the object that lacks it. */
export function placeViolations(violations: ShownViolation[], text: string): Problem[] {
  const root = jsonLanguage.parser.parse(text).topNode.firstChild!;
  return violations.map(({ path, segments, message }) => {
    let node = root;
    for (const key of segments) {
      const child = childAt(node, key, text);
      if (!child) break;
      node = child;
    }
    return { message: `${path} ${message}`.trim(), span: spanOf(node.firstChild ?? node) };
  });
}
