/** How one class is written under the stock policy, which is that of class-transformer's `instanceToPlain`. */
import type { TypeMetadata } from 'class-transformer';
import { descriptorOf } from '../../support/class.js';
import { transformerLookup, transformerPropertiesOf } from '../../stores/transformer-store.js';
import { TO_PLAIN, type Transformer } from '../../model/serialization.js';
import { cachedPerVariant } from '../plan-cache.js';
import { isInGroups, isPlannable, type StockReadPolicy, takesOwnKeys, transformersOf } from './read-plan.js';

export interface StockWritePlan {
  readonly writesOwn: boolean;
  readonly exposedNames: readonly string[];
  /** The properties that have class-transformer's decorators. */
  readonly fields: ReadonlyMap<string, StockWriteField>;
}

export interface StockWriteField {
  readonly key: string;
  readonly isLeftOut: boolean;
  readonly typing: TypeMetadata | undefined;
  readonly transformers: readonly Transformer[];
}

/** False for a class that is left to class-transformer, as is one that exposes a getter: it runs that several times. */
export const stockWritePlanOf = cachedPerVariant((type, policy: StockReadPolicy): StockWritePlan | false => {
  const { options } = policy;
  if (type === Object || options.enableCircularCheck || !isPlannable(type, policy)) return false;
  const lookup = transformerLookup();
  const exposedNames = lookup.getExposedProperties(type, TO_PLAIN);
  if (exposedNames.some((name) => descriptorOf(type.prototype, name))) return false;

  const excluded = lookup.getExcludedProperties(type, TO_PLAIN);
  const fieldOf = (name: string): StockWriteField => {
    const exposure = lookup.findExposeMetadata(type, name)?.options;
    return {
      key: exposure?.name || name,
      isLeftOut: excluded.includes(name) || !isInGroups(exposure?.groups, options),
      typing: lookup.findTypeMetadata(type, name),
      transformers: transformersOf(type, name, TO_PLAIN, options),
    };
  };
  const fields = new Map(transformerPropertiesOf(type).map((name) => [name, fieldOf(name)]));
  return { writesOwn: takesOwnKeys(type, options), exposedNames, fields };
});
