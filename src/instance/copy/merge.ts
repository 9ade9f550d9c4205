/** The three-way merge that gives a copy its state: of the original, a new construction and an old one. */
import { classOf, type Properties } from '../../support/class.js';
import { cachesOf } from '../../constructors/accessors.js';
import { readingOf } from '../../constructors/grammar.js';
import { hasHiddenState } from '../../constructors/hidden-state.js';
import { UNKNOWN, type Store } from '../../constructors/origins.js';
import { backingOf, overlap } from '../../constructors/places.js';
import { flatten, spelt } from '../../constructors/tokens.js';
import { definitionError } from '../../support/definition-error.js';
import { isObject, kindOf } from '../../model/types/kinds.js';
import { ABSENT } from '../../report/invalid.js';
import { isSame, shownState } from '../equality.js';
import type { Holding } from './carry.js';
import { closesOver, keepsState, reachedFrom } from './closures.js';

export interface Merge {
  readonly original: object;
  /** Constructed from the new arguments. */
  readonly fresh: object;
  /** Constructed from the old ones, and once more to see what is generated. Each is made on demand. */
  readonly before: () => object;
  readonly again: () => object;
  /** Once more, when the clock has moved on. */
  readonly later: () => object;
  /** The sources that have changed, and those whose old values are not known. */
  readonly changed: readonly string[];
  readonly lost: () => readonly string[];
  /** Of the changed ones, those whose new value is not the old one. */
  readonly altered: () => readonly string[];
  /** The places that a new argument has reached, and those that are assigned afterwards. */
  readonly landed: readonly string[];
  readonly assigned: readonly string[];
  readonly hasFactory: boolean;
  /** The copy's version of a value of the original. An instance that is only held is shared. */
  readonly carry: (value: unknown, as?: Holding) => unknown;
}

/** Gives the value at one place of any instance, or `ABSENT`. */
type Reader = (instance: object) => unknown;
type Fields = Map<string | symbol, unknown>;

/**
 * The copy's value at one place. With `total = price * count`, and a count that goes from 2 to 3:
 *
 * ```
 * original  before  fresh   the copy
 * 20        20      30      30, as the original has what the constructor derived
 * 15        20      30      15, as it has been changed since
 * 20        2000    3000    an error, as `price` is scaled and so cannot be recovered
 * ```
 */
export function merged(merge: Merge, place: string, read: Reader): unknown {
  const { original, fresh, before, again, changed, carry } = merge;
  const type = classOf(original);
  const [old, made] = [read(original), read(fresh)];
  if (merge.landed.includes(place)) return made;
  if (merge.assigned.includes(place)) return carry(old);
  if (isStale(merge, place)) return made;
  const agree = (a: object, b: object): boolean => isSame(read(a), read(b), 'content', new Map([[a, b]]));
  const refuse = (cause: string): never => {
    const advice = 'Set it on the builder too, or make the instance with new.';
    throw definitionError(type, place, `it cannot be copied, as ${cause}. ${advice}`);
  };

  const held = old === made ? [] : [...reachedFrom(old, original)];
  const ties = old === made ? [] : [...reachedFrom(made, fresh)].filter((each) => !held.includes(each));
  if (ties.some((each) => keepsState(each, fresh))) refuse('a closure keeps state in it');
  const isTied = ties.length > 0;
  const isClosure = (each: object): boolean =>
    closesOver(each, original) || ties.some((tie) => tie !== fresh && isSame(each, tie, 'content'));
  // Such as an emitter's listeners.
  const isOwnTable = old !== made && kindOf(old) === 'record' && kindOf(made) === 'record';
  const kept = (): unknown =>
    held.some(isClosure)
      ? refuse('it holds a closure over the original')
      : carry(old, isTied && held.includes(original) ? 'tied' : isOwnTable ? 'made' : 'held');
  const follows = dependenceOf(merge, place, changed);
  if (!isTied && (changed.length === 0 || (!follows && readingOf(type).isPlain))) return kept();

  // A record, and an object that the constructor makes and fills or ties to itself, is merged field by field.
  const isEntered = readingOf(type).stores.some((store) => store.place.startsWith(`${place}.`));
  const areAlike = isObject(old) && isObject(made) && old !== made && classOf(old) === classOf(made);
  if (areAlike && kindOf(old) === 'record') {
    const fields = mergedFields(merge, `${place}.`, read);
    const isUnchanged =
      !isTied && [...fields].every(([key, value]) => isSame(value, ownValue(old, key), 'identity'));
    return isUnchanged
      ? kept()
      : filled(Object.create(Object.getPrototypeOf(old) as object) as object, old, fields);
  }
  const isOwnPart =
    areAlike &&
    kindOf(old) === 'object' &&
    !hasHiddenState(old) &&
    (isEntered || (isTied && !agree(original, before())));
  if (isOwnPart && made !== read(again()))
    return filled(made, old, mergedFields(merge, `${place}.`, read)) ?? refuse('it is frozen');

  const isLost = dependenceOf(merge, place, merge.lost());
  const isFunctionTied = ties.some((tie) => tie !== fresh);
  if (isLost === 'shown' && (follows === 'shown' || isFunctionTied))
    refuse('it depends on an argument that cannot be recovered');
  if (follows === 'shown' && areAlike && hasHiddenState(old) && shownState(old).length === 0)
    refuse('its state is out of sight');
  if (agree(original, before())) return isTied || !agree(before(), fresh) ? made : kept();

  // The value is generated, or was changed later, or the old construction has gone wrong.
  const isAffected = changed.length > 0 && !agree(before(), fresh);
  const mayBeWrong = isAffected
    ? isLost || (!follows && merge.lost().length > 0)
    : isLost === 'possible' && follows && !merge.hasFactory;
  if (mayBeWrong && agree(before(), again()) && !isArgumentsOwn(merge, place))
    refuse('it may depend on an argument that cannot be recovered');
  const isMadeOfChange = feeding(merge, place, changed).some(
    (store) => store.place !== '*' && names(store, merge.altered()),
  );
  if (isAffected && isMadeOfChange && !(agree(before(), again()) && agree(before(), merge.later())))
    refuse('it is made of a changed argument and a generated value');
  return kept();
}

