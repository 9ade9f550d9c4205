/** What class-transformer's decorators say about a property on its way in or out. */
import type { TransformMetadata } from 'class-transformer';
import type { Class } from '../support/class.js';
import { ownOptions } from '../stores/stock-nesting.js';
import { excludesAll, transformerDeclarationsOf } from '../stores/transformer-store.js';

export type Direction = 'toClassOnly' | 'toPlainOnly';

export interface Serialization {
  /** The property's name in a payload. */
  readonly key: string;
  /** `@Expose` gives that name, so no naming applies. */
  readonly isNamed: boolean;
  readonly exposed: boolean;
  readonly excluded: boolean;
  /** If there are any, the property travels only in a call that names one of them. */
  readonly groups: readonly string[] | undefined;
  readonly transforms: readonly TransformMetadata[];
}

type Options = Partial<Record<Direction, boolean>> | undefined;

export function serializationOf(type: Class, property: string, direction: Direction): Serialization {
  const { expose, exclude, transforms } = transformerDeclarationsOf(type, property);
  const opposite = direction === 'toClassOnly' ? 'toPlainOnly' : 'toClassOnly';
  const applies = ({ options }: { options: Options }): boolean =>
    options?.[direction] === true || options?.[opposite] !== true;
  const exposed = expose !== undefined && applies(expose);
  return {
    key: (exposed ? expose.options.name : undefined) ?? property,
    isNamed: exposed && expose.options.name !== undefined,
    exposed,
    excluded: (exclude !== undefined && applies(exclude)) || (excludesAll(type) && !exposed),
    groups: expose?.options.groups,
    transforms: transforms.filter((each) => applies(each) && !ownOptions.has(each.options)),
  };
}

export type Transformer = TransformMetadata['transformFn'];

export function transformersIn({ transforms }: Serialization, groups: readonly string[]): Transformer[] {
  return transforms
    .filter(({ options }) => inGroups(options.groups, groups))
    .map(({ transformFn }) => transformFn);
}

/** class-transformer's `TransformationType`. */
export const TO_CLASS = 0;
export const TO_PLAIN = 1;

export function applyTransformers(
  transformers: readonly Transformer[],
  given: unknown,
  obj: object,
  key: string,
  type: number,
  groups: readonly string[],
): unknown {
  let value = given;
  for (const transform of transformers)
    value = transform({ value, key, obj, type, options: { groups: groups.slice() } });
  return value;
}

export function inGroups(wanted: readonly string[] | undefined, named: readonly string[]): boolean {
  return !wanted?.length || wanted.some((name) => named.includes(name));
}
