/** Tells the children that a patch may change in place from those that others may hold too. */
import { remadeWithout } from '../../instance/copy/index.js';
import { sharedChildren } from '../../instance/copying.js';
import { attempt } from '../../support/attempt.js';
import { modelOf } from '../../model/class-model.js';
import { classOf, type Properties } from '../../support/class.js';
import { isNeeded, type Maker } from '../../constructors/landings.js';
import { readingOf } from '../../constructors/grammar.js';
import type { Store } from '../../constructors/origins.js';
import { backingOf, isHidden, isWithin } from '../../constructors/places.js';
import { hasDefault, storesTo } from '../../constructors/properties.js';
import { flatten } from '../../constructors/tokens.js';
import { isManaged } from '../../orm/orm-objects.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { hasPayloadProperties, payloadModelOf } from '../../model/payload-model.js';
import { elementsOf, isObject, kindOf } from '../../model/types/kinds.js';

const NO_OBJECT = /^(?:new|null|undefined|void)$/;
const NONE = new Set();

export class Ownership {
  readonly #defaults = new Set<unknown>();
  #repeated: Set<object> | undefined;
  #declaredTwice: Set<object> | undefined;

  constructor(
    private readonly root: object,
    private readonly deepest: number,
  ) {}

  /** Whether a copy holds the child too, or its class as a constant, or every holder, or another place in the graph. */
  isShared(child: object, hasKey: boolean): boolean {
    const statics = kindOf(child) === 'object' ? Object.values(classOf(child)) : [];
    if (sharedChildren.has(child) || this.#defaults.has(child) || statics.includes(child)) return true;
    // An index, or an event, that mentions a child with a key means that very child.
    if (hasKey) return (this.#declaredTwice ??= this.#findRepeated(declaredPartsOf)).has(child);
    return (this.#repeated ??= this.#findRepeated(partsOf)).has(child);
  }

  /** Notes the defaults of a property that is about to be entered. True if all that it holds may be shared. */
  entersShared(maker: Maker, holder: object, property: string): boolean {
    const defaults = sharedDefaultsOf(maker, holder, property);
    if (defaults !== 'all') for (const each of defaults) this.#defaults.add(each);
    return defaults === 'all';
  }

  /** A reference back to a holder is no second place. */
  #findRepeated(partsIn: (value: object) => unknown[]): Set<object> {
    const [met, above, repeated] = [new Set<object>(), new Set<object>(), new Set<object>()];
    const visit = (value: unknown): void => {
      if (!isObject(value) || above.has(value) || repeated.has(value) || above.size > this.deepest) return;
      const isRepeated = met.has(value);
      (isRepeated ? repeated : met).add(value);
      if (isRepeated && kindOf(value) === 'object') return;
      above.add(value);
      partsIn(value).forEach(visit);
      above.delete(value);
    };
    visit(this.root);
    return repeated;
  }
}

/**
 * `address = NOWHERE`, or `PLANS[name]`. Where the source shows that the holder may have made or
 * chosen the value, a second holder tells whether it gets the same objects.
 */
function sharedDefaultsOf(maker: Maker, holder: object, property: string): ReadonlySet<unknown> | 'all' {
  const type = classOf(holder);
  const namesAnother = ({ expression = [], hasFallback, form }: Store): boolean =>
    !!hasFallback ||
    (form !== 'given' &&
      flatten(expression).some(
        ({ text, isName }, at, all) => isName && !NO_OBJECT.test(text) && all[at - 1]?.text !== 'new',
      ));
  const stores = readingOf(type).stores.filter(({ place }) => isWithin(place, property));
  const mayChoose =
    (maker.factory !== undefined && !isNeeded(maker, property)) ||
    [...storesTo(type, property), ...stores].some(namesAnother);
  if (!mayChoose || isManaged(holder)) return NONE;
  const other = remadeWithout(holder, property);
  const held = other && attempt(() => (other as Properties)[property]);
  if (!other) return maker.factory === undefined && hasDefault(type, property) ? 'all' : NONE;
  const found = new Set([held]);
  for (const each of found) if (isObject(each)) for (const part of partsOf(each)) found.add(part);
  return found;
}

function partsOf(value: object): unknown[] {
  if (kindOf(value) !== 'object') return elementsOf(value);
  const type = classOf(value);
  if (!hasPayloadProperties(type)) return [];
  const hidden = modelOf(type).properties.filter(({ name }) => isHidden(backingOf(type, name).place ?? ''));
  return [...Object.values(value as Properties), ...hidden.map(({ name }) => (value as Properties)[name])];
}

function declaredPartsOf(value: object): unknown[] {
  if (kindOf(value) !== 'object') return elementsOf(value);
  const properties = hasPayloadProperties(classOf(value)) ? payloadModelOf(classOf(value)).properties : [];
  return properties.map(({ name }) => attempt(() => valueIfLoaded(value, name)));
}
