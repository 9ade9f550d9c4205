/** What a class's source says of one property. */
import { lineageOf, membersOf, type Class } from '../support/class.js';
import { readingOf } from './grammar.js';
import { UNKNOWN, type Store } from './origins.js';
import { backingOf, isHidden, isWithin, weakest, type Form } from './places.js';
import { classSyntaxOf, isNamed, ownConstructorOf, parameterNames } from './syntax.js';
import { spelt, unwrapped } from './tokens.js';

/** The stores that may reach a place, as stores to it. For `props.name`, `this.props = props` is from `0.name`. */
export function storesAt(type: Class, place: string, form: Form = 'given'): Store[] {
  return readingOf(type).stores.flatMap((store) => {
    if (store.place !== '*' && !isWithin(place, store.place)) return [];
    const keys = store.place === '*' ? `.${place}` : place.slice(store.place.length);
    const from = store.from.map((source, at) => (at === 0 && source !== UNKNOWN ? source + keys : source));
    return { ...store, from, form: weakest(form, store.form) };
  });
}

/** The stores to the property, and to the place that its getter shows. */
export function storesTo(type: Class, property: string): Store[] {
  const { place = property, form } = backingOf(type, property);
  return [...storesAt(type, property), ...(place === property ? [] : storesAt(type, place, form))];
}

/** Those that name the property or its place, and give it a value. */
function valuesOf(type: Class, property: string): Store[] {
  const { place } = backingOf(type, property);
  return storesTo(type, property).filter(
    (store) =>
      [property, place].includes(store.place) &&
      !/^(?:void 0|undefined)?$/.test(spelt(unwrapped(store.expression ?? []))),
  );
}

/** Whether the class was compiled so that every property, set or not, exists on its instances. */
export function definesFields(type: Class): boolean {
  return classSyntaxOf(lineageOf(type)[0] ?? type).fields.some(([name]) => !isHidden(name));
}

/** Whether constructing may give the property a value that it was not given. */
export function mayInitialise(type: Class, property: string): boolean {
  const isWholesale = ({ place, form, hasFallback }: Store): boolean =>
    place !== property && (form !== 'given' || !!hasFallback);
  return valuesOf(type, property).length > 0 || storesTo(type, property).some(isWholesale);
}

/** Whether the source shows a value for the property that does not depend on an argument being given. */
export function hasDefault(type: Class, property: string): boolean {
  return valuesOf(type, property).some(
    ({ from: [source = UNKNOWN], hasFallback }) => hasFallback || source === UNKNOWN,
  );
}

/** Whether the class has a member of this name, or gives it a value. */
export function mayHaveProperty(type: Class, property: string): boolean {
  return property in type.prototype || readingOf(type).stores.some(({ place }) => place === property);
}

/** Whether a getter shows a value that is kept for it, as `lines` shows `_lines`, and derives none. */
export function isKept(type: Class, property: string): boolean {
  const { place = '', form } = backingOf(type, property);
  return (
    place.replace(/[_#]/g, '').split('.').includes(property.replaceAll('_', '')) ||
    (/^#[^.]+$/.test(place) && form === 'given')
  );
}

/** `name.trim()` or `name ?? ''`, which gives the same when it is given its own result. `name.slice(1)` does not. */
export function isSteady({ form, expression = [] }: Store): boolean {
  const [, ...chain] = unwrapped(expression);
  const fallback = chain.findIndex(({ text }) => /^(?:\?\??|\|\|)$/.test(text));
  return (
    form === 'normalised' &&
    chain.slice(0, fallback < 0 ? undefined : fallback).every(({ inner }) => !inner?.length)
  );
}

/** For each of the properties that is made from a whole parameter, how faithfully. */
export function propertiesFedBy(type: Class, index: number, names: readonly string[]): Map<string, Form> {
  const fed = (name: string): [string, Form][] =>
    storesTo(type, name)
      .filter(({ from }) => from.includes(String(index)))
      .map(({ from, form }) => [name, from[0] === String(index) ? form : 'computed']);
  return new Map(names.flatMap(fed).reverse());
}

/**
 * The one property that holds the parameter. What is computed from it may be another thing, as a
 * hash is not a password, so that counts only if the names agree. A minified name may be any.
 */
export function propertyHolding(fed: ReadonlyMap<string, Form>, parameter: string): string | undefined {
  const having = (form: Form): string[] => [...fed.keys()].filter((name) => fed.get(name) === form);
  const forms: Form[] = parameter.length > 2 ? ['given'] : ['given', 'normalised', 'computed'];
  const holders = forms.map(having).find((names) => names.length > 0) ?? [];
  return (
    [...fed.keys()].find((name) => isNamed(parameter, name)) ??
    (holders.length === 1 ? holders[0] : undefined)
  );
}

/** The property that a constraint on a constructor's parameter is about. */
export function parameterProperty(type: Class, index: number): string | undefined {
  const getters = membersOf(type).flatMap(([name, { get }]) => (get ? [name] : []));
  const fields = readingOf(type).stores.flatMap(({ place }) => (/[#.*]/.test(place) ? [] : place));
  const fed = propertiesFedBy(type, index, [...getters, ...fields]);
  for (const name of fed.keys()) {
    const { place = name } = backingOf(type, name);
    // `_name` is known by its getter, while `name` is not known by a getter that reads it.
    if (place !== name) fed.delete(/^[_#]|\./.test(place) && fed.get(name) !== 'computed' ? place : name);
  }
  const parameter = parameterNames(ownConstructorOf(type))[index] ?? '';
  // A parameter property is stored first, which a minified name no longer shows.
  const first = readingOf(type).stores.find(({ from }) => from.includes(String(index)))?.place ?? '';
  const own = parameter.length <= 2 && fed.get(first) === 'given' ? first : undefined;
  return fed.size === 1 ? [...fed.keys()][0] : (propertyHolding(fed, parameter.replace(/^_/, '')) ?? own);
}
