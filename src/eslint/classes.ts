/** A class with all that it inherits, as the library would see it at run time. */
import ts from 'typescript';
import { isOurs, type Mark, marksOn, named } from './marks.js';
import { builtInName, classOf, hasModifier, symbolAt } from './symbols.js';

export type Member = ts.PropertyDeclaration | ts.ParameterDeclaration;

export interface Property {
  readonly name: string;
  /** Its last declaration, and the class that has it. */
  readonly node: Member;
  readonly owner: ts.ClassLikeDeclaration;
  readonly type: ts.Type;
  /** The decorators of each of its declarations, the parent's first. */
  readonly levels: readonly (readonly Mark[])[];
  /** Where its value comes from if none is sent. A `computed` one may be anything. */
  readonly fallback: 'none' | 'default' | 'computed';
}

export interface ClassView {
  readonly usesOurs: boolean;
  /** Nothing if a parent or a decorator is out of sight. */
  readonly isStrict: boolean | undefined;
  /** Those of which all declarations are in sight. */
  readonly properties: readonly Property[];
  /** Whether `parse` may read anything into it. */
  readonly isDecorated: boolean;
  readonly parent: ClassView | undefined;
  /** The names whose decorators are out of sight, or stand on an accessor or a plain parameter. */
  readonly hidden: ReadonlySet<string>;
  readonly excludesAll: boolean;
}

export function viewOf(checker: ts.TypeChecker, owner: ts.ClassLikeDeclaration, depth = 0): ClassView {
  const base = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  const baseSymbol = base && symbolAt(checker, base.expression);
  // A class that extends itself is an error, but is still linted.
  const baseClass = depth < 50 ? classOf(baseSymbol) : undefined;
  const parent = baseClass && viewOf(checker, baseClass, depth + 1);
  const isBaseHidden = base && !parent && !builtInName(baseSymbol);
  const unseen = base && !parent ? checker.getTypeAtLocation(base).getProperties() : [];
  const hidden = new Set([...(parent?.hidden ?? []), ...unseen.map(({ name }) => name)]);

  const constructor = owner.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const properties = new Map(parent?.properties.map((each) => [each.name, each]));
  const onMembers: Mark[] = [];
  for (const node of [...owner.members, ...(constructor?.parameters ?? [])]) {
    const name = node.name && (ts.isIdentifier(node.name) || ts.isStringLiteral(node.name)) && node.name.text;
    if (!name || ts.isMethodDeclaration(node) || hasModifier(node, ts.ModifierFlags.Static)) continue;
    const marks = marksOn(checker, node);
    onMembers.push(...marks);
    if (!isMember(node)) {
      if (marks.length > 0 || ts.isAccessor(node)) hidden.add(name);
    } else if (!hasModifier(node, ts.ModifierFlags.Abstract)) {
      const inherited = properties.get(name);
      const levels = [...(inherited?.levels ?? []), marks];
      const own = fallbackOf(node, name, constructor);
      const fallback = own === 'none' && inherited && inherited.fallback !== 'none' ? 'computed' : own;
      properties.set(name, { name, node, owner, type: checker.getTypeAtLocation(node), levels, fallback });
    }
  }

  const onClass = marksOn(checker, owner);
  const mayBeStrict = isBaseHidden || onClass.some(({ from }) => from === 'unknown');
  const inheritedStrictness = parent ? parent.isStrict : false;
  const excludesAll = parent?.excludesAll || onClass.some(named('Exclude'));
  return {
    usesOurs: parent?.usesOurs || [...onClass, ...onMembers].some(isOurs),
    isStrict:
      inheritedStrictness ||
      onClass.some(named('StrictTypes')) ||
      (mayBeStrict ? undefined : inheritedStrictness),
    properties: [...properties.values()].filter(
      ({ name, levels }) => !hidden.has(name) && (!excludesAll || levels.flat().some(exposesInput)),
    ),
    isDecorated: parent?.isDecorated || isBaseHidden || onMembers.some(({ from }) => from !== 'inert'),
    parent,
    hidden,
    excludesAll,
  };
}

const exposesInput = (mark: Mark): boolean => named('Expose')(mark) && !mark.options.includes('toPlainOnly');

function isMember(node: ts.Node): node is Member {
  return ts.isPropertyDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent);
}

/**
 * ```
 * seats = 1                                        default
 * constructor(name) { this.name = name }           none
 * constructor(p) { this.name = p.name }            none
 * constructor(name) { this.name = name ?? '' }     computed
 * ```
 */
function fallbackOf(
  node: Member,
  name: string,
  constructor: ts.ConstructorDeclaration | undefined,
): Property['fallback'] {
  const bare = constructor?.parameters.flatMap(namesWithoutDefault) ?? [];
  const isGiven = (value: ts.Expression): boolean =>
    bare.includes((ts.isPropertyAccessExpression(value) ? value.expression : value).getText());
  const computes = (each: ts.Node): boolean =>
    (ts.isBinaryExpression(each) &&
      each.left.getText() === `this.${name}` &&
      each.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
      each.operatorToken.kind <= ts.SyntaxKind.LastAssignment &&
      !isGiven(each.right)) ||
    ts.forEachChild(each, computes) === true;
  if (constructor?.body && computes(constructor.body)) return 'computed';
  return node.initializer && node.initializer.getText() !== 'undefined' ? 'default' : 'none';
}

function namesWithoutDefault({ name, initializer }: ts.ParameterDeclaration | ts.BindingElement): string[] {
  if (initializer) return [];
  return ts.isObjectBindingPattern(name) ? name.elements.flatMap(namesWithoutDefault) : [name.getText()];
}
