/**
 * What stands in for a value that could not be read or built. The walk reports it when it gets
 * there, so its violations have their path and their place in declaration order. Users' code
 * never sees one, and no instance holds one.
 */
import type { Class } from '../support/class.js';
import type { Rule } from '../rules/rule.js';
import { collectionOf, type Kind } from '../model/types/kinds.js';
import type { Violation } from './violation.js';

/** Stands for a value that was not given, where `undefined` is a value. */
export const ABSENT = Symbol('absent');

export abstract class Invalid {
  /** The value as it was given, or as much of an object as could be made. */
  declare readonly given: unknown;

  constructor(given: unknown) {
    this.given = given;
  }
}

/** A value that is missing or of the wrong type. */
export class InvalidValue extends Invalid {
  constructor(
    given: unknown,
    readonly rule: Rule,
    /** A rule of the property that refuses the value too may speak in its place. */
    readonly yields = false,
    /** The key within the value that is at fault: a union's tag. */
    readonly at?: string,
  ) {
    super(given);
  }
}

/** A collection in which some element or key is invalid. */
export class InvalidCollection extends Invalid {
  constructor(
    given: unknown,
    readonly contents: readonly unknown[] | ReadonlyMap<unknown, unknown>,
  ) {
    super(given);
  }
}

/** An object with invalid values, or one that is not to be constructed. */
export class Draft extends Invalid {
  declare readonly given: object;
  /** Keys that the class does not take, with their values. */
  unknownKeys: readonly (readonly [string, unknown])[] | undefined;

  constructor(
    readonly type: Class,
    /** The instance if the constructor ran, or else an object that has the values. */
    given: object,
    /** Values that are not to be read from `given`. */
    readonly values: Map<string, unknown>,
    /** What holds for the other properties: they are on the instance, unknown, or left out. */
    readonly state: 'built' | 'unbuilt' | 'partial',
  ) {
    super(given);
  }
}

/** A value whose maker has validated it and thrown these violations. */
export class InvalidResult extends Invalid {
  /** A builder's result can be reached twice: through its property, and as a nested result. */
  isReported = false;

  constructor(
    readonly violations: readonly Violation[],
    readonly subject?: string,
  ) {
    super(undefined);
  }
}

export function isInvalid(value: unknown): value is Invalid {
  return value instanceof Invalid;
}

export function givenOf(value: unknown): unknown {
  return isInvalid(value) ? value.given : value;
}

/** The collection of these entries, or its stand-in if any of them is invalid. */
export function collectionOrInvalid(kind: Kind, entries: (readonly [unknown, unknown])[]): object {
  if (!entries.some((entry) => entry.some(isInvalid))) return collectionOf(kind, entries);
  const given = entries.map(([key, element]) => [givenOf(key), givenOf(element)] as const);
  return new InvalidCollection(collectionOf(kind, given), new Map(entries));
}