/** A getter's cache of what has changed, or a time that is reckoned from a changed argument and the clock. */
function isStale(merge: Merge, place: string): boolean {
  const type = classOf(merge.original);
  const touched = [...merge.landed, ...merge.assigned.flatMap((name) => backingOf(type, name).places)];
  if (
    cachesOf(type)
      .get(place)
      ?.some((input) => touched.some((each) => overlap(each, input)))
  )
    return true;
  const readsClock = ({ place: at, expression }: Store): boolean =>
    at === place &&
    flatten(expression).some(({ text }, index, all) => {
      const [next, after] = [all[index + 1], all[index + 2]];
      return text === 'Date' && (next?.text === '.' ? after?.text === 'now' : !next?.inner?.length);
    });
  return feeding(merge, place, merge.changed).some(
    (store) => readsClock(store) && names(store, merge.altered()),
  );
}

/** The merged value of each field of the objects that `read` gives. */
export function mergedFields(merge: Merge, prefix: string, read: Reader): Fields {
  const [old, made] = [read(merge.original) as object, read(merge.fresh) as object];
  const isAccessor = (key: string | symbol): boolean =>
    key in made && [old, made].some((each) => 'get' in (Object.getOwnPropertyDescriptor(each, key) ?? {}));
  const keys = [...new Set([...Reflect.ownKeys(old), ...Reflect.ownKeys(made)])].filter(
    (key) => !isAccessor(key),
  );
  return new Map(
    keys.map((key) => [
      key,
      merged(merge, prefix + String(key), (instance) => ownValue(read(instance), key)),
    ]),
  );
}

/** The target with these fields, each as enumerable as the model's. Nothing if it does not take them all. */
export function filled(target: object, model: object, fields: Fields): object | undefined {
  const takes = ([key, value]: [string | symbol, unknown]): boolean => {
    if (value === ABSENT) return Reflect.deleteProperty(target, key);
    const { enumerable = true } = Object.getOwnPropertyDescriptor(model, key) ?? {};
    const flags = Object.hasOwn(target, key) ? {} : { writable: true, configurable: true };
    return (
      Reflect.defineProperty(target, key, { ...flags, value, enumerable }) ||
      isSame(ownValue(target, key), value, 'identity')
    );
  };
  return [...fields].every(takes) ? target : undefined;
}

/** Whether the source shows that a place depends on one of these sources, or cannot rule it out. */
export function dependenceOf(
  merge: Merge,
  place: string,
  sources: readonly string[],
): 'shown' | 'possible' | false {
  if (merge.hasFactory) return sources.length > 0 && 'possible';
  const stores = feeding(merge, place, sources);
  // What reads `this.name` has the sources of that place. What else is unknown may have any.
  const shows = (store: Store): boolean =>
    store.place === '*'
      ? store.form === 'given'
      : !!store.expression &&
        (names(store, sources) || (store.isCertain && !spelt(flatten(store.expression)).includes('this .')));
  return stores.some(shows) ? 'shown' : stores.length > 0 && 'possible';
}

function names({ from, context = [] }: Store, sources: readonly string[]): boolean {
  return [...from, ...context].some((source) => sources.some((each) => overlap(source, each)));
}

function feeding({ original }: Merge, place: string, sources: readonly string[]): Store[] {
  return readingOf(classOf(original)).stores.filter(({ place: at, from, form }) => {
    // `this.props = props` puts only `0.name` in `props.name`.
    const keys = form !== 'given' ? '' : at === '*' ? `.${place}` : place.slice(at.length);
    const isFed = (source: string, index: number): boolean =>
      sources.some((each) => source === UNKNOWN || overlap(each, index === 0 ? source + keys : source));
    return (at === '*' || overlap(place, at)) && from.some(isFed);
  });
}

/** A hash differs from the old construction's because it is its own lost argument. */
function isArgumentsOwn(merge: Merge, place: string): boolean {
  return feeding(merge, place, merge.lost()).some(
    ({ from, place: at }) => at !== '*' && !from.includes(UNKNOWN),
  );
}

function ownValue(object: unknown, key: string | symbol): unknown {
  return isObject(object) && Object.hasOwn(object, key) ? (object as Properties)[key as string] : ABSENT;
}
