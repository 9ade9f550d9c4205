/** What the source says of a property's value on its way through the constructor or factory. */
import type { ClassModel } from '../model/class-model.js';
import { lineageOf } from '../support/class.js';
import { looksUpItself } from './accessors.js';
import type { Construction } from './construction.js';
import { readingOf, usedBy } from './grammar.js';
import { UNKNOWN, type Store } from './origins.js';
import { backingOf, isWithin, overlap, placeUsesIn } from './places.js';
import { hasDefault, isKept, isSteady, storesAt, storesTo } from './properties.js';
import { ownConstructorOf, parameterNames } from './syntax.js';
import { flatten, spelt, tokensOf, type Token } from './tokens.js';

/**
 * What is done about a value after the constructor has run. The source shows that it is `stored`,
 * or that it has to be `assigned`. Any other is `checked`: it is read back.
 */
export type Landing = 'stored' | 'assigned' | 'checked';

export interface Maker extends Construction {
  readonly model: ClassModel;
}

/**
 * ```
 * this.name = values.name.trim()            stored
 * super(values), and a field `name = ''`    assigned, in a plain class
 * fill(this, values)                        checked
 * ```
 */
export function landingOf(maker: Maker, name: string): Landing {
  const source = sourceOf(maker, name);
  if (!source || (maker.named && ![...usedIn(maker)].some((each) => overlap(source, each))))
    return 'assigned';
  if (maker.factory !== undefined) return 'checked';
  const { type } = maker.model;
  const { isPlain, used, stores } = readingOf(type);
  if (!maker.guessed.includes(name) && isCorrected(maker, name, source)) return 'stored';
  const own = lastingStores(maker, name).findLast(({ from }) => from.includes(source));
  // `this.meta = { user: values.meta.user }` takes what it wants of the value.
  const takesPart = ({ place, from }: Store): boolean =>
    place.startsWith(`${backingOf(type, name).place}.`) && from.some((each) => each.startsWith(`${source}.`));
  // `this.fee = this.feeFor(values)`, where that method reads `values.fee`.
  const isDecided = ({ place, from }: Store): boolean =>
    place !== '*' && from.includes('0') && used.has(source);
  if (!own && maker.named && (stores.some(takesPart) || lastingStores(maker, name).some(isDecided)))
    return 'stored';
  if (!own) return isPlain && maker.named && !(name in type.prototype) ? 'assigned' : 'checked';
  if (maker.guessed.includes(name))
    return (own.form === 'given' && (isPlain || !own.isCertain)) || isSteady(own) ? 'stored' : 'checked';
  // A constructor that names the value may normalise it, or choose not to take it.
  const hasItsSay = used.has(source) && (own.form !== 'given' || !own.isCertain);
  return isPlain || hasItsSay ? 'stored' : 'checked';
}

/** `Object.assign(this, values); if (!ROLES.includes(this.role)) this.role = 'user'` has seen the value, and decided. */
function isCorrected({ model: { type } }: Maker, name: string, source: string): boolean {
  const stores = storesTo(type, name).filter(({ expression }) => expression);
  const at = stores.findLastIndex(({ from, form }) => from[0] === source && form === 'given');
  const later = stores.slice(at + 1).filter(({ place }) => place !== '*');
  const mentions = ({ expression, place }: Store): boolean =>
    placeUsesIn(expression).some((use) => isWithin(use.place, place));
  return at >= 0 && later.length > 0 && later.every((store) => !store.isCertain || mentions(store));
}

/** Where among the arguments a property's value goes: `1`, or `0.name`. */
export function sourceOf({ parameters, positions, named }: Construction, name: string): string | undefined {
  return named ? `0.${name}` : positions[parameters.indexOf(name)]?.toString();
}

/** Whether the name of the parameter at this source tells nothing. */
export function isMinified(maker: Maker, source: string | undefined): boolean {
  const { type } = maker.model;
  const names = parameterNames(ownConstructorOf(lineageOf(type).findLast(ownConstructorOf) ?? type));
  return /^.{1,2}$/.test(names[Number(source)] ?? '');
}

/** The arguments and keys that the constructor or factory uses. */
export function usedIn({ model: { type }, factory }: Maker): ReadonlySet<string> {
  return factory === undefined ? readingOf(type).used : usedBy(Reflect.get(type, factory) as object);
}

