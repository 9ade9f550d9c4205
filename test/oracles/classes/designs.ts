// Chooses what each class is made of: some kinds of statement, a signature and a hierarchy.
import { caseNumbers, randomFor } from '../support/random.js';
import { SIGNATURES } from './signatures.js';
import { STATEMENTS } from './statements.js';

const KINDS = Object.values(STATEMENTS);
const HIERARCHIES = ['alone', 'alone', 'inherits', 'calls super', 'has the rules'];

const argumentsOf = (kind) => Object.values(kind.takes ?? {});

/** A statement that stores all arguments at once cannot rename, hide or drop one. */
const fits = (signature, kind) =>
  !signature.storesAll ||
  argumentsOf(kind).every(({ rule, parameter, place }) => rule && !parameter && !place);

/** Mending a property after `Object.assign` is more than the grammar promises. */
const isPlainWith = (signature, kind) =>
  signature.isPlain &&
  kind.isPlain &&
  !(signature.storesAll && argumentsOf(kind).some(({ stored, fallback }) => stored || fallback));

function propertiesOf(kinds, signature) {
  const merged = (part) => Object.assign({}, ...kinds.map((kind) => kind[part]));
  const [takes, sets] = [merged('takes'), merged('sets')];
  return Object.entries({ ...takes, ...sets, ...signature.own }).map(([name, property]) => ({
    ...property,
    name,
    isArgument: name in takes,
    isAssigned: name in sets,
    isOptional: name in sets || Boolean(property.isOptional || property.fallback),
  }));
}

function designAround(lead, random, isLegacy) {
  const suits = lead.isPlain && random.chance(0.7) ? isPlainWith : fits;
  const signature = random.one(Object.values(SIGNATURES).filter((signature) => suits(signature, lead)));
  const others = random.shuffled(KINDS.filter((kind) => kind !== lead && suits(signature, kind)));
  const kinds = random.shuffled([lead, ...others.slice(0, random.below(4))]);
  const hierarchy = random.one(HIERARCHIES);
  // Under standard decorators such a subclass has `name = this.name`, which is more than the grammar promises.
  const readsThis = hierarchy === 'has the rules' && !isLegacy;
  return {
    signature,
    hierarchy,
    marksRequired: random.chance(0.5),
    properties: propertiesOf(kinds, signature),
    isPlain: !readsThis && kinds.every((kind) => isPlainWith(signature, kind)),
    /** One column of the tables, for all that the class is made of. */
    all: (part) => [...new Set([signature, ...kinds].flatMap((entry) => entry[part] ?? []))],
  };
}

/** The kinds take turns to lead a design, so each is used before any leads twice. */
export function designsFor(label, usualCount, isLegacy) {
  const leads = randomFor(label).shuffled(KINDS);
  return caseNumbers(usualCount).map((number) =>
    designAround(leads[number % leads.length], randomFor(label, number), isLegacy),
  );
}
