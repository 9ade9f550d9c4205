/** Copies instances, for `toBuilder`, for patches and for children that have an owner already. */
import { attempt } from '../../support/attempt.js';
import { modelOf } from '../../model/class-model.js';
import { classOf, descriptorOf, type Properties } from '../../support/class.js';
import { constructionOf, withKeptArguments } from '../../constructors/construction.js';
import { readingOf } from '../../constructors/grammar.js';
import { hasHiddenState, hiddenStateOf } from '../../constructors/hidden-state.js';
import { instanceModelOf } from '../../constructors/instance-model.js';
import { backingOf, fieldOf } from '../../constructors/places.js';
import { spelt, unwrapped } from '../../constructors/tokens.js';
import { definitionError } from '../../support/definition-error.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { ormObjectName } from '../../orm/orm-objects.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { elementsOf, isCollection, kindOf } from '../../model/types/kinds.js';
import { ABSENT, givenOf } from '../../report/invalid.js';
import type { Filler } from '../construct.js';
import { copying, type Given } from '../copying.js';
import { shownState } from '../equality.js';
import { childrenIn } from '../inverse.js';
import { invoke } from '../invoke.js';
import type { Values } from '../landing.js';
import { Snapshot } from '../snapshot.js';
import { Recovery } from './arguments.js';
import { Carrier } from './carry.js';
import { type Changes, Copy } from './copy.js';
import { isContainer } from './containers.js';
import { COPY_FIX, HIDDEN_FIX } from './fill.js';

export function enableCopies(): void {
  copying.copier ??= { verify, fillerFor };
}

const makerOf = cachedPerClass((type) =>
  instanceModelOf(modelOf(type), withKeptArguments(type, constructionOf(type))),
);

/** Why no copy of the object can be made. */
export function copyProblem(original: object): string | undefined {
  const ormObject = ormObjectName(original);
  if (ormObject) return `it is ${ormObject}. ${COPY_FIX}.`;
  return hiddenStateOf(classOf(original)).mayChange ? `it keeps state in a #field. ${HIDDEN_FIX}` : undefined;
}

/** An instance that is thrown away, made from this one's arguments but for one. Nothing if that throws. */
export function remadeWithout(original: object, name: string): object | undefined {
  const maker = makerOf(classOf(original));
  const recovery = new Recovery(maker, original);
  const changes = new Map(recovery.sourceOf(name) === undefined ? [] : [[name, undefined]]);
  const args = recovery.argumentsWith(changes, (value) =>
    kindOf(value) === 'record' ? { ...(value as object) } : value,
  );
  return Snapshot.trial(args, () => invoke(maker, args));
}

function verify(original: object): void {
  const problem = copyProblem(original);
  if (problem) throw definitionError(classOf(original), '', `it cannot be copied, as ${problem}`);
}

function fillerFor(
  original: object,
  given: ReadonlyMap<string, Given>,
  values: readonly unknown[],
  filler: Filler,
): Filler {
  // The children that point back have been copied already.
  const copies = new Map<unknown, unknown>();
  [...given].forEach(([name, { value, isCarried }], index) => {
    if (!isCarried || !makerOf(classOf(original)).owning.some((property) => property.name === name)) return;
    const children = childrenIn(values[index]);
    childrenIn(value).forEach((child, at) => copies.set(child, givenOf(children[at])));
  });
  const isSet = ({ value, additions, isCarried }: Given): boolean =>
    !!additions || (value !== ABSENT && !isCarried);
  const changesIn = (all: Values): Values =>
    new Map([...all].filter(([name]) => isSet(given.get(name) as Given)));
  const extended = [...given].flatMap(([name, { additions, isCarried }]) =>
    additions && isCarried ? name : [],
  );
  return { ...filler, make: (all) => copyOf(original, { values: changesIn(all), extended, filler }, copies) };
}

/**
 * A copy shares the original's children, unless its constructor or a setter writes into one, as
 * `kid.parent = this` does. That is undone, and the copy is made again with a copy of that child.
 */
