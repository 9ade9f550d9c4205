/** Tells the children that a patch may change in place from those that others may hold too. */
import { sharedChildren } from '../../instance/copying.js';
import { modelOf } from '../../model/class-model.js';
import { classOf, type Properties } from '../../model/class.js';
import { backingOf, isHidden } from '../../model/constructors/places.js';
import { storesTo } from '../../model/constructors/properties.js';
import { spelt, unwrapped } from '../../model/constructors/tokens.js';
import { hasPayloadProperties } from '../../model/payload-model.js';
import { elementsOf, isObject, kindOf } from '../../model/types/kinds.js';

export class Ownership {
  #repeated: Set<object> | undefined;

  constructor(
    private readonly root: object,
    private readonly deepest: number,
  ) {}

  /** Whether a copy holds the child too, or another place in the graph does. */
  isShared(child: object): boolean {
    return sharedChildren.has(child) || (this.#repeated ??= this.#findRepeated()).has(child);
  }

  /** A reference back to a holder is no second place. */
  #findRepeated(): Set<object> {
    const [met, above, repeated] = [new Set<object>(), new Set<object>(), new Set<object>()];
    const visit = (value: unknown): void => {
      if (!isObject(value) || above.has(value) || repeated.has(value) || above.size > this.deepest) return;
      const isRepeated = met.has(value);
      (isRepeated ? repeated : met).add(value);
      if (isRepeated && kindOf(value) === 'object') return;
      above.add(value);
      partsOf(value).forEach(visit);
      above.delete(value);
    };
    visit(this.root);
    return repeated;
  }
}

/** `address = NOWHERE`: the property's default is an object that every instance gets. */
export function hasSharedDefault(holder: object, property: string): boolean {
  return storesTo(classOf(holder), property).some(({ from, expression = [] }) => {
    const text = spelt(unwrapped(expression));
    const name = from.length === 0 ? text : (/(?:\?\?|\|\|) (.*)/.exec(text)?.[1] ?? '');
    return /^(?!undefined$|null$)[\p{L}_$][^ ]*(?: \. [^ ]+)*$/u.test(name);
  });
}

function partsOf(value: object): unknown[] {
  if (kindOf(value) !== 'object') return elementsOf(value);
  const type = classOf(value);
  if (!hasPayloadProperties(type)) return [];
  const hidden = modelOf(type).properties.filter(({ name }) => isHidden(backingOf(type, name).place ?? ''));
  return [...Object.values(value as Properties), ...hidden.map(({ name }) => (value as Properties)[name])];
}
