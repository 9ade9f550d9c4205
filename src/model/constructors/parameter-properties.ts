/** Which property a constructor's parameter is for, going by where the constructor stores it. */
import { membersOf, type Class } from '../class.js';
import { flowOf, type Flow, type Origin, type Store } from './flow.js';
import { storesTo } from './initialisers.js';
import { placesBehind } from './places.js';
import { isNamed, ownConstructorOf, parameterNames } from './syntax.js';

const FORMS: readonly Origin['form'][] = ['given', 'tidied', 'computed'];

/** The properties among `names` whose value is made from the whole parameter, with how it is made. */
export function propertiesFedBy(type: Class, index: number, names: readonly string[]): Map<string, Store> {
  const fed = (name: string): [string, Store][] =>
    storesTo(type, name)
      .filter(({ from }) => from.includes(String(index)))
      .map((store) => [name, store]);
  return new Map(names.flatMap(fed).reverse());
}

/**
 * The one property that holds the parameter, as given or tidied. What is computed from it may be
 * another thing, as a hash is not a password, so that counts only if the names agree.
 */
export function propertyHolding(fed: ReadonlyMap<string, Store>, parameter: string): string | undefined {
  const [best = []] = FORMS.map((form) => [...fed].filter(([, store]) => store.form === form)).filter(
    (stores) => stores.length > 0,
  );
  const namesake = [...fed.keys()].find((name) => isNamed(parameter, name));
  const [name, store] = (best.length === 1 && best[0]) || [];
  const isMinified = parameter.length <= 2;
  return namesake ?? (store?.form === 'given' || (store?.form === 'tidied' && isMinified) ? name : undefined);
}

/** The property that a constraint on a constructor's parameter is about. */
export function parameterProperty(type: Class, index: number): string | undefined {
  const getters = membersOf(type).flatMap(([name, { get }]) => (get ? [name] : []));
  const fields = flowOf(type)
    .stores.map(({ place }) => place)
    .filter((place) => !/[#.*]/.test(place));
  const fed = propertiesFedBy(type, index, [...getters, ...fields]);
  for (const name of fed.keys()) {
    const [behind = name] = placesBehind(type, name);
    // `_name` is known by its getter, while `name` is not known by a getter that reads it.
    if (behind !== name) fed.delete(/^[_#]|\./.test(behind) ? behind : name);
  }
  const [only, ...others] = fed.keys();
  const parameter = parameterNames(ownConstructorOf(type))[index] ?? '';
  return others.length === 0 ? only : propertyHolding(fed, parameter.replace(/^_/, ''));
}

/** The keys that the constructor reads from its first argument. */
export function keysRead({ used }: Flow): string[] {
  return [...used].filter((source) => source.startsWith('0.')).map((source) => source.slice(2));
}

/** The fields in which the constructor keeps its first argument whole, as in `this.props = props`. */
export function holdersIn({ stores }: Flow): string[] {
  return stores.filter(({ from, place }) => from.includes('0') && place !== '*').map(({ place }) => place);
}
