import type { Class } from '../../../model/class.js';
import { payloadModelOf } from '../../../model/payload-model.js';
import type { JsonSchema } from '../../../model/rules/rule.js';
import { emittedAsIs } from '../../../model/stores/emitted-types.js';
import { orNull, withoutNull } from '../../../schema/keywords.js';
import { type ApiOptions, isHiddenFromApi } from './api-metadata.js';
import type { Side } from './usage.js';

/** Merges what the constraints say with what `@ApiProperty` says, which wins. */

/** What @nestjs/swagger has made of a class. */
export interface Described {
  readonly name: string;
  readonly sides: ReadonlySet<Side>;
  readonly schema: JsonSchema;
  readonly options: ReadonlyMap<string, ApiOptions>;
}

/** Marks the properties that stand in for parameters while @nestjs/swagger scans. */
export const MARK = 'x-builder-for';

const TYPING = ['enum', 'items', 'oneOf', 'anyOf', 'allOf', 'properties', 'additionalProperties', 'isArray'];
const STRUCTURE = [...TYPING, 'type', '$ref', 'prefixItems', 'const'];

export function propertiesOf({ properties }: JsonSchema): Record<string, JsonSchema> {
  return Object.assign(Object.create(null) as Record<string, JsonSchema>, properties);
}

export function withApiProperties(
  type: Class,
  ours: JsonSchema,
  { schema, options }: Described,
  keyOf: (name: string) => string,
): JsonSchema {
  const theirs = propertiesOf(schema);
  const properties = new Map(Object.entries(propertiesOf(ours)));
  const required = new Set(ours.required as string[] | undefined);

  for (const { name } of payloadModelOf(type).properties.filter((each) => isHiddenFromApi(type, each.name))) {
    properties.delete(keyOf(name));
    required.delete(keyOf(name));
  }
  for (const [name, said] of options) {
    const [ourKey, theirKey] = [keyOf(name), (said.name as string | undefined) ?? name];
    const [own, given] = [properties.get(ourKey), theirs[theirKey]];
    if (!given) continue;
    const isRequired =
      typeof said.required === 'boolean'
        ? said.required
        : own
          ? required.has(ourKey)
          : ((schema.required ?? []) as string[]).includes(theirKey);
    const key = said.name === undefined ? ourKey : theirKey;
    if (key !== ourKey) properties.delete(ourKey);
    required.delete(ourKey);
    if (isRequired) required.add(key);
    properties.set(key, merged(own ?? {}, given, said, statesType(type, name, said)));
  }
  return {
    ...ours,
    ...schema,
    properties: Object.fromEntries(properties),
    required: required.size > 0 ? [...required] : undefined,
  };
}

/** Without a type of its own, `@ApiProperty` repeats the compiler's, which says less than the constraints do. */
export function statesType(type: Class, name: string, said: ApiOptions): boolean {
  return (
    TYPING.some((option) => said[option]) ||
    (said.type !== undefined && said.type !== emittedAsIs(type, name))
  );
}

/** @param given The schema that @nestjs/swagger has made of `said`. */
export function merged(ours: JsonSchema, given: JsonSchema, said: ApiOptions, isTyped: boolean): JsonSchema {
  const pick = (schema: JsonSchema, keeps: (keyword: string) => boolean): JsonSchema =>
    Object.fromEntries(Object.entries(schema).filter(([keyword]) => keyword !== MARK && keeps(keyword)));
  const present = withoutNull(ours);
  const isOursTyped = STRUCTURE.some((keyword) => keyword in present);
  const remarks = pick(present, (keyword) => keyword !== '$comment' || given.description === undefined);

  if (isTyped || !isOursTyped) {
    const types = [present.type, [given.type].flat()[0]].map((each) =>
      each === 'integer' ? 'number' : each,
    );
    const agrees = !isOursTyped || types[0] === types[1];
    return {
      ...pick(remarks, (keyword) => (agrees ? !STRUCTURE.includes(keyword) : /Only$/.test(keyword))),
      ...pick(given, () => true),
    };
  }
  const stated = pick(given, (keyword) => keyword in said && !['type', 'nullable'].includes(keyword));
  const result = { ...remarks, ...stated };
  return (said.nullable ?? present !== ours) ? orNull(result) : result;
}
