/** What a class's getters and setters do besides showing and taking their own value. */
import { lineageOf, membersOf, type Class } from '../support/class.js';
import { memoized } from '../support/memoized.js';
import { backingOf, bodyOf, isHidden, memberOf, placeUsesIn, type PlaceUse } from './places.js';
import { classSyntaxOf } from './syntax.js';
import { flatten, spelt } from './tokens.js';

/** The places that a method uses, with those of the methods and setters that it calls. */
export function usesBehind(type: Class, method: object | undefined, met = new Set<object>()): PlaceUse[] {
  if (!method || met.has(method)) return [];
  met.add(method);
  return placeUsesIn(bodyOf(method)).flatMap((use) => {
    const isPrivate = isHidden(use.place) && use.operator === '(';
    const called = memberOf(type, use.place, use.isWrite ? 'set' : 'value');
    const methods = isPrivate
      ? lineageOf(type).flatMap((owner) =>
          classSyntaxOf(owner).methods.filter(({ name }) => name === use.place),
        )
      : [];
    return [use, ...usesBehind(type, called, met), ...methods.flatMap(({ body }) => placeUsesIn(body))];
  });
}

/** The properties that another's setter resets, as `set country(…) { this.city = undefined }` does. */
export function resetBySetters(type: Class, names: readonly string[]): string[] {
  const setters = membersOf(type).map(([name, { set }]) => [name, usesBehind(type, set)] as const);
  return names.filter((name) =>
    setters.some(([other, uses]) => {
      const own = uses.filter(({ place }) => place === name || place === backingOf(type, name).place);
      return other !== name && own.length > 0 && own.every(({ operator }) => operator === '=');
    }),
  );
}

/** `get total() { return (this._total ??= sum(this.lines)) }` gives `_total`, with `lines`. So does such a method. */
export const cachesOf = /* @__PURE__ */ memoized((type: Class): ReadonlyMap<string, readonly string[]> => {
  const caches = new Map<string, string[]>();
  for (const [, { get, set, value }] of membersOf(type)) {
    const isMemo =
      typeof value === 'function' && /^return \(? ?this \. \S+ \?\?= /.test(spelt(flatten(bodyOf(value))));
    const uses = set ? [] : usesBehind(type, isMemo ? value : get);
    for (const { place } of uses.filter(({ isWrite }) => isWrite)) {
      const inputs = uses.flatMap((use) => (use.place === place ? [] : use.place));
      if (inputs.length > 0) caches.set(place, inputs);
    }
  }
  return caches;
});

/** The whole of a getter's code, with `N` for its own name. A minifier renames the variable. */
const LOOKUPS = [
  /^return this \. \S+ \( \??\. N$/,
  /^return this (?:\. \S+ )+[([] "N$/,
  /^return this \. \S+ \[ (?!\d)[\w$]+$/,
  /^(?:const|let|var) \{ N (?:: \S+ )?= this (?:\. \S+ )+(?:\( )?; return \S+$/,
];

/** Whether a getter fetches a value of its own name: `this.getProps().name`, `this.get('name')`, `this.props[key]`. */
export function looksUpItself(type: Class, name: string): boolean {
  const getter = memberOf(type, name, 'get');
  const words = flatten(getter && bodyOf(getter)).map(({ text }) =>
    text === name ? 'N' : text === `"${name}` ? '"N' : text,
  );
  const code = words.join(' ').replace(/ ;$/, '');
  return !/^(?:length|size)$/.test(name) && LOOKUPS.some((lookup) => lookup.test(code));
}
