import { classOf, lineageOf, type Class } from '../../support/class.js';
import { hasHiddenState } from '../../constructors/hidden-state.js';
import { flatten, tokensOf } from '../../constructors/tokens.js';
import { memoized } from '../../support/memoized.js';
import { hasDeclarations } from '../../stores/class-declarations.js';
import { isCollection, kindOf } from '../../model/types/kinds.js';
import { reachedFrom } from './closures.js';

const namesIn = memoized(
  (type: Class) =>
    new Set(lineageOf(type).flatMap((owner) => flatten(tokensOf(owner)).map(({ text }) => text))),
);

/** esbuild calls a class `_Votes` if it names itself, as in a static method. That method's name survives a minifier too. */
const namesOf = memoized((type: Class) => {
  const statics = Object.entries(Object.getOwnPropertyDescriptors(type)).filter(
    ([, { value }]) => typeof value === 'function',
  );
  return [type.name, type.name.replace(/^_/, ''), ...statics.map(([name]) => name)];
});

/**
 * Whether an instance only wraps a collection of its holder's, as `new Votes()` does, so that a
 * copy needs its own. The holder's code names such a class, and not that of a service that it is given.
 */
export function isContainer(instance: object, holder: object): boolean {
  const type = classOf(instance);
  return (
    !hasDeclarations(type) &&
    namesOf(type).some((name) => namesIn(classOf(holder)).has(name)) &&
    Object.values(instance).some((field) => isCollection(kindOf(field))) &&
    Object.isExtensible(instance) &&
    !hasHiddenState(instance) &&
    Reflect.ownKeys(instance).length === Object.keys(instance).length &&
    reachedFrom(instance, holder).size === 0
  );
}
