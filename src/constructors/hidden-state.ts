/** What a class keeps in #fields, which only its own code can reach. */
import { classOf, lineageOf, membersOf, type Class } from '../support/class.js';
import { memoized } from '../support/memoized.js';
import { readingOf } from './grammar.js';
import type { Store } from './origins.js';
import { unlowered } from './lowering.js';
import { backingOf, fieldOf, isHidden, isWithin, placeUsesIn, type PlaceUse } from './places.js';
import { classSyntaxOf } from './syntax.js';
import { flatten, spelt, unwrapped, type Tokens } from './tokens.js';

export interface HiddenState {
  /** The getter that shows each hidden place. With it a copy is checked, and with its setter filled. */
  readonly getters: ReadonlyMap<string, string>;
  /** The stores to the #fields that no getter shows. */
  readonly unseen: readonly Store[];
  /** One of those may hold something else than constructing again gives. */
  readonly mayChange: boolean;
}

/**
 * A #field without a getter is the same in every instance only if nothing can change it:
 * `#max = 9` until it is assigned, `#tag = tag` until it is assigned or entered, and
 * `#stock = {}` or `#id = uuid()` until it is so much as mentioned.
 */
export const hiddenStateOf = memoized((type: Class): HiddenState => {
  const getters = new Map<string, string>();
  for (const [name, { get, set }] of membersOf(type)) {
    const { places, place, form } = backingOf(type, name);
    const shown = set ? places : place && form !== 'computed' ? [place] : [];
    for (const each of get ? shown.filter(isHidden) : [])
      if (set || !getters.has(each)) getters.set(each, name);
  }
  const isShown = ({ place }: { place: string }): boolean =>
    [...getters.keys()].some((each) => isWithin(place, each));
  const { stores } = readingOf(type);
  const syntax = lineageOf(type).map(classSyntaxOf);
  const closures = stores
    .map(({ expression = [] }) => expression)
    .filter((value) => textOf(value).includes('=>'));
  const code = [...closures, ...syntax.flatMap(({ methods }) => methods.map(unlowered))];
  const uses = code.flatMap(placeUsesIn).filter((use) => isHidden(use.place) && !isShown(use));
  // A lowered #method is called with `.call(this)`, and its code is out of sight.
  const all = textOf([
    ...code.flat(),
    ...syntax.flatMap(({ ownConstructor: own }) => (own ? unlowered(own) : [])),
  ]);
  const isMethod = ({ place }: { place: string }): boolean => all.includes(`${place} . call (`);
  const unseen = stores.filter(
    (store) => isHidden(store.place) && store.expression && !isShown(store) && !isMethod(store),
  );

  const mayChange = ({ place, from, expression = [] }: Store): boolean => {
    const field = fieldOf(place);
    const isConstant = unwrapped(expression).every(
      ({ inner, text }) => !inner && !/^(?:\+\+|--|new)$/.test(text),
    );
    const isChange = ({ isWrite, operator, place: used }: PlaceUse): boolean =>
      isWrite || (from.length > 0 ? used !== field || /^\??[.[]/.test(operator) : !isConstant);
    // Lowered, another object's #field is a bare name.
    const isNamedElsewhere = code.some((tokens) =>
      flatten(tokens).some(({ text }, at, all) => `#${text}` === field && all[at - 1]?.text !== '.'),
    );
    return (
      isNamedElsewhere || uses.some((use) => isMethod(use) || (fieldOf(use.place) === field && isChange(use)))
    );
  };
  return { getters, unseen, mayChange: unseen.some(mayChange) };
});

export function hasHiddenState(instance: object): boolean {
  const { getters, unseen } = hiddenStateOf(classOf(instance));
  return getters.size + unseen.length > 0;
}

function textOf(tokens: Tokens): string {
  return spelt(flatten(tokens));
}
