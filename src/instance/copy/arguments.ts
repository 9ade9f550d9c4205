/** Recovers the arguments that an instance was constructed from, out of the places that keep them. */
import { attempt } from '../../support/attempt.js';
import { classOf, putOwn, type Properties } from '../../support/class.js';
import { readingOf } from '../../constructors/grammar.js';
import { hiddenStateOf } from '../../constructors/hidden-state.js';
import {
  isArgument,
  landingOf,
  otherSources,
  sourceOf,
  usedIn,
  type Maker,
} from '../../constructors/landings.js';
import { UNKNOWN, type Store } from '../../constructors/origins.js';
import { backingOf, isHidden, isWithin, type Form } from '../../constructors/places.js';
import { isSteady, storesAt } from '../../constructors/properties.js';
import { kindOf } from '../../model/types/kinds.js';
import { isSame } from '../equality.js';
import type { Values } from '../landing.js';
import { reachedFrom } from './closures.js';

/**
 * For `(props, id) { this.props = props; this._id = id ?? uuid() }`, the source `0` is kept in
 * `props`, `0.name` in `props.name`, and `1` in `_id`.
 */
export class Recovery {
  /** For each source, the place or property that keeps it. The first to be found is the most faithful. */
  readonly #places = new Map<string, string>();
  /** The sources that are used, and that nothing keeps. */
  readonly missing: readonly string[];

