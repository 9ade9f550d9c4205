import { classOf, lineageOf, type Class } from '../../model/class.js';
import { hasHiddenState } from '../../model/constructors/hidden-state.js';
import { flatten, tokensOf } from '../../model/constructors/tokens.js';
import { memoized } from '../../model/memoized.js';
import { hasDeclarations } from '../../model/stores/class-declarations.js';
import { isCollection, kindOf } from '../../model/types/kinds.js';
import { reachedFrom } from './closures.js';

const namesIn = memoized(
  (type: Class) =>
    new Set(lineageOf(type).flatMap((owner) => flatten(tokensOf(owner)).map(({ text }) => text))),
);

/**
 * Whether an instance only wraps a collection of its holder's, as `new Votes()` does, so that a
 * copy needs its own. The holder's code names such a class, and not that of a service that it is given.
 */
export function isContainer(instance: object, holder: object): boolean {
  const type = classOf(instance);
  return (
    !hasDeclarations(type) &&
    namesIn(classOf(holder)).has(type.name) &&
    Object.values(instance).some((field) => isCollection(kindOf(field))) &&
    Object.isExtensible(instance) &&
    !hasHiddenState(instance) &&
    Reflect.ownKeys(instance).length === Object.keys(instance).length &&
    reachedFrom(instance, holder).size === 0
  );
}
