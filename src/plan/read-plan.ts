/** What it takes to read one class from a payload, worked out once. */
import { instanceModelOf, type InstanceModel } from '../instance/construct.js';
import { descriptorOf, type Class } from '../model/class.js';
import { cachedPerClass } from '../model/model-cache.js';
import { payloadModelOf, type PayloadModel, type PayloadProperty } from '../model/payload-model.js';

export interface ReadPlan {
  readonly model: PayloadModel;
  readonly instanceModel: InstanceModel;
  /** The properties that take a value, the constructor's first. */
  readonly fields: readonly PayloadProperty[];
  readonly names: readonly string[];
  /** Keys of getters. `toPlain` may write them, so they are passed over and not rejected. */
  readonly derivedKeys: ReadonlySet<string>;
  /** The property that points back at the owner, and so is not read. */
  readonly inverse: string | undefined;
  /** The reader as a function, which `generate-reader` makes on first use. */
  generated: unknown;
}

const readersOf = cachedPerClass(() => new Map<string | undefined, ReadPlan>());

export function readPlanOf(type: Class, inverse: string | undefined): ReadPlan {
  const readers = readersOf(type);
  const known = readers.get(inverse);
  if (known) return known;
  const reader = makeReader(payloadModelOf(type), inverse);
  readers.set(inverse, reader);
  return reader;
}

function makeReader(model: PayloadModel, inverse: string | undefined): ReadPlan {
  const instanceModel = instanceModelOf(model);
  const { parameters, named } = instanceModel;
  const isMethod = (name: string): boolean =>
    typeof descriptorOf(model.type.prototype, name)?.value === 'function';
  const isDerived = ({ name, computed, required }: PayloadProperty): boolean =>
    isMethod(name) || (computed && !(named && required));

  const others = model.properties.filter(({ name }) => !parameters.includes(name) && name !== inverse);
  const fields = [
    ...parameters.flatMap((parameter) => model.properties.filter(({ name }) => name === parameter)),
    ...others.filter((property) => !isDerived(property)),
  ];
  return {
    model,
    instanceModel,
    fields,
    names: fields.map(({ name }) => name),
    derivedKeys: new Set(others.filter(isDerived).map(({ key }) => key)),
    inverse,
    generated: undefined,
  };
}