function copyOf(original: object, changes: Changes, copies: Map<unknown, unknown>): object {
  const type = classOf(original);
  const setters = [...changes.values.keys()].filter((name) => 'set' in (descriptorOf(original, name) ?? {}));
  const parts = readingOf(type).isPlain && setters.length === 0 ? [] : ownParts(original, setters);
  const written = new Set(childrenIn(parts).filter((child) => mayBeWrittenUnseen(child, original, setters)));
  for (const child of descendantsOf(original)) if (!copies.has(child)) written.add(child);
  const verified = (child: object): object => {
    const problem = copyProblem(child);
    if (problem === undefined) return child;
    const part = classOf(child).name;
    throw definitionError(
      type,
      '',
      `a copy needs a ${part} of its own, which cannot be copied. Make the instance with new.`,
    );
  };
  const given = childrenIn([...changes.values.values()]);
  for (;;) {
    const carrier = new Carrier(
      new Map(copies),
      written,
      (child) => make(verified(child), { ...changes, values: new Map(), extended: [] }),
      (part) => !given.includes(part) && isContainer(part, original),
    );
    const make = (object: object, own: Changes): object =>
      new Copy(object, makerOf(classOf(object)), carrier, parts).make(own);
    const snapshot = new Snapshot().note(parts, 3);
    // A setter may enter the copy in an object that it is given.
    const others = new Snapshot().note(
      setters.map((name) => changes.values.get(name)),
      1,
    );
    const { size } = written;
    try {
      const copy = make(original, changes);
      const changed = snapshot.changed();
      if (changed.size === 0) return copy;
      for (const object of changed)
        if (kindOf(object) === 'object' && object !== original) written.add(object);
    } finally {
      snapshot.undoer()();
    }
    others.undoer()();
    if (written.size === size)
      throw definitionError(type, '', 'copying it would change the original. Make the instance with new.');
  }
}

/** The values of its decorated properties, what it has made itself, and what points at it. A service is none of these. */
function ownParts(original: object, setters: readonly string[]): unknown[] {
  const type = classOf(original);
  const names = [...modelOf(type).properties.map(({ name }) => name), ...setters];
  const made = readingOf(type).stores.filter(({ expression = [] }) =>
    spelt(unwrapped(expression)).startsWith('new '),
  );
  const places = [
    ...made.map(({ place }) => place),
    ...names.flatMap((name) => [name, ...backingOf(type, name).places]),
  ];
  const isChild = (value: unknown): boolean =>
    kindOf(value) !== 'object' || pointsAt(value as object, original);
  return [
    ...places.map((place) => attempt(() => valueIfLoaded(original, fieldOf(place)))),
    ...Object.values(original as Properties).filter(isChild),
  ];
}

/** The instances on its lists that point at it, and theirs. A lone one that does may be its parent. */
function descendantsOf(original: object): Set<object> {
  const family = new Set([original]);
  for (const owner of family)
    for (const child of listedIn(owner)) if (pointsAt(child, owner)) family.add(child);
  family.delete(original);
  return family;
}

function listedIn(original: object): object[] {
  const listed = (holder: object): object[] =>
    Object.values(holder as Properties).flatMap((value) => {
      const kind = kindOf(value);
      if (kind === 'record') return holder === original ? listed(value as object) : [];
      return isCollection(kind)
        ? (elementsOf(value).filter((each) => kindOf(each) === 'object') as object[])
        : [];
    });
  return listed(original);
}

/** No snapshot sees into a #field, so such a child is copied from the start if a write is likely. */
function mayBeWrittenUnseen(child: object, original: object, setters: readonly string[]): boolean {
  const fields = original as Properties;
  const isBehind = (name: string): boolean =>
    fields[name] !== child &&
    backingOf(classOf(original), name).places.some((place) => fields[fieldOf(place)] === child);
  return hasHiddenState(child) && (setters.some(isBehind) || pointsAt(child, original));
}

function pointsAt(child: object, owner: object): boolean {
  return [...Object.values(child as Properties), ...shownState(child)].includes(owner);
}
