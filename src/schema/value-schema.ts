/** The schema of one value, from its shape and rules. */
import type { Class } from '../support/class.js';
import { type Declaration, inside, ofElements, onValue, simpleDeclarations } from '../rules/declaration.js';
import { refusesOnly, stockRefuses } from '../rules/presence.js';
import { type JsonSchema, SAFE_INTEGER } from '../rules/rule.js';
import { type Kind, PRIMITIVES } from '../model/types/kinds.js';
import { type Composite, type Shape, shared } from '../model/types/shape.js';
import { tagsFor } from '../model/types/union-tags.js';
import { MOST_DIGITS } from '../payload/read/scalars.js';
import type { MemberTag } from './definitions.js';
import { combined, notNull, orNull } from './keywords.js';
import { keywordsOf } from './rule-keywords.js';

export interface Surroundings {
  /** The reference to a class's definition; `tag` if it is a member of a union. */
  refer(type: Class, tag?: MemberTag): JsonSchema;
  /** Notes a rule that the schema does not say. */
  omit(constraint: string): void;
}

const JSON_TYPES: Record<Kind, string> = {
  string: 'string',
  number: 'number',
  bigint: 'integer',
  boolean: 'boolean',
  date: 'string',
  array: 'array',
  set: 'array',
  map: 'object',
  record: 'object',
  object: 'object',
};

/** For a value that is not null. */
export function valueSchema(
  shape: Shape,
  declarations: readonly Declaration[],
  around: Surroundings,
): JsonSchema {
  if (shape.orSingle) {
    const list = valueSchema({ ...shape, orSingle: false }, declarations, around);
    const ofWhole = onValue(declarations).filter(({ rule }) => !rule?.stock?.each);
    const single = nullableSchema(shape.element ?? {}, [...ofElements(declarations), ...ofWhole], around);
    // A list is never taken for a lone value.
    if (single.type === 'array') return list;
    return { anyOf: [list, 'type' in single ? single : combined(single, { not: { type: 'array' } })] };
  }
  const all = simpleDeclarations(declarations);
  const { composite } = shape;
  let schema = composite ? compositeSchema(composite, all, around) : typeSchema(shape, all, around);
  for (const { rule } of composite ? shared(composite, all) : onValue(all)) {
    if (!rule || (rule.stock?.each && shape.element)) continue;
    const { keywords, areExact } = keywordsOf(rule, shape.kind);
    schema = combined(schema, keywords);
    if (!areExact) around.omit(rule.name);
  }
  return schema;
}

export function refusesNull(declarations: readonly Declaration[]): boolean {
  return onValue(declarations).some(
    ({ rule, cascade }) => rule?.missing === 'fails' || stockRefuses(rule, null) || cascade?.entry?.missing,
  );
}

type TypeSchema = (shape: Shape, declarations: readonly Declaration[], around: Surroundings) => JsonSchema;

const TYPE_SCHEMAS: Record<Kind, TypeSchema> = {
  string: () => ({ type: 'string' }),
  number: () => ({ type: 'number' }),
  boolean: () => ({ type: 'boolean' }),
  bigint: () => ({ anyOf: [SAFE_INTEGER, { type: 'string', pattern: `^-?[0-9]{1,${MOST_DIGITS}}$` }] }),
  date: () => ({ type: 'string', anyOf: [{ format: 'date-time' }, { format: 'date' }] }),
  array: listSchema,
  set: listSchema,
  map: keyedSchema,
  record: keyedSchema,
  object: (shape, _, around) => instanceSchema(shape, around),
};

function typeSchema(shape: Shape, declarations: readonly Declaration[], around: Surroundings): JsonSchema {
  if (shape.kind) return TYPE_SCHEMAS[shape.kind](shape, declarations, around);
  for (const { rule, within } of declarations) if (rule && within.length > 0) around.omit(rule.name);
  const types = shape.accepts && [...new Set(shape.accepts.map((kind) => JSON_TYPES[kind]))];
  return types ? { anyOf: types.map((type) => ({ type })) } : {};
}

function listSchema(shape: Shape, declarations: readonly Declaration[], around: Surroundings): JsonSchema {
  const isUnique = shape.kind === 'set' && PRIMITIVES.includes(shape.element?.kind as Kind);
  return {
    type: 'array',
    items: elementSchema(shape, declarations, around),
    ...(isUnique && { uniqueItems: true }),
  };
}

function keyedSchema(shape: Shape, declarations: readonly Declaration[], around: Surroundings): JsonSchema {
  const additionalProperties = elementSchema(shape, declarations, around);
  return { type: 'object', additionalProperties, ...keySchema(shape, declarations, around) };
}

function compositeSchema(
  composite: Composite,
  declarations: readonly Declaration[],
  around: Surroundings,
): JsonSchema {
  const { form, codec } = composite;
  const partSchema = form === 'tuple' ? nullableSchema : valueSchema;
  const parts = composite.parts.map((part, index) =>
    partSchema(part, shared(composite, declarations, index), around),
  );
  if (form === 'file') return { type: 'string', format: 'binary' };
  if (form === 'anyOf') return { anyOf: parts };
  if (form === 'tuple')
    return { type: 'array', prefixItems: parts, minItems: parts.length, maxItems: parts.length };
  return combined(parts[0] ?? {}, codec?.jsonSchema ?? {});
}

function instanceSchema({ type, union }: Shape, around: Surroundings): JsonSchema {
  if (!union) return type ? around.refer(type) : { type: 'object' };
  return {
    oneOf: Object.entries(union.members).map(([name, member]) =>
      around.refer(member, [union.tag, tagsFor(union, name)]),
    ),
  };
}

function elementSchema(
  { element = {} }: Shape,
  declarations: readonly Declaration[],
  around: Surroundings,
): JsonSchema {
  return nullableSchema(element, ofElements(declarations), around);
}

/** For an element, which may be null only if its type says so. */
function nullableSchema(
  shape: Shape,
  declarations: readonly Declaration[],
  around: Surroundings,
): JsonSchema {
  const schema = valueSchema(shape, declarations, around);
  const isRefused =
    refusesNull(declarations) || onValue(declarations).some(({ rule }) => refusesOnly(rule, null));
  return (shape.nullable ?? shape.kind === undefined) && !isRefused ? orNull(schema) : notNull(schema);
}

function keySchema({ key }: Shape, declarations: readonly Declaration[], around: Surroundings): JsonSchema {
  const own = inside(declarations, 'keys');
  if (key?.kind !== 'number')
    return own.length > 0 ? { propertyNames: valueSchema({ kind: 'string' }, own, around) } : {};
  for (const { rule } of own) if (rule) around.omit(rule.name);
  return { propertyNames: { pattern: '^(0|-?[1-9][0-9]*|-?(0|[1-9][0-9]*)\\.[0-9]*[1-9])$' } };
}
