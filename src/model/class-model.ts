/** A class's properties and rules as plain data. */
import {
  classSettingsOf,
  CONSTRUCTOR,
  strictMarkersOf,
  isValueObject,
  refuseUnenforced,
  signatureOf,
} from './class-settings.js';
import { type Class, descriptorOf, lineageOf, type Properties } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { extend } from '../support/extend.js';
import { cachedPerClass } from '../support/model-cache.js';
import { isOrmCollection, UNLOADED } from '../orm/relations.js';
import {
  type Declaration,
  type Implications,
  inEveryGroup,
  onValue,
  WHOLE_OBJECT,
} from '../rules/declaration.js';
import type { Group } from '../rules/groups.js';
import { presenceRuleOf } from '../rules/presence.js';
import type { Rule } from '../rules/rule.js';
import { declarationsOf, hasDeclarations } from '../stores/class-declarations.js';
import { emittedParameterType, emittedType } from '../stores/emitted-types.js';
import { builtInShape } from './types/defined-shape.js';
import { inferShape } from './types/infer-shape.js';
import { isMissing } from './types/kinds.js';
import { fits, kindOfType, type Shape } from './types/shape.js';
import { lastGiven } from '../support/write-only.js';

export interface PropertyModel {
  readonly name: string;
  /** In a payload, the name that the client sends. */
  readonly key: string;
  /** What paths call it: its key, or nothing in a value object. */
  readonly segment: string | undefined;
  readonly declarations: readonly Declaration[];
  readonly shape: Shape;
  /** It has one of our decorators, so a value of another type is a violation. */
  readonly strict: boolean;
  /** It is that of a `@StrictTypes` class, or is `@Optional` or `@Nullable`. */
  readonly implications: Implications | undefined;
  /** It has a getter or a setter, so touching it runs users' code. */
  readonly accessor: boolean;
  /** It has a getter and no setter. */
  readonly computed: boolean;
  /** It has a setter and no getter. */
  readonly isWriteOnly: boolean;
  readonly required: boolean;
  /** The rule that a missing value breaks, whatever the other values are and if no group is named. */
  readonly presence: Rule | undefined;
  /** The property by which its children point back at their owner. */
  readonly inverse: string | undefined;
  /** For a value that may not be loaded: gives it, or `UNLOADED`. */
  readonly read: ((object: object) => unknown) | undefined;
}

export interface ClassModel {
  readonly type: Class;
  readonly properties: readonly PropertyModel[];
  readonly checks: readonly Declaration[];
  /** The nearest `@GroupSequence`, and the level in the lineage of the class that has it. */
  readonly sequence: { readonly steps: readonly Group[]; readonly level: number } | undefined;
  readonly immutable: boolean;
  /** Its instances come fresh from a payload, so that no two references lead to one object. */
  readonly fromPayload: boolean;
}

export const modelOf = cachedPerClass((type): ClassModel => {
  const declared = declarationsOf(type);
  refuseUnenforced(type);
  const markersOf = strictMarkersOf(type);
  const isStrict = markersOf !== undefined;
  const checks = (declared.get(WHOLE_OBJECT) ?? []).map((each) => (isStrict ? inEveryGroup(each) : each));
  declared.delete(WHOLE_OBJECT);
  for (const [name, marker] of markersOf?.(type, [...declared.keys()]) ?? [])
    declared.set(name, [...(declared.get(name) ?? []), marker]);
  const settings = lineageOf(type).map(classSettingsOf);
  const level = settings.findLastIndex((own) => own?.sequence);
  const steps = settings[level]?.sequence;
  return {
    type,
    properties: Array.from(declared, ([name, declarations]) => propertyModel(type, name, declarations)),
    // `PartialType` makes the checks optional along with the properties that they read.
    checks: checks.some(({ condition }) => condition) ? [] : checks,
    sequence: steps && { steps, level },
    immutable: settings.some((own) => own?.immutable),
    fromPayload: false,
  };
});

export function propertyModel(
  type: Class,
  name: string,
  declarations: readonly Declaration[],
  given?: Shape,
): PropertyModel {
  const descriptor = descriptorOf(type.prototype, name);
  const isAwaited = declarations.some(({ awaited }) => awaited);
  const emitted = isAwaited ? undefined : declaredType(type, name);
  const model = valueModel(type, name, declarations, emitted, given);
  const isWriteOnly = model.strict && descriptor?.set !== undefined && descriptor.get === undefined;
  return extend(model, {
    isWriteOnly,
    read: isWriteOnly ? (object: object) => lastGiven(object, name) : undefined,
    segment: isValueObject(type) ? undefined : name,
    accessor: descriptor !== undefined && !('value' in descriptor),
    computed: descriptor?.get !== undefined && descriptor.set === undefined,
  });
}

/** Whether no stored property is missing or mistyped, so that code which reads them can run. */
export function isComplete({ properties }: ClassModel, object: object): boolean {
  return properties.every(({ name, computed, presence, strict, shape, read }) => {
    if (computed) return true;
    const value = read ? read(object) : (object as Properties)[name];
    if (value === UNLOADED) return true;
    return isMissing(value) ? !presence : !strict || fits(shape, value);
  });
}

/** A value that is checked like a property, as a parameter or a method's result is. */
export function valueModel(
  type: Class,
  name: string,
  all: readonly Declaration[],
  emitted: Class | undefined,
  given?: Shape,
): PropertyModel {
  const fail = (problem: string): never => {
    throw definitionError(type, name, problem);
  };
  const stated = all.filter(({ isImplied }) => !isImplied);
  if (stated.some(({ allows, within }) => allows && within.length > 0))
    fail('@Optional and @Nullable are not for elements. Use nullable(type) in @Typed or @Valid.');
  const strict = stated.some(({ stock }) => !stock);
  const shape = inferShape({ declarations: stated, emitted: informative(emitted, strict), given }, fail);
  const implications =
    stated.findLast((each) => each.hasStrictType)?.implications ??
    stated.find((each) => each.implications)?.implications;
  const declarations = implications?.complete(stated, shape) ?? stated;
  return {
    name,
    key: name,
    segment: name,
    declarations,
    shape,
    strict,
    implications,
    accessor: false,
    computed: false,
    isWriteOnly: false,
    required: onValue(declarations).some(({ required }) => required),
    presence: presenceRuleOf(declarations),
    inverse: declarations.findLast(({ cascade }) => cascade?.inverse)?.cascade?.inverse,
    read: undefined,
  };
}

function declaredType(type: Class, name: string): Class | undefined {
  const positionIn = (owner: Class): number =>
    signatureOf(owner, CONSTRUCTOR)?.properties.indexOf(name) ?? -1;
  const emitted = emittedType(type, name);
  if (isOrmCollection(emitted?.prototype)) return Array;
  const owner = emitted ? undefined : lineageOf(type).findLast((each) => positionIn(each) >= 0);
  return owner ? emittedParameterType(owner, positionIn(owner)) : emitted;
}

/** A class without rules, such as a repository, tells us nothing that we could check or make. */
function informative(emitted: Class | undefined, strict: boolean): Class | undefined {
  const isKnown =
    emitted && (kindOfType(emitted) || hasDeclarations(emitted) || (strict && builtInShape(emitted)));
  return isKnown ? emitted : undefined;
}
