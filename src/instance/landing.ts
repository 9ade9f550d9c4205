/** Reads values back after construction, to tell those that have landed from those that made no difference. */
import { attempt } from '../support/attempt.js';
import type { ClassModel } from '../model/class-model.js';
import { MAPPING_FIX } from '../model/class-settings.js';
import type { Properties } from '../support/class.js';
import { factoryAdvice } from '../constructors/construction.js';
import type { InstanceModel } from '../constructors/instance-model.js';
import {
  isMinified,
  isOverwritten,
  landingOf,
  ownStores,
  sourceOf,
  usedIn,
} from '../constructors/landings.js';
import { isObject } from '../model/types/kinds.js';
import { ConstraintDefinitionError, definitionError } from '../support/definition-error.js';
import { isSame } from './equality.js';

export type Values = ReadonlyMap<string, unknown>;

/** A parameter has proved not to be the property that it was taken for. */
export class WrongGuess extends ConstraintDefinitionError {
  /** @param isUndecidable Only the parameter's name could tell, and that is minified. */
  constructor(
    model: ClassModel,
    readonly property: string,
    readonly isUndecidable = false,
  ) {
    super(
      `${model.type.name}.${property}: the constructor stores something else here than it is given. ${factoryAdvice(model)}`,
    );
  }
}

/** The guess that an error refutes. A parameter of another type makes the constructor throw a TypeError. */
export function failedGuess(maker: InstanceModel, error: unknown, instance?: object): string | undefined {
  if (error instanceof WrongGuess) return error.isUndecidable ? undefined : error.property;
  const mayDiffer = (name: string): boolean => ownStores(maker, name).every(({ form }) => form !== 'given');
  return error instanceof TypeError && !instance ? maker.guessed.find(mayDiffer) : undefined;
}

const THROWN = Symbol('thrown');

/**
 * The names of the values that are still to be assigned. With `this.size = clamp(values)`, a 50
 * that reads back as 10 has landed, as a 9 would read back otherwise. With `size = 10` it has not.
 *
 * @param make Constructs again from other values, and leaves no trace in them. Nothing if that throws.
 */
export function unlanded(
  maker: InstanceModel,
  given: Values,
  instance: object,
  make: (values: Values) => object | undefined,
): string[] {
  const { model, named, factory, guessed } = maker;
  const read = (object: object, name: string): unknown => attempt(() => (object as Properties)[name]);

  const isMissed = (name: string, value: unknown): boolean => {
    const landing = maker.landings.get(name) ?? landingOf(maker, name);
    if (landing !== 'checked' || value === undefined) return landing === 'assigned';
    const stored = read(instance, name);
    if (isSame(stored, value, 'identity')) return false;

    const storedFor = (other: unknown): unknown => {
      const values = new Map(given).set(name, other);
      if (other === undefined) values.delete(name);
      const probe = make(values);
      return probe ? read(probe, name) : THROWN;
    };
    const isSwapped =
      !named && [...given].some(([other, each]) => each === stored && read(instance, other) === value);
    // A factory that names the value is trusted with it, and is spared another call.
    const isTaken = factory !== undefined && usedIn(maker).has(sourceOf(maker, name) ?? '');
    const hasLanded =
      stored !== undefined && !isSwapped && (isTaken || dependsOnValue(stored, value, storedFor));
    if (!hasLanded && isOverwritten(maker, name)) return true;

    // An object that is stored as given may have been changed in place.
    const isHeld = isObject(value) && ownStores(maker, name).some(({ form }) => form === 'given');
    if (guessed.includes(name) && !isHeld) {
      const again = hasLanded ? storedFor(stored) : stored;
      // `this.password = hash(password)` and `this.cents = euros * 100` look alike once they are minified.
      const isUndecidable =
        again !== undefined && again !== THROWN && isMinified(maker, sourceOf(maker, name));
      if (!hasLanded || !isSame(again, stored, 'content')) throw new WrongGuess(model, name, isUndecidable);
    }
    if (hasLanded || named) return !hasLanded;
    // A blank may be normalised away.
    if (stored === undefined && !(typeof value === 'string' ? value.trim() : value)) return false;
    throw definitionError(
      model.type,
      name,
      `the constructor did not store its argument here. ${MAPPING_FIX}`,
    );
  };
  return [...given.keys()].filter((name) => isMissed(name, given.get(name)));
}

function dependsOnValue(stored: unknown, value: unknown, storedFor: (value: unknown) => unknown): boolean {
  const without = storedFor(undefined);
  if (without === undefined) return true;
  // What differs each time is a salted hash if it needs the value, and else an id that is generated.
  if (!isSame(storedFor(value), stored, 'content')) return without === THROWN;
  const differs = (result: unknown): boolean => result !== THROWN && !isSame(result, stored, 'content');
  if (differs(without)) return true;
  const others = neighboursOf(stored).map(storedFor);
  return others.some(differs) || [without, ...others].every((result) => result === THROWN);
}

function neighboursOf(value: unknown): unknown[] {
  if (typeof value === 'number') return [value - 1, value + 1];
  return typeof value === 'string' ? [`${value}x`] : typeof value === 'boolean' ? [!value] : [];
}
