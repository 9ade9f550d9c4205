import { classOf } from '../../src/support/class.js';
import { entriesOf, isObject, kindOf } from '../../src/model/types/kinds.js';

interface Equatable {
  equals(other: unknown): unknown;
}

/** Past this depth, and in a cycle, an object is equal only to itself. */
const DEEPEST = 600;

/** Compares by content, or by `equals` where the elements have one, as Java does. */
export function hasDuplicates(elements: readonly unknown[]): boolean {
  const own = elements.filter(isEquatable);
  if (own.some((element, index) => own.slice(0, index).some((earlier) => isEqual(element, earlier))))
    return true;
  const others = elements.filter((element) => !isEquatable(element));
  return new Set(others.some(isObject) ? others.map(numbering()) : others).size < others.length;
}

function isEquatable(value: unknown): value is Equatable {
  return isObject(value) && typeof (value as Partial<Equatable>).equals === 'function';
}

function isEqual(a: Equatable, b: Equatable): boolean {
  return classOf(a) === classOf(b) && Boolean(a.equals(b));
}

/** Gives equal values equal numbers, looking at each object once. */
function numbering(): (value: unknown) => number {
  const byValue = new Map<unknown, number>();
  const byContent = new Map<string, number>();
  let count = 0;

  const numberOf = (value: unknown, depth: number): number => {
    const known = byValue.get(value);
    if (known !== undefined) return known;
    const fresh = count++;
    byValue.set(value, fresh);
    const content = isObject(value) && depth < DEEPEST ? contentOf(value, depth + 1) : undefined;
    if (content === undefined) return fresh;
    const number = byContent.get(content) ?? fresh;
    byContent.set(content, number);
    byValue.set(value, number);
    return number;
  };

  const contentOf = (object: object, depth: number): string | undefined => {
    const kind = kindOf(object);
    if (kind === 'date') return `date ${+object}`;
    const entries = kind === 'object' ? Object.entries(object) : [...entriesOf(object)];
    // All of its state is private, as a URL's is.
    if (kind === 'object' && entries.length === 0)
      return 'toJSON' in object ? `json ${JSON.stringify(object)}` : undefined;
    const parts = entries.map(
      ([key, held]) => `${kind === 'set' ? '' : numberOf(key, depth)}:${numberOf(held, depth)}`,
    );
    return `${kind === 'object' ? numberOf(classOf(object), depth) : kind} ${parts.sort().join()}`;
  };

  return (value) => numberOf(value, 0);
}
