/** Finds what ties a value to one instance: functions, which may close over it, and references back to it. */
import { classOf, lineageOf } from '../../support/class.js';
import { readingOf } from '../../constructors/grammar.js';
import { flatten, isDot, sourceOf, tokensOf } from '../../constructors/tokens.js';
import { hasDeclarations } from '../../stores/class-declarations.js';
import { elementsOf, isObject, kindOf } from '../../model/types/kinds.js';

/** The functions in a value, and `owner` if the value leads to it. A child with rules has functions of its own. */
export function reachedFrom(
  value: unknown,
  owner: object,
  found = new Set<object>(),
  depth = 5,
): Set<object> {
  if (typeof value === 'function' || value === owner) return found.add(value);
  if (!isObject(value) || depth === 0 || ArrayBuffer.isView(value)) return found;
  const parts = kindOf(value) === 'object' ? Object.values(value) : elementsOf(value);
  if (!hasDeclarations(classOf(value))) for (const part of parts) reachedFrom(part, owner, found, depth - 1);
  else if (parts.includes(owner)) found.add(owner);
  return found;
}

/** `() => this.name` or `this.publish.bind(this)`, as the instance's class has them. */
export function closesOver(held: object, instance: object): boolean {
  if (typeof held !== 'function') return false;
  const isMethod = held.name.startsWith('bound ') && held.name.slice(6) in instance;
  const isArrow = tokensOf(held).some(({ text }) => text === '=>');
  return isMethod || (isArrow && namesIn(held, instance).includes('this'));
}

/** `let count = 0; this.next = () => ++count` */
export function keepsState(held: object, instance: object): boolean {
  return (
    typeof held === 'function' &&
    namesIn(held, instance).some((name) => readingOf(classOf(instance)).locals.has(name))
  );
}

/** The variables that a function mentions, if it is written in the instance's class. */
function namesIn(held: object, instance: object): string[] {
  const isInside = lineageOf(classOf(instance)).some((type) => sourceOf(type).includes(sourceOf(held)));
  return flatten(isInside ? tokensOf(held) : []).flatMap(({ text }, at, all) =>
    isDot(all[at - 1]) ? [] : text,
  );
}
