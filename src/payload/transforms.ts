import { TransformationType } from 'class-transformer';
import type { Properties } from '../model/class.js';
import type { PayloadProperty } from '../model/payload-model.js';
import { inGroups, type Wire } from '../model/wire-model.js';
import { isBroken, Refusal } from '../validation/broken.js';
import { groupsIn } from '../validation/selection.js';
import { copyJson } from './copy-json.js';
import type { Reading } from './reading.js';

/**
 * As in class-transformer, a transform gets the value after `@Type` has converted it, and runs
 * for an absent key only if the property is exposed. What it makes of an unconverted value must
 * still be of the property's type.
 */
export function readTransformed(
  field: PayloadProperty,
  input: Properties,
  sent: unknown,
  reading: Reading,
  depth: number,
  read: (value: unknown) => unknown,
): unknown {
  if (sent === undefined && !field.wire.exposed) return undefined;
  const groups = groupsIn(reading.settings.selection);
  const transform = (value: unknown): unknown =>
    applyTransforms(field.wire, value, input, field.name, TransformationType.PLAIN_TO_CLASS, groups);

  if (field.converted && sent !== undefined) {
    const value = read(sent);
    if (!isBroken(value)) return transform(value);
    if (!(value instanceof Refusal)) return value;
  }
  const result = transform(copyJson(sent, reading, depth));
  const { keepsInstances } = reading;
  reading.keepsInstances = true;
  const value = read(result);
  reading.keepsInstances = keepsInstances;
  return value;
}

export function applyTransforms(
  { transforms }: Wire,
  value: unknown,
  obj: object,
  key: string,
  type: TransformationType,
  groups: readonly string[],
): unknown {
  return transforms
    .filter(({ options }) => inGroups(options.groups, groups))
    .reduce(
      (current, { transformFn }): unknown =>
        transformFn({ value: current, key, obj, type, options: { groups: [...groups] } }),
      value,
    );
}
