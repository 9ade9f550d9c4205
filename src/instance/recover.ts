/** What stands in for an instance that cannot be made. */
import { attempt } from '../support/attempt.js';
import type { ClassModel } from '../model/class-model.js';
import { descriptorOf, type Properties, putOwn } from '../support/class.js';
import { constructionOf, factoryAdvice } from '../constructors/construction.js';
import type { InstanceModel } from '../constructors/instance-model.js';
import { isArgument, isNeeded, ownStores } from '../constructors/landings.js';
import { ConstraintDefinitionError, definitionError } from '../support/definition-error.js';
import { ABSENT, Draft, givenOf, type Invalid, InvalidValue, isInvalid } from '../report/invalid.js';
import { isSame } from './equality.js';
import { adopting } from './inverse.js';
import { hasViolations, invalidResultOf } from './invoke.js';
import { failedGuess, WrongGuess } from './landing.js';

export interface Failure {
  /** What a constructor or setter has thrown. It passes through unless there are violations. */
  thrown?: { readonly error: unknown } | undefined;
  /** Validation is suppressed, so construct from whatever there is. */
  readonly isLenient?: boolean;
}

/**
 * A constructor or setter that throws has often met a value that a constraint would have refused,
 * so the values are judged as they were given.
 *
 * @param instance It is there if the constructor has returned.
 */
export function recover(
  maker: InstanceModel,
  names: readonly string[],
  values: unknown[],
  context: Failure,
  error: unknown,
  instance: object | undefined,
): Invalid {
  if (error instanceof ConstraintDefinitionError || context.isLenient || (!instance && hasViolations(error)))
    return invalidResultOf(error);
  const { properties } = maker.model;
  names.forEach((name, index) => {
    const value = values[index];
    const isMissed = (made: object): boolean =>
      maker.landings.get(name) !== 'stored' &&
      !isSame(
        attempt(() => (made as Properties)[name]),
        value,
        'identity',
      );
    if (instance && error instanceof TypeError && value !== ABSENT && !isInvalid(value) && isMissed(instance))
      refuseObstacle(instance, name, maker);
    const isLacking = !instance && value === ABSENT && isNeeded(maker, name);
    const rule = isLacking && properties.find((each) => each.name === name)?.presence;
    if (rule) values[index] = new InvalidValue(undefined, rule, true);
  });
  const guess = failedGuess(maker, error, instance);
  const isComputed = guess !== undefined && ownStores(maker, guess).every(({ form }) => form === 'computed');
  context.thrown ??= {
    error: isComputed ? Object.assign(new WrongGuess(maker.model, guess), { cause: error }) : error,
  };
  return unbuilt(maker, names, values);
}

/** Throws if the property cannot be assigned. */
export function refuseObstacle(instance: object, name: string, maker: InstanceModel): void {
  const problem = obstacle(instance, name, maker);
  if (problem) throw definitionError(maker.model.type, name, problem);
}

function obstacle(instance: object, name: string, maker: InstanceModel): string | undefined {
  const descriptor = descriptorOf(instance, name);
  if (maker.unassignable.includes(name))
    return `the constructor works it out from another argument, and more from it. ${factoryAdvice(maker.model)}`;
  if (descriptor?.set && name !== '__proto__') return undefined;
  if (descriptor?.get) {
    const { type } = maker.model;
    const { factory } = constructionOf(type);
    if (factory !== undefined && maker.factory === undefined)
      return `it has only a getter. Start from its factory: builderFor(${type.name}.${factory}, …).`;
    return isArgument(maker, name)
      ? `it has only a getter, and the constructor does not take it. ${factoryAdvice(maker.model)}`
      : 'it has only a getter. Add a setter, or set what it is worked out from.';
  }
  if (descriptor?.writable === false || (!descriptor && !Object.isExtensible(instance)))
    return 'the instance is frozen when it is constructed. Use @Immutable() for that.';
  return typeof descriptor?.value === 'function' && !Object.hasOwn(instance, name)
    ? 'it is a method, not a property.'
    : undefined;
}

export function unbuilt(maker: InstanceModel, names: readonly string[], values: readonly unknown[]): Draft {
  return adopting(maker, draftOf(maker.model, names, values, 'unbuilt'));
}

/** An object that has the values but has not been constructed. */
export function draftOf(
  { type }: ClassModel,
  names: readonly string[],
  values: readonly unknown[],
  state: Draft['state'],
): Draft {
  const given = Object.create(type.prototype) as Properties;
  const draft = new Draft(type, given, new Map(), state);
  names.forEach((name, index) => {
    const value = values[index];
    if (value === ABSENT) return;
    draft.values.set(name, value);
    // Defining is slow, and needed only to get past a setter.
    if (name in given) putOwn(given, name, givenOf(value));
    else given[name] = givenOf(value);
  });
  return draft;
}
