/** What a class's source says of its fields. */
import { lineageOf, type Class } from '../class.js';
import { flowOf, type Store } from './flow.js';
import { isHidden, placesBehind } from './places.js';
import { classSyntaxOf } from './syntax.js';
import { flatten, split, unwrapped, type Tokens } from './tokens.js';

/** Whether the class was compiled so that every property, set or not, exists on its instances. */
export function definesFields(type: Class): boolean {
  return classSyntaxOf(lineageOf(type)[0] ?? type).fields.some(([name]) => !isHidden(name));
}

/** Whether an initialiser or a constructor seems to give the property a value. */
export function mayInitialise(type: Class, property: string): boolean {
  return storesTo(type, property).some(({ expression }) => !isBare(expression));
}

/** Whether the property has a value that does not depend on an argument being given. */
export function hasDefault(type: Class, property: string): boolean {
  const { tested } = flowOf(type);
  const stores = storesTo(type, property).filter(({ expression }) => !isBare(expression));
  return stores.some(({ from, expression }) => {
    const hasFallback = flatten(expression).some(
      ({ text }) => text === '??' || text === '||' || text === '?',
    );
    return (
      hasFallback || from.every((source) => source === 'this' || (source.includes('.') && tested.has(source)))
    );
  });
}

/** Whether the class has a member of this name, or gives it a value. */
export function mayHaveProperty(type: Class, property: string): boolean {
  return property in type.prototype || storesTo(type, property).length > 0;
}

/** The stores to the property, or to the places behind its getter. */
export function storesTo(type: Class, property: string): Store[] {
  const places = placesBehind(type, property);
  return flowOf(type).stores.filter(
    ({ place }) => place === property || (places.length === 1 && place === places[0]),
  );
}

/** Standard decorators give even a bare field an initialiser: a call that is handed no value. */
function isBare(expression: Tokens): boolean {
  const tokens = unwrapped(expression);
  const args = tokens.length === 2 && tokens[1]?.text === '(' ? split(tokens[1].inner) : [];
  const value = args.some(([first]) => first?.text === 'this') ? (args.at(-1) ?? []) : tokens;
  const spelt = value.map(({ text }) => text).join(' ');
  return spelt === '' || spelt === 'void 0' || spelt === 'undefined' || (spelt === 'this' && args.length > 0);
}
