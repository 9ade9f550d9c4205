import type { Class } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { extend } from '../support/extend.js';
import { memoized } from '../support/memoized.js';
import { hasPayloadProperties, payloadModelOf, type PayloadModel } from '../model/payload-model.js';
import type { Serialization } from '../model/serialization.js';
import { makeCheckPlan, plannerFor, type Planner } from './check-plan.js';
import { asLoaded } from '../orm/partial-model.js';
import { cachedPerVariant, type Variant } from './plan-cache.js';
import type { Selection } from './selection.js';

/** How properties are spelt in a payload. */

/** A convention for the keys of a payload, or a function from a property's name to its key. */
export type Naming = 'snake_case' | 'kebab-case' | ((name: string) => string);

export interface Namer extends Variant {
  readonly keyOf: (name: string) => string;
  /** What a convention puts between words. */
  readonly mark?: string;
  /** In a framework, classes have the keys that its own decorators declare too. */
  readonly modelOf?: (type: Class) => PayloadModel;
}

/** A framework's view of classes. */
export type Listing = Required<Pick<Namer, 'key' | 'modelOf'>>;

export const AS_DECLARED: Namer = { key: '', keyOf: (name) => name };

const WORD_BREAK = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu;
const joinedBy = (mark: string): Namer => ({
  key: mark,
  mark,
  keyOf: (name) => name.replace(WORD_BREAK, mark).toLowerCase(),
});
const CONVENTIONS = new Map([
  ['snake_case', joinedBy('_')],
  ['kebab-case', joinedBy('-')],
]);

let functions = 0;

const namerWith = memoized((naming: (name: string) => unknown): Namer => ({
  key: `#${functions++}#`,
  keyOf(name) {
    const key = naming(name);
    if (typeof key === 'string' && key !== '') return key;
    throw new TypeError(`The option 'naming' gave no key for '${name}'.`);
  },
}));

export function namerOf(naming: Naming | undefined): Namer {
  if (naming === undefined) return AS_DECLARED;
  const namer = typeof naming === 'function' ? namerWith(naming) : CONVENTIONS.get(naming);
  if (namer) return namer;
  throw new TypeError("The option 'naming' must be 'snake_case', 'kebab-case' or a function.");
}

export function withListing(namer: Namer, { key, modelOf }: Listing): Namer {
  return { ...namer, key: namer.key + key, modelOf };
}

/** Whether a payload has any key for the class. */
export function hasKeys(type: Class, { modelOf }: Namer): boolean {
  return hasPayloadProperties(type) || (modelOf !== undefined && modelOf(type).properties.length > 0);
}

export function keyIn(serialization: Serialization, namer: Namer): string {
  return serialization.isNamed ? serialization.key : namer.keyOf(serialization.key);
}

/** The class's model, with the keys of this naming. */
export const namedModelOf = cachedPerVariant((type, namer: Namer): PayloadModel => {
  const model = (namer.modelOf ?? payloadModelOf)(type);
  if (namer === AS_DECLARED) return model;
  const properties = model.properties.map((property) => {
    const key = keyIn(property.serialization, namer);
    return extend(property, { key, segment: property.segment && key });
  });
  const open = properties.filter(({ serialization }) => !serialization.excluded && !serialization.isNamed);
  const twin = open.find(({ key }, index) => open.findIndex((other) => other.key === key) < index);
  if (twin) {
    throw definitionError(
      type,
      twin.name,
      `another property has the key '${twin.key}' too. Name one with @Expose({ name }).`,
    );
  }
  return extend(model, { properties });
});

export const payloadPlans = plannerFor(payloadModelOf);

const namedPlans = cachedPerVariant(
  (type, { namer, selection }: Variant & { namer: Namer; selection: Selection }) =>
    makeCheckPlan(asLoaded(namedModelOf(type, namer)), selection),
);

/** The check plans whose paths have the keys of this naming. */
export function payloadPlansFor(namer: Namer): Planner {
  if (namer === AS_DECLARED) return payloadPlans;
  return (type, selection) => namedPlans(type, { key: namer.key + selection.key, namer, selection });
}
