/** What `@StrictTypes`, `@Optional` and `@Nullable` imply for one value. */
import { type Declaration, type Implications, inEveryGroup, type Step } from '../rules/declaration.js';
import { failure, type Rule } from '../rules/rule.js';
import { MANDATORY, verdictOnMissing, withPresence } from '../rules/stated-presence.js';
import { holdsClasses, type Shape } from './types/shape.js';

const A_NUMBER: Rule = {
  ...failure('Type', { expected: 'number' }, 'Type.number'),
  missing: undefined,
  accepts: ['number'],
  test: (value) => !Number.isNaN(value),
  isPure: true,
  meanings: [{ is: 'type', type: 'number' }],
};

export const IMPLICATIONS: Implications = {
  complete(stated, shape) {
    if (!stated.some(({ hasStrictType }) => hasStrictType)) return withPresence(stated, false);
    const isClosed = stated.some(({ readOnly, isExcluded }) => readOnly ?? isExcluded);
    return withPresence([...stated.map(inEveryGroup), ...impliedByType(shape, stated)], !isClosed);
  },
  verdictOnMissing,
};

/** A cascade into whatever instances it may hold, and rules against `NaN` and missing elements. */
function impliedByType(shape: Shape, declarations: readonly Declaration[]): Declaration[] {
  const needsCascade = mayHoldInstances(shape) && !declarations.some(({ cascade }) => cascade);
  const cascade: Declaration = { within: [], cascade: {}, stock: true, isImplied: true };
  const numbers = waysToNumbers(shape).map((within) => ({ within, rule: A_NUMBER, isImplied: true }));
  const elements = waysToElements(shape).map((within) => ({ within, rule: MANDATORY, isImplied: true }));
  return [...numbers, ...elements, ...(needsCascade ? [cascade] : [])];
}

/** Only class-transformer's `@Type` may know the class of a value that has no type here. */
function mayHoldInstances(shape: Shape): boolean {
  const { element, kind, accepts, open, composite } = shape;
  if (holdsClasses(shape)) return true;
  return element ? mayHoldInstances(element) : !kind && !accepts && !open && !composite;
}

/** `[[Number]]` gives `['elements', 'elements']`. */
function waysToNumbers({ kind, element, composite }: Shape): Step[][] {
  const hasNumber = composite
    ? !composite.codec && composite.parts.some((part) => part.kind === 'number')
    : kind === 'number';
  if (hasNumber) return [[]];
  return element ? waysToNumbers(element).map((way) => ['elements', ...way]) : [];
}

/** To those of a known type that is not `nullable`. */
function waysToElements({ element }: Shape): Step[][] {
  if (!element) return [];
  const own: Step[][] = element.kind && !element.nullable ? [[]] : [];
  return [...own, ...waysToElements(element)].map((way) => ['elements', ...way]);
}