  constructor(
    private readonly maker: Maker,
    private readonly original: object,
  ) {
    const { model, parameters, named } = maker;
    const used = [...usedIn(maker)].filter((source) => source !== UNKNOWN && !(named && source === '0'));
    const keys = used
      .flatMap((source) => /^0\.([^.]+)/.exec(source)?.[1] ?? [])
      .filter((key) => key in original);
    const declared = model.properties.flatMap(({ name, computed }) =>
      !computed || isArgument(maker, name) ? name : [],
    );
    this.#addStored('given');
    for (const name of named ? [...declared, ...keys] : parameters)
      this.#add(this.mappedSourceOf(name), name);
    this.#addStored('normalised');
    this.#addFields();
    this.missing = used.filter((source) => ![...this.#places.keys()].some((each) => isWithin(source, each)));
  }

  mappedSourceOf(name: string): string | undefined {
    const { maker } = this;
    const isTaken =
      landingOf(maker, name) !== 'assigned' && !(maker.named && otherSources(maker, name).length > 0);
    return isTaken ? sourceOf(maker, name) : undefined;
  }

  /** Where a new value for a property goes: by its mapping, or to the source that its place keeps. */
  sourceOf(name: string): string | undefined {
    const { model, positions } = this.maker;
    const { place = name, form } = backingOf(model.type, name);
    const holds = (each: string): boolean =>
      each === place || (isWithin(place, each) && kindOf(valueAt(this.original, each)) === 'record');
    const [source, holder = ''] = [...this.#places].find(([, each]) => holds(each)) ?? [];
    const isFree =
      source !== undefined && form === 'given' && !(holder === place && positions.includes(Number(source)));
    // `get city() { return this.address.city }` shows a part of an instance, which is passed whole.
    const isInside = ([outer, each]: [string, string]): boolean =>
      this.mappedSourceOf(name)?.startsWith(`${outer}.`) === true &&
      kindOf(valueAt(this.original, each)) === 'object';
    if ([...this.#places].some(isInside)) return undefined;
    return this.mappedSourceOf(name) ?? (isFree ? source + place.slice(holder.length) : undefined);
  }

  /** The sources whose kept value gives another when it is passed again, as a hash does, with that value. */
  unstableIn(remade: object, pairs: ReadonlyMap<unknown, unknown>): [source: string, value: unknown][] {
    const places = [...this.#places];
    return places.flatMap(([source, place]) => {
      const value = valueAt(this.original, place);
      const isWhole = places.some(([other]) => other.startsWith(`${source}.`));
      const isSure =
        isWhole || this.#isOverwritten(place) || storesAt(this.maker.model.type, place).some(isSteady);
      const isStable = isSure || isSame(value, valueAt(remade, place), 'content', new Map(pairs));
      return isStable ? [] : [[source, value]];
    });
  }

  /** `0.props.name`: 'Ada', and `1`: 7, give `[{ props: { name: 'Ada' } }, 7]`. */
  argumentsWith(changes: Values, carry: (value: unknown) => unknown): unknown[] {
    const values = new Map(
      [...this.#places].map(([source, place]) => [source, carry(valueAt(this.original, place))]),
    );
    for (const [name, value] of changes) {
      const source = this.sourceOf(name) as string;
      for (const inner of values.keys()) if (isWithin(inner, source)) values.delete(inner);
      values.set(source, carry(value));
    }
    const args: unknown[] = this.maker.named ? [{}] : [];
    const isOpen = (holder: unknown): holder is Properties => holder === args || kindOf(holder) === 'record';
    const paths = [...values].map(([source, value]) => [source.split('.'), value] as const);
    for (const [keys, value] of paths.sort(([a], [b]) => a.length - b.length)) {
      const last = keys.pop() as string;
      const holder = keys.reduce<unknown>((outer, key) => isOpen(outer) && (outer[key] ??= {}), args);
      if (isOpen(holder) && holder[last] !== value) putOwn(holder, last, value);
    }
    return args;
  }

  #add(source: string | undefined, place: string): void {
    const isReadable = !isHidden(place) || getterOf(this.original, place) !== undefined;
    if (source !== undefined && isReadable && !this.#places.has(source)) this.#places.set(source, place);
  }

  /** A factory's arguments are not the constructor's, but the keys of a record such as `props` are. */
  #addStored(form: Form): void {
    const { model, named, factory } = this.maker;
    for (const {
      place,
      from: [source = UNKNOWN],
    } of readingOf(model.type).stores.filter((store) => store.form === form)) {
      if (source === UNKNOWN || place === '*' || this.#isOverwritten(place)) continue;
      const value = valueAt(this.original, place);
      const keys =
        kindOf(value) === 'record' && (named || factory === undefined) ? Object.keys(value as object) : [];
      if (factory === undefined) this.#add(source, place);
      for (const key of keys) this.#add(`${factory === undefined ? source : 0}.${key}`, `${place}.${key}`);
    }
  }

  /** Where an argument's keys become fields, it has those that the constructor does not make and that hold no closure. */
  #addFields(): void {
    const { model, named, factory } = this.maker;
    const { stores } = readingOf(model.type);
    const whole = stores.find(({ place, from }) => place === '*' && from[0] !== UNKNOWN)?.from[0];
    if (whole === undefined || (factory !== undefined && !named)) return;
    for (const [key, value] of Object.entries(this.original)) {
      const makes = ({ place, from, expression }: Store): boolean =>
        isWithin(place, key) && !!expression && (from.length > 0 || kindOf(value) === 'object');
      const isKey =
        !stores.some(makes) && !this.#isOverwritten(key) && reachedFrom(value, this.original).size === 0;
      if (isKey) this.#add(`${factory === undefined ? whole : 0}.${key}`, key);
    }
  }

  /** Whether an initialiser has the last word there, whatever the arguments are. */
  #isOverwritten(place: string): boolean {
    const stores = storesAt(this.maker.model.type, place).filter(({ from }) => from[0] !== UNKNOWN);
    const last = stores.at(-1);
    return !last || (last.place === place && last.from.length === 0);
  }
}

/** The value at a place. A hidden one is read through its getter. */
export function valueAt(object: object, place: string): unknown {
  const [shown = '', getter] = getterOf(object, place) ?? [];
  const keys = (getter === undefined ? place : getter + place.slice(shown.length)).split('.');
  return attempt(() => keys.reduce<unknown>((held, key) => (held as Properties)[key], object));
}

function getterOf(object: object, place: string): [place: string, getter: string] | undefined {
  return [...hiddenStateOf(classOf(object)).getters].find(([shown]) => isWithin(place, shown));
}
