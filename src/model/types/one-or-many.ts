/** How `anyOf` shares rules among its members, so that a value and a list of such values are checked alike. */
import { type Declaration, inside, ofElements } from '../../rules/declaration.js';
import { ifFitting } from './demands.js';
import { isCollection } from './kinds.js';
import { classesIn, type Composite, type Shape } from './shape.js';

/** A composite whose sharing depends on what else is declared. */
export interface Adapting extends Composite {
  adaptedTo?(declarations: readonly Declaration[]): Composite;
}

/**
 * A member gets the declarations that fit it. It also gets those of its other form: in
 * `anyOf(String, [String])`, the list gets `Email()` as `Each(Email())`, and the text the reverse.
 * A rule that is declared for both forms stays as it is declared.
 */
export function sharingAmong(
  members: readonly Shape[],
  beside: readonly Declaration[] = [],
): Composite['share'] {
  return (declaration, index) => {
    const member = members[index ?? -1];
    if (!member) return undefined;
    const takers = members.filter((other) => ifFitting(declaration, other));
    const isLone = !isCollection(member.kind) && takers.some((other) => isListOf(other, member));
    const borrowed =
      (isLone ? forLoneValue(declaration) : undefined) ??
      (!takers.includes(member) && takers.some((other) => isListOf(member, other))
        ? forElements(declaration)
        : undefined);
    if (!borrowed) return ifFitting(declaration, member);
    if (beside.some((other) => other.rule !== declaration.rule && isSameRule(other, borrowed)))
      return undefined;
    return isLone ? ifFitting(borrowed, member) : borrowed;
  };
}

function forElements(declaration: Declaration): Declaration {
  return { ...declaration, within: ['elements', ...declaration.within] };
}

function forLoneValue(declaration: Declaration): Declaration | undefined {
  const { rule, parts } = declaration;
  const [ofElement] = ofElements([declaration]);
  if (ofElement) return { ...declaration, ...ofElement };
  // A composed rule keeps its `Each` to itself, so it is shown a list of one.
  const inner = inside(parts ?? [], 'elements');
  return rule && inner.length > 0
    ? { ...declaration, parts: inner, rule: { ...rule, test: (value, site) => rule.test([value], site) } }
    : undefined;
}

function isSameRule(one: Declaration, other: Declaration): boolean {
  const depthOf = ({ within, rule }: Declaration): number => within.length + Number(rule?.stock?.each ?? 0);
  return one.rule?.name === other.rule?.name && depthOf(one) === depthOf(other);
}

function isListOf({ kind, element }: Shape, lone: Shape): boolean {
  if (!element || (kind !== 'array' && kind !== 'set')) return false;
  return typesOf(element).some((type) => typesOf(lone).includes(type));
}

/** The classes or kinds that a value may be of. */
function typesOf(shape: Shape): unknown[] {
  const { composite, kind } = shape;
  if (composite?.form === 'anyOf') return composite.parts.flatMap(typesOf);
  if (composite) return [composite.codec?.type ?? composite.form];
  return kind === 'object' ? classesIn(shape) : [kind];
}