/** The stores of a property's own argument to it. */
export function ownStores(maker: Maker, name: string): Store[] {
  const source = maker.factory === undefined && sourceOf(maker, name);
  return source ? storesTo(maker.model.type, name).filter(({ from }) => from.includes(source)) : [];
}

/** Whether the constructor or factory takes the property, and its source shows no value to fall back on. */
export function isNeeded(maker: Maker, name: string): boolean {
  const { factory, model } = maker;
  if (hasDefault(model.type, name)) return false;
  if (factory === undefined) return ownStores(maker, name).length > 0;
  const tokens = flatten(tokensOf(Reflect.get(model.type, factory) as object));
  // `name ?? 'none'` and `{ name: n = 'none' }`, but not `!values.name || …`.
  const fallsBack = ({ text }: Token, at: number): boolean =>
    text === name &&
    /^(?:\?\??|\|\||=|: \S+ =) /.test(`${spelt(tokens.slice(at + 1, at + 4))} `) &&
    !/!(?: \S+ \??\.)?$/.test(spelt(tokens.slice(Math.max(0, at - 3), at)));
  return !tokens.some(fallsBack) && isArgument(maker, name);
}

/** Whether the constructor stores the argument, and a subclass's field then takes its place. */
export function isOverwritten(maker: Maker, name: string): boolean {
  return (
    lastingStores(maker, name)[0]?.from.length === 0 &&
    ownStores(maker, name).some(({ isCertain }) => isCertain)
  );
}

/** The sources that the constructor fills a property from, if its own is not among them. */
export function otherSources(maker: Maker, name: string): string[] {
  if (maker.factory !== undefined || ownStores(maker, name).length > 0) return [];
  const sources = storesTo(maker.model.type, name).map(({ from: [source = UNKNOWN] }) => source);
  // `Object.assign(this, values)` would put `0._name` behind the getter `name`.
  return sources.filter((source) => source !== UNKNOWN && !source.startsWith('0._'));
}

/** `this.cents = euros * 100; this.total = this.cents * count`: assigning `cents` would leave `total` wrong. */
export function isUnassignable(maker: Maker, name: string): boolean {
  const { type } = maker.model;
  const unmapped = otherSources(maker, name).filter((source) => !isMapped(maker, source));
  const own = [name, backingOf(type, name).place, '*'];
  const readsIt = ({ place, from }: Store): boolean =>
    !own.includes(place) && from.includes(UNKNOWN) && unmapped.some((source) => from.includes(source));
  return readingOf(type).stores.some(readsIt);
}

/** Whether a property that has only a getter gets its value through the constructor, and does not derive it. */
export function isArgument(maker: Maker, name: string): boolean {
  const { model, parameters, named, factory } = maker;
  const used = usedIn(maker);
  const isRequired = model.properties.some((each) => each.name === name && each.required);
  if (parameters.includes(name) || (named && (isRequired || used.has(`0.${name}`)))) return true;
  if (factory !== undefined && !(named && used.has('0'))) return false;

  if (named && used.has('0') && looksUpItself(model.type, name)) return true;

  const { places, place = '', form } = backingOf(model.type, name);
  const isKeptForIt = isKept(model.type, name);
  const sourcesAt = (at: string): string[] =>
    storesAt(model.type, at).flatMap(({ from: [source = UNKNOWN], place: stored }) =>
      source === UNKNOWN || (stored === '*' && !isKeptForIt) ? [] : source,
    );
  if (named && places.flatMap(sourcesAt).includes(`0.${name}`)) return true;
  // It shows an argument that no other property stands for, as `get id()` does in `(props, id)`.
  const showsPlace = isKeptForIt || (form === 'given' && !/\.(?:length|size)$/.test(place));
  return showsPlace && sourcesAt(place).some((source) => !isMapped(maker, source, name));
}

function isMapped(maker: Maker, source: string, except?: string): boolean {
  return maker.model.properties.some(
    ({ name }) => name !== except && isWithin(source, sourceOf(maker, name) ?? UNKNOWN),
  );
}

/** The last store that is sure to happen, and those after it. */
function lastingStores({ model }: Maker, name: string): Store[] {
  const stores = storesTo(model.type, name).filter(({ expression }) => expression);
  return stores.filter((_, at) => !stores.slice(at + 1).some(({ isCertain }) => isCertain));
}
