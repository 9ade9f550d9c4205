/** One `build()`: resolves what stands in for values, and makes each builder of the graph once. */
import type { MakeContext } from '../../instance/construct.js';
import { isData } from '../../instance/equality.js';
import { relationsRestorer } from '../../instance/mikro-orm.js';
import type { Undo } from '../../instance/undo.js';
import type { Class, Properties } from '../../support/class.js';
import { ConstraintDefinitionError } from '../../support/definition-error.js';
import { entriesOf, isMissing, isObject, type Kind, kindOf } from '../../model/types/kinds.js';
import { collectionOrInvalid, isInvalid } from '../../report/invalid.js';
import { elementPath, type Path } from '../../report/path.js';
import type { Uncascaded } from '../../validation/conclude.js';
import { isSuppressed, suppression } from '../../validation/suppression.js';
import type { BuilderState } from '../builder-state.js';
import { UNBUILT } from '../builder-type.js';
import { Lazy } from '../lazy.js';

/** A builder of either sort: it makes its object, and leaves validating to the root. */
export interface Unbuilt {
  readonly [UNBUILT]: (context: BuildContext, path: Path) => unknown;
}

/** How the values in one place are treated. */
export interface Placement {
  /** Validation gets here by `@Valid`. */
  readonly isCascaded: boolean;
  /** The property by which an object here points back at its owner. */
  readonly inverse: string | undefined;
}

/** They are handed in, since they use the context themselves. */
export interface Makers {
  make(state: BuilderState, context: BuildContext, path: Path): unknown;
  copy(original: object, context: BuildContext, path: Path, inverse: string): unknown;
}

const IN_PROGRESS = Symbol('in progress');

/** Most builds need none of its lists, so each is made on demand. */
export class BuildContext implements MakeContext {
  declare immutables: object[] | undefined;
  declare thrown: MakeContext['thrown'];
  declare isLenient: boolean;
  declare uncascaded: Uncascaded[] | undefined;
  declare readonly compiles: boolean;
  declare private readonly root: object;
  declare readonly makers: Makers;
  declare private resolved: Map<object, unknown> | undefined;
  declare private undos: Undo[] | undefined;

  constructor(root: object, compiles: boolean, makers: Makers) {
    this.immutables = this.thrown = this.uncascaded = this.resolved = this.undos = undefined;
    this.isLenient = false;
    this.compiles = compiles;
    this.root = root;
    this.makers = makers;
  }

  /** @param isCarried The value is that of an instance which is being copied, and must not be touched. */
  resolve(value: unknown, path: Path, placement: Placement, isCarried = false, above?: object[]): unknown {
    if (!isObject(value)) return value;
    if (UNBUILT in value) return this.build(value as Unbuilt, path, placement);
    const kind = kindOf(value);
    if (kind !== 'object') {
      // Data that contains itself has no copy; it is passed on as it is.
      const isCopied = isData(value, kind) && !above?.includes(value);
      return isCopied ? this.copyCollection(value, path, placement, isCarried, above ?? []) : value;
    }
    if (value instanceof Lazy) return this.resolve(value.get(), path, placement, isCarried, above);
    const { inverse } = placement;
    const restore = relationsRestorer(value);
    if (restore) (this.undos ??= []).push(restore);
    // MikroORM moves a child to its new owner by itself.
    if (restore || inverse === undefined || isInvalid(value)) return value;
    // A child that has an owner already, or cannot be changed, is left as it is and copied.
    const isFree = !isCarried && isMissing((value as Properties)[inverse]) && !Object.isFrozen(value);
    if (!isFree) return this.makers.copy(value, this, path, inverse);
    (this.undos ??= []).push(() => ((value as Properties)[inverse] = undefined));
    return value;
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

  /** Leaves nothing pointing at an object that has turned out invalid. */
  undo(): void {
    for (const undo of this.undos?.splice(0).reverse() ?? []) undo();
  }

  private build(builder: Unbuilt, path: Path, { isCascaded }: Placement): unknown {
    const resolved = (this.resolved ??= new Map<object, unknown>());
    const earlier = resolved.get(builder);
    if (earlier === IN_PROGRESS || builder === this.root) {
      throw new ConstraintDefinitionError(
        `The builder at '${path.text}' contains itself. Use @Valid(…, { inverse }) to point back.`,
      );
    }
    if (earlier !== undefined) return earlier;
    resolved.set(builder, IN_PROGRESS);
    const made = builder[UNBUILT](this, path);
    resolved.set(builder, made);
    if (!isCascaded) (this.uncascaded ??= []).push([made, path]);
    return made;
  }

  private copyCollection(
    collection: object,
    path: Path,
    placement: Placement,
    isCarried: boolean,
    above: object[],
  ): unknown {
    above.push(collection);
    const resolve = (element: unknown, key: unknown, index: number): unknown =>
      isObject(element)
        ? this.resolve(element, elementPath(path, key, index), placement, isCarried, above)
        : element;
    let entries: (readonly [unknown, unknown])[];
    if (Array.isArray(collection)) {
      const elements = [...(collection as unknown[])].map((element, index) => resolve(element, index, index));
      above.pop();
      if (!elements.some(isInvalid)) return elements;
      entries = [...elements.entries()];
    } else {
      entries = Array.from(entriesOf(collection), ([key, element], index) => [
        key,
        resolve(element, key, index),
      ]);
      above.pop();
    }
    return collectionOrInvalid(kindOf(collection) as Kind, entries);
  }
}
