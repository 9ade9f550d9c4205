/** What it takes to copy an instance with all of its state. */
import { modelOf } from '../class-model.js';
import { lineageOf, membersOf, type Class } from '../class.js';
import { cachedPerClass } from '../model-cache.js';
import { constructionOf, type Construction } from './construction.js';
import { flowOf, type Store } from './flow.js';
import { fieldOf, isHidden, placesBehind, placeUsesIn, type PlaceUse } from './places.js';
import { ownConstructorOf } from './syntax.js';
import { sourceOf, unwrapped } from './tokens.js';

export interface CopyModel {
  readonly type: Class;
  /** Its parameters include those that are only kept in a field, as a repository is. */
  readonly construction: Construction;
  /** The accessors whose values may be kept out of sight, and so are compared after copying. */
  readonly guarded: readonly string[];
  /** Whether the constructor may work this place out from its arguments. */
  readonly isDerived: (place: string) => boolean;
  /** The constructor stores each argument in its property, and does nothing else with it. */
  readonly onlyStores: boolean;
  /** Why no copy can be made. */
  readonly problem: string | undefined;
}

export const COPY_FIX = 'Use applyPatch to change it in place.';

export const copyModelOf = cachedPerClass((type): CopyModel => {
  const construction = withKeptArguments(type, constructionOf(type));
  const { parameters, factory, problem } = construction;
  const { stores, isOpaque } = flowOf(type);
  const isUnknown = isOpaque || factory !== undefined;
  const fed = stores.filter(({ from }) => from.length > 0);
  const hidden = hiddenStateOf(type);
  return {
    type,
    construction,
    guarded: hidden.accessors,
    isDerived: (place) =>
      isUnknown || fed.some((store) => store.place === '*' || fieldOf(store.place) === fieldOf(place)),
    onlyStores:
      !isUnknown && fed.every(({ place, from }) => from.join() === String(parameters.indexOf(place))),
    problem: problem ?? hidden.problem,
  };
});

function withKeptArguments(type: Class, construction: Construction): Construction {
  if (!construction.problem || construction.factory !== undefined) return construction;
  const declared = modelOf(type).properties.map(({ name }) => name);
  const parameters = [...construction.parameters];
  const count = lineageOf(type).findLast(ownConstructorOf)?.length ?? 0;
  while (parameters.length < count) {
    const isKept = ({ from, form, place }: Store): boolean =>
      form === 'given' && from[0] === String(parameters.length) && !/[#.*]/.test(place);
    const field = flowOf(type).stores.find(isKept)?.place;
    if (field === undefined || parameters.includes(field)) return construction;
    parameters.push(field);
  }
  const hasKept = parameters.slice(construction.parameters.length).some((name) => !declared.includes(name));
  return hasKept ? { ...construction, parameters, problem: undefined } : construction;
}

/** A #field can be copied through a setter, and checked through a getter. Without either it may be lost. */
function hiddenStateOf(type: Class): { accessors: string[]; problem: string | undefined } {
  const members = membersOf(type);
  const hiddenUses = (method: unknown): PlaceUse[] =>
    typeof method === 'function' ? placeUsesIn(method).filter(({ place }) => isHidden(place)) : [];

  // Of several getters for one #field, the shortest is likeliest to return it.
  const witnesses = new Map<string, string>();
  const getters = members.flatMap(([name, { get }]) =>
    get ? [{ name, get, size: sourceOf(get).length }] : [],
  );
  for (const { name, get } of getters.sort((a, b) => b.size - a.size)) {
    for (const { place } of hiddenUses(get)) witnesses.set(fieldOf(place), name);
  }
  const settable = members.filter(([, { get, set }]) => get && set).map(([name]) => name);
  const isDeclared = (name: string): boolean =>
    modelOf(type).properties.some((property) => property.name === name);
  const isHiding = (name: string): boolean => isDeclared(name) || placesBehind(type, name).some(isHidden);

  const isGenerated = (field: string): boolean =>
    flowOf(type).stores.some(({ place, from, expression }) => {
      const tokens = unwrapped(expression);
      return place === field && from.length === 0 && tokens[0]?.text !== 'new' && tokens.at(-1)?.text === '(';
    });
  const isLost = members
    .flatMap(([, { value, set }]) => hiddenUses(value ?? set))
    .some(({ place, isWrite }) => {
      const field = fieldOf(place);
      const isField = flowOf(type).stores.some((store) => store.place === field);
      return isField && !witnesses.has(field) && (isWrite || isGenerated(field));
    });
  return {
    accessors: [...new Set([...settable.filter(isHiding), ...witnesses.values()])],
    problem: isLost ? `it keeps state in a #field that has no getter and setter. ${COPY_FIX}` : undefined,
  };
}
