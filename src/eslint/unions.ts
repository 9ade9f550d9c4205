/** Reads the members of `unionOf` and of a discriminator. */
import ts from 'typescript';
import { choiceOf, OPAQUE, type Outline } from './outline.js';
import { classOf } from './symbols.js';

/** `unionOf('kind', { card: Card })` */
export function unionIn(checker: ts.TypeChecker, [tag, members]: readonly ts.Expression[]): Outline {
  const property = textOf(checker, tag);
  const entries = members ? checker.getTypeAtLocation(members).getProperties() : [];
  return unionOf(entries.map((each) => member(checker.getTypeOfSymbol(each), property, each.name)));
}

/** `{ discriminator: { property: 'kind', subTypes: [{ name: 'card', value: Card }] } }` */
export function discriminatorIn(checker: ts.TypeChecker, options: ts.Expression | undefined): Outline {
  const discriminator = optionOf(options, 'discriminator');
  const property = textOf(checker, optionOf(discriminator, 'property'));
  const list = optionOf(discriminator, 'subTypes');
  if (!list || !ts.isArrayLiteralExpression(list)) return OPAQUE;
  return unionOf(
    list.elements.map((entry) => {
      const value = optionOf(entry, 'value');
      const name = textOf(checker, optionOf(entry, 'name'));
      return value ? member(checker.getTypeAtLocation(value), property, name) : OPAQUE;
    }),
  );
}

function unionOf(parts: readonly Outline[]): Outline {
  return parts.length > 0 && !parts.includes(OPAQUE) ? { kind: 'classes', parts } : OPAQUE;
}

function member({ symbol }: ts.Type, property: string | undefined, value: string | undefined): Outline {
  const tag = property !== undefined && value !== undefined ? { property, value } : undefined;
  return classOf(symbol) ? { kind: 'class', symbol, tag } : OPAQUE;
}

function textOf(checker: ts.TypeChecker, node: ts.Expression | undefined): string | undefined {
  return node && choiceOf(checker, checker.getTypeAtLocation(node))?.toString();
}

function optionOf(node: ts.Expression | undefined, key: string): ts.Expression | undefined {
  const options = node && ts.isObjectLiteralExpression(node) ? node.properties : undefined;
  return options?.filter(ts.isPropertyAssignment).find(({ name }) => name.getText() === key)?.initializer;
}
