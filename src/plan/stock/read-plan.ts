/** How one class is read under the stock policy, which is class-transformer's. */
import type { ClassTransformOptions, TypeMetadata } from 'class-transformer';
import { lineageOf, type Class, type Properties } from '../../support/class.js';
import { emittedAsIs } from '../../stores/emitted-types.js';
import {
  transformerLookup,
  transformerPropertiesOf,
  type TransformerLookup,
} from '../../stores/transformer-store.js';
import { ownMetadata } from '../../stores/validator-store.js';
import { TO_CLASS, type Transformer } from '../../model/serialization.js';
import { cachedPerVariant, type Compiled, type Counted, type Variant } from '../plan-cache.js';

export interface StockReadPolicy extends Variant {
  readonly options: ClassTransformOptions;
  /** False if it has an option that no plan covers. */
  readonly isCovered: boolean;
}

export interface StockReadPlan extends Counted {
  readonly type: Class;
  readonly policy: StockReadPolicy;
  /** The input's own keys are read, and not only the exposed ones. */
  readonly readsOwn: boolean;
  /** These are read whether or not they are sent, after those that are. */
  readonly exposedKeys: readonly string[];
  /** The keys that the class's decorators mention. */
  readonly fields: ReadonlyMap<string, StockField>;
  readonly fieldFor: (key: string) => StockField;
  read: Compiled<StockReadFunction>;
}

export type StockReadFunction = (input: Properties, keys: readonly string[], options: object) => object;

export interface StockField {
  readonly key: string;
  readonly name: string;
  /** It is excluded, or exposed only to other groups. */
  readonly isLeftOut: boolean;
  /** The class itself has a method of that name, or a getter without a setter. */
  readonly isFixed: boolean;
  readonly typeFunction: TypeMetadata['typeFunction'] | undefined;
  /** Its type, if there is no function. */
  readonly type: unknown;
  readonly arrayType: unknown;
  readonly transformers: readonly Transformer[];
}

const DEFAULTS: ClassTransformOptions = {
  enableCircularCheck: false,
  enableImplicitConversion: false,
  excludeExtraneousValues: false,
  excludePrefixes: undefined,
  exposeDefaultValues: false,
  exposeUnsetFields: true,
  groups: undefined,
  ignoreDecorators: false,
  strategy: undefined,
  targetMaps: undefined,
  version: undefined,
};

export function stockReadPolicyOf(given: ClassTransformOptions | undefined): StockReadPolicy {
  const options = { ...DEFAULTS, ...given };
  const { excludePrefixes, ignoreDecorators, targetMaps, version, groups, strategy } = options;
  const isCovered = !excludePrefixes?.length && !ignoreDecorators && !targetMaps && version === undefined;
  const flags = [
    options.enableCircularCheck,
    options.enableImplicitConversion,
    options.excludeExtraneousValues,
    options.exposeDefaultValues,
    options.exposeUnsetFields,
  ];
  return { key: JSON.stringify([isCovered, groups, strategy, ...flags.map(Boolean)]), options, isCovered };
}

/** False for a class that is left to class-transformer. */
export const stockReadPlanOf = cachedPerVariant((type, policy: StockReadPolicy): StockReadPlan | false => {
  if (!isPlannable(type, policy)) return false;
  const lookup = transformerLookup();
  const names = transformerPropertiesOf(type);
  const { options } = policy;
  const exposed = lookup
    .getExposedProperties(type, TO_CLASS)
    .map((name) => lookup.findExposeMetadata(type, name)?.options?.name || name);
  const validated = lineageOf(type)
    .flatMap(ownMetadata)
    .map(({ propertyName }) => propertyName);
  const aliases = lookup.getExposedMetadatas(type).flatMap((each) => each.options?.name ?? []);
  const fields = new Map(
    [...exposed, ...names, ...aliases, ...validated].map((key) => [
      key,
      fieldOfKey(type, key, lookup, options),
    ]),
  );
  return {
    type,
    policy,
    readsOwn: takesOwnKeys(type, options),
    exposedKeys: [...new Set(exposed)],
    fields,
    fieldFor: (key) => fields.get(key) ?? undecoratedField(type, key, options),
    uses: 0,
    read: undefined,
  };
});

export function isPlannable(type: Class, policy: StockReadPolicy): boolean {
  const isOrdinary =
    type.prototype && (type === Object || !/\[native code]/.test(String(lineageOf(type)[0])));
  if (!policy.isCovered || !isOrdinary) return false;
  const isIntricate = (meta: TypeMetadata | undefined): boolean =>
    meta?.reflectedType === Map || meta?.options?.discriminator !== undefined;
  return !transformerPropertiesOf(type).some((name) =>
    isIntricate(transformerLookup().findTypeMetadata(type, name)),
  );
}

export function takesOwnKeys(type: Class, options: ClassTransformOptions): boolean {
  const own = transformerLookup().getStrategy(type);
  return (
    (own === 'none' ? options.strategy || 'exposeAll' : own) === 'exposeAll' &&
    !options.excludeExtraneousValues
  );
}

/** Whether a decorator with these groups counts. */
export function isInGroups(
  groups: readonly string[] | undefined,
  { groups: named }: ClassTransformOptions,
): boolean {
  return named?.length ? !groups || named.some((name) => groups.includes(name)) : !groups?.length;
}

export function transformersOf(
  type: Class,
  name: string,
  direction: number,
  options: ClassTransformOptions,
): Transformer[] {
  return transformerLookup()
    .findTransformMetadatas(type, name, direction)
    .filter((each) => isInGroups(each.options?.groups, options))
    .map(({ transformFn }) => transformFn);
}

/** It needs no look-up, which wins the benchmark's "keys to strip". */
function undecoratedField(type: Class, key: string, options: ClassTransformOptions): StockField {
  return {
    key,
    name: key,
    isLeftOut: isReserved(key),
    isFixed: isFixedIn(type, key),
    typeFunction: undefined,
    type: options.enableImplicitConversion ? emittedAsIs(type, key) : undefined,
    arrayType: undefined,
    transformers: [],
  };
}

export function isReserved(key: string): boolean {
  return key === '__proto__' || key === 'constructor';
}

function fieldOfKey(
  type: Class,
  key: string,
  lookup: TransformerLookup,
  options: ClassTransformOptions,
): StockField {
  const name = lookup.findExposeMetadataByCustomName(type, key)?.propertyName ?? key;
  const meta = lookup.findTypeMetadata(type, name);
  const isExcluded = isReserved(key) || lookup.getExcludedProperties(type, TO_CLASS).includes(key);
  return {
    key,
    name,
    isLeftOut: isExcluded || !isInGroups(lookup.findExposeMetadata(type, key)?.options?.groups, options),
    isFixed: isFixedIn(type, name),
    typeFunction: meta?.typeFunction,
    type: meta
      ? (meta.reflectedType as unknown)
      : options.enableImplicitConversion
        ? emittedAsIs(type, name)
        : undefined,
    arrayType: meta?.reflectedType,
    transformers: transformersOf(type, name, TO_CLASS, options),
  };
}

export function isFixedIn(type: Class, name: string): boolean {
  const descriptor = type.prototype && Object.getOwnPropertyDescriptor(type.prototype, name);
  return Boolean(descriptor && !Reflect.get(descriptor, 'set'));
}
