import { TransformationType } from 'class-transformer';
import type { Properties } from '../../model/class.js';
import type { PayloadProperty } from '../../model/payload-model.js';
import { inGroups, type Wire } from '../../model/wire-model.js';
import { groupsIn } from '../../plan/selection.js';
import { InvalidValue, isInvalid } from '../../report/invalid.js';
import { copyJson } from './copy-json.js';
import type { ReadContext } from './read-context.js';

/**
 * As in class-transformer, a transform gets the value after `@Type` has converted it, and runs
 * for an absent key only if the property is exposed. What it makes of an unconverted value must
 * still be of the property's type.
 */
export function readTransformed(
  field: PayloadProperty,
  input: Properties,
  sent: unknown,
  context: ReadContext,
  depth: number,
  read: (value: unknown) => unknown,
): unknown {
  if (sent === undefined && !field.wire.exposed) return undefined;
  const groups = groupsIn(context.settings.selection);
  const transform = (value: unknown): unknown =>
    applyTransforms(field.wire, value, input, field.name, TransformationType.PLAIN_TO_CLASS, groups);

  if (field.converted && sent !== undefined) {
    const value = read(sent);
    if (!isInvalid(value)) return transform(value);
    if (!(value instanceof InvalidValue)) return value;
  }
  const result = transform(copyJson(sent, context, depth));
  const { keepsInstances } = context;
  context.keepsInstances = true;
  const value = read(result);
  context.keepsInstances = keepsInstances;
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
