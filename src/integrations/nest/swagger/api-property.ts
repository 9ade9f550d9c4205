/** Merges what the constraints say with what `@ApiProperty` says, which wins. */
import type { Class } from '../../../support/class.js';
import { payloadModelOf } from '../../../model/payload-model.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { emittedAsIs } from '../../../stores/emitted-types.js';
import { orNull, withoutNull } from '../../../schema/keywords.js';
import { type ApiOptions, isHiddenFromApi } from './api-metadata.js';
import type { Side } from './usage.js';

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
  { schema, options: optionsByName }: Described,
  keyOf: (name: string) => string,
): JsonSchema {
  const theirs = propertiesOf(schema);
  const theirRequired = (schema.required ?? []) as string[];
  const properties = new Map(Object.entries(propertiesOf(ours)));
  const required = new Set(ours.required as string[] | undefined);

  for (const { name } of payloadModelOf(type).properties.filter((each) => isHiddenFromApi(type, each.name))) {
    properties.delete(keyOf(name));
    required.delete(keyOf(name));
  }
  for (const [name, options] of optionsByName) {
    const [ourKey, theirKey] = [keyOf(name), (options.name as string | undefined) ?? name];
    const [own, given] = [properties.get(ourKey), theirs[theirKey]];
    if (!given) continue;
    const isRequiredAnyway = own ? required.has(ourKey) : theirRequired.includes(theirKey);
    const isRequired = typeof options.required === 'boolean' ? options.required : isRequiredAnyway;
    const key = options.name === undefined ? ourKey : theirKey;
    if (key !== ourKey) properties.delete(ourKey);
    required.delete(ourKey);
    if (isRequired) required.add(key);
    properties.set(key, merged(own ?? {}, given, options, statesType(type, name, options)));
  }
  return {
    ...ours,
    ...schema,
    properties: Object.fromEntries(properties),
    required: required.size > 0 ? [...required] : undefined,
  };
}

/** Without a type of its own, `@ApiProperty` repeats the compiler's, which says less than the constraints do. */
export function statesType(type: Class, name: string, options: ApiOptions): boolean {
  return (
    TYPING.some((option) => options[option]) ||
    (options.type !== undefined && options.type !== emittedAsIs(type, name))
  );
}

/**
 * With `@Length(1, 9) @ApiProperty({ example: 'Tea' })`, ours stays and gains the example. With
 * `@ApiProperty({ enum })`, which states a type, theirs stays and gains our bounds.
 *
 * @param theirs The schema that @nestjs/swagger has made of the options.
 */
export function merged(
  ours: JsonSchema,
  theirs: JsonSchema,
  options: ApiOptions,
  isTyped: boolean,
): JsonSchema {
  const present = withoutNull(ours);
  const kept = pick(present, (keyword) => keyword !== '$comment' || theirs.description === undefined);
  const isOursTyped = STRUCTURE.some((keyword) => keyword in present);
  if (isTyped || !isOursTyped)
    return withTheirType(kept, theirs, !isOursTyped || typeOf(kept) === typeOf(theirs));

  const stated = pick(theirs, (keyword) => keyword in options && !['type', 'nullable'].includes(keyword));
  const isNullable = options.nullable ?? present !== ours;
  return isNullable ? orNull({ ...kept, ...stated }) : { ...kept, ...stated };
}

/** Our bounds mean nothing for a value of another type. */
function withTheirType(ours: JsonSchema, theirs: JsonSchema, isSameType: boolean): JsonSchema {
  const isAccess = (keyword: string): boolean => keyword === 'readOnly' || keyword === 'writeOnly';
  const added = pick(ours, isSameType ? (keyword) => !STRUCTURE.includes(keyword) : isAccess);
  return { ...added, ...pick(theirs, () => true) };
}

function typeOf({ type }: JsonSchema): unknown {
  const [first] = [type].flat();
  return first === 'integer' ? 'number' : first;
}

function pick(schema: JsonSchema, keeps: (keyword: string) => boolean): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => keyword !== MARK && keeps(keyword)));
}
