/** One `build()`: resolves what stands in for values, and makes each builder of the graph once. */
import type { MakeContext } from '../../instance/construct.js';
import { classOf, type Class, type Properties } from '../../model/class.js';
import { ConstraintDefinitionError } from '../../model/definition-error.js';
import {
  collectionOf,
  entriesOf,
  isCollection,
  isMissing,
  isObject,
  kindOf,
  type Kind,
} from '../../model/types/kinds.js';
import { givenOf, InvalidCollection, isInvalid } from '../../report/invalid.js';
import { elementPath, type Path } from '../../report/path.js';
import type { Uncascaded } from '../../validation/conclude.js';
import { isSuppressed, suppression } from '../../validation/suppression.js';
import { UNBUILT } from '../builder-type.js';
import { Lazy } from '../lazy.js';

/** Where a value is going. */
export interface Place {
  readonly path: Path;
  /** Validation gets here by `@Valid`, or this is the root. */
  readonly isCascaded: boolean;
  /** The property by which an object here points back at its owner. */
  readonly inverse?: string | undefined;
}

/** A builder of either sort: it makes its object, and leaves validating to the root. */
export interface Unbuilt {
  readonly [UNBUILT]: (context: BuildContext, path: Path) => unknown;
}

const IN_PROGRESS = Symbol('in progress');

export class BuildContext implements MakeContext {
  immutables: object[] | undefined;
  isLenient = false;
  readonly uncascaded: Uncascaded[] = [];
  readonly #resolved = new Map<object, unknown>();
  readonly #adopted: [child: object, inverse: string][] = [];

  /** @param copy Makes a copy of an instance, as `toBuilder` would. */
  constructor(private readonly copy: (original: object, context: BuildContext, path: Path) => unknown) {}

  resolve(value: unknown, place: Place): unknown {
    if (!isObject(value)) return value;
    if (UNBUILT in value) return this.#build(value as Unbuilt, place);
    if (value instanceof Lazy) return this.resolve(value.get(), place);
    const kind = kindOf(value);
    if (kind === 'object')
      return place.inverse === undefined ? value : this.#adopt(value, place.inverse, place.path);
    return isCollection(kind) && isData(value, kind)
      ? this.#copyCollection(value, kind as Kind, place)
      : value;
  }

  /** Runs `make` for a class, unchecked if a test has asked for that. */
  suppressible(type: Class, make: () => unknown): unknown {
    const wasLenient = this.isLenient;
    this.isLenient ||= isSuppressed(type);
    const made = make();
    if (this.isLenient && !isInvalid(made)) suppression.current?.()?.exempt.add(made as object);
    this.isLenient = wasLenient;
    return made;
  }

  /** Leaves no child pointing at an owner that has turned out invalid. */
  disown(): void {
    for (const [child, inverse] of this.#adopted) (child as Properties)[inverse] = undefined;
  }

  #build(builder: Unbuilt, { path, isCascaded }: Place): unknown {
    const earlier = this.#resolved.get(builder);
    if (earlier === IN_PROGRESS) {
      throw new ConstraintDefinitionError(
        `The builder at '${path.text}' contains itself. Use @Valid(…, { inverse }) to point back.`,
      );
    }
    if (earlier !== undefined) return earlier;
    this.#resolved.set(builder, IN_PROGRESS);
    const made = builder[UNBUILT](this, path);
    this.#resolved.set(builder, made);
    if (!isCascaded) this.uncascaded.push([made, path]);
    return made;
  }

  /** A child that has an owner already, or cannot be changed, is left as it is and copied. */
  #adopt(child: object, inverse: string, path: Path): unknown {
    if (Object.isFrozen(child) || !isMissing((child as Properties)[inverse]))
      return this.copy(child, this, path);
    this.#adopted.push([child, inverse]);
    return child;
  }

  #copyCollection(collection: object, kind: Kind, place: Place): unknown {
    // Data that contains itself has no copy; it is passed on as it is.
    if (this.#resolved.has(collection)) return collection;
    this.#resolved.set(collection, IN_PROGRESS);
    const entries = Array.from(entriesOf(collection), ([key, element], index) => {
      const path = isObject(element) ? elementPath(place.path, key, index) : place.path;
      return [key, this.resolve(element, { ...place, path })] as const;
    });
    this.#resolved.delete(collection);
    if (!entries.some(([, element]) => isInvalid(element))) return collectionOf(kind, entries);
    return new InvalidCollection(
      collectionOf(
        kind,
        entries.map(([key, element]) => [key, givenOf(element)]),
      ),
      new Map(entries),
    );
  }
}

/** An object literal with methods is a collaborator, and a subclass of Map a thing of its own. */
function isData(collection: object, kind: Kind | undefined): boolean {
  if (kind === 'record') return Object.values(collection).every((value) => typeof value !== 'function');
  return /^(Array|Set|Map)$/.test(classOf(collection).name);
}
