/** A write plan says how the instances of one class become plain data. */
import { isValueObject, strictMarkersOf } from '../model/class-settings.js';
import type { Class } from '../support/class.js';
import { instanceModelOf } from '../constructors/instance-model.js';
import { backingOf, fieldOf } from '../constructors/places.js';
import { isKept } from '../constructors/properties.js';
import type { PayloadProperty } from '../model/payload-model.js';
import { excludesAll } from '../stores/transformer-store.js';
import {
  inGroups,
  transformersIn,
  serializationOf,
  type Transformer,
  type Serialization,
} from '../model/serialization.js';
import { AS_DECLARED, keyIn, namedModelOf, type Namer } from './naming.js';
import { cachedPerVariant, type Compiled, type Counted, type Variant } from './plan-cache.js';
import { takesValue } from './read-plan.js';
import { valueFieldIn } from './verify.js';

export interface WritePolicy extends Variant {
  readonly groups: readonly string[];
  /** Only declared properties are written. */
  readonly strips: boolean;
  readonly generates: boolean;
  readonly namer: Namer;
  readonly view?: WriteView;
}

/** How a framework's responses differ from `toPlain`. The policy's key must tell views apart. */
export interface WriteView {
  hides(type: Class, name: string): boolean;
  /** Whether the class's undeclared properties are written although the policy strips. */
  keepsRest(type: Class): boolean;
  /** A child of another class than the declared one is written as the declared one, as by class-transformer. */
  readonly keepsToTypes?: boolean;
  /** Sees an object that a property is about to write, after its transforms. */
  guardOf?(type: Class, property: PayloadProperty, transformers: readonly Transformer[]): Guard | undefined;
  /** Sees an instance before it is written. */
  instanceGuardOf?(type: Class, fields: readonly FieldWrite[]): Guard | undefined;
}

/** Throws if the object must not be written. */
export type Guard = (object: object) => void;

export interface WritePlan extends Counted {
  readonly type: Class;
  readonly policy: WritePolicy;
  /** Every decorated property, by name. Those that are left out have no entry in `shown`. */
  readonly decorated: ReadonlySet<string>;
  /** The places behind decorated getters, such as `_name` or `props.name`. Their getters speak for them. */
  readonly backing: readonly string[];
  readonly shown: ReadonlyMap<string, FieldWrite>;
  /** These are written whether or not they are own properties, after those that are. */
  readonly listed: readonly FieldWrite[];
  /** Own properties are written, undecorated ones too unless `writesOthers` is off. */
  readonly writesOwn: boolean;
  readonly writesOthers: boolean;
  /** In a value object, the field that stands for it. */
  readonly valueField: FieldWrite | undefined;
  /** The class has no decorators. */
  readonly isBare: boolean;
  readonly guard: Guard | undefined;
  write: Compiled<WriteFunction>;
}

export interface FieldWrite {
  readonly property: PayloadProperty;
  readonly name: string;
  readonly key: string;
  readonly serialization: Serialization;
  readonly transformers: readonly Transformer[];
  readonly guard: Guard | undefined;
  /** `parse` reads it back, or it is exposed or kept. The output schema has exactly these. */
  readonly isDeclared: boolean;
}

/** Fills `plain` with the instance's properties, but for the one that points at its owner. */
export type WriteFunction = (
  instance: object,
  plain: object,
  ancestors: object[],
  inverse: string | undefined,
) => object;

export function writePolicyOf(
  groups: readonly string[],
  strips: boolean,
  generates: boolean,
  namer = AS_DECLARED,
): WritePolicy {
  return { key: JSON.stringify([groups, strips, generates, namer.key]), groups, strips, generates, namer };
}

export const writePlanOf = cachedPerVariant((type, policy: WritePolicy): WritePlan => {
  const model = namedModelOf(type, policy.namer);
  const instanceModel = instanceModelOf(model);
  const { view } = policy;
  const strips = (policy.strips && !view?.keepsRest(type)) || strictMarkersOf(type) !== undefined;
  const names = model.properties.map(({ name }) => name);
  const keptAt = ({ name, accessor }: PayloadProperty): string | undefined => {
    const { place } = backingOf(type, name);
    return accessor && isKept(type, name) && !names.includes(fieldOf(place ?? '')) ? place : undefined;
  };
  const fields = model.properties.flatMap((property): FieldWrite[] => {
    const serialization = serializationOf(type, property.name, 'toPlainOnly');
    if (serialization.excluded || !inGroups(serialization.groups, policy.groups)) return [];
    if (view?.hides(type, property.name)) return [];
    const isDeclared =
      serialization.exposed ||
      property.isListed ||
      takesValue(instanceModel, property) ||
      keptAt(property) !== undefined;
    const transformers = transformersIn(serialization, policy.groups);
    return [
      {
        property,
        name: property.name,
        key: keyIn(serialization, policy.namer),
        serialization,
        transformers,
        guard: view?.guardOf?.(type, property, transformers),
        isDeclared,
      },
    ];
  });
  const listed = fields.filter(
    ({ isDeclared, serialization, property }) =>
      isDeclared && (strips || serialization.exposed || property.accessor),
  );
  return {
    type,
    policy,
    decorated: new Set(names),
    backing: model.properties.flatMap((property) => keptAt(property) ?? []),
    shown: new Map(fields.map((field) => [field.name, field])),
    listed,
    writesOwn: !strips,
    writesOthers: !excludesAll(type),
    valueField: isValueObject(type)
      ? valueFieldIn(
          type,
          fields.filter(({ property }) => takesValue(instanceModel, property)),
        )
      : undefined,
    isBare: model.properties.length === 0,
    guard: view?.instanceGuardOf?.(type, listed),
    uses: 0,
    write: undefined,
  };
});
