/** The schema of one value, from its shape and rules. */
import type { Class } from '../model/class.js';
import { type Declaration, inside, ofElements, onValue } from '../model/rules/declaration.js';
import { refusesOnlyNull } from '../model/rules/presence.js';
import { type JsonSchema, type Rule, SAFE_INTEGER } from '../model/rules/rule.js';
import type { Kind } from '../model/types/kinds.js';
import { type Composite, type Shape, shared } from '../model/types/shape.js';
import { tagsFor } from '../model/types/union-tags.js';
import { MOST_DIGITS } from '../payload/read/scalars.js';
import type { MemberTag } from './definitions.js';
import { combined, notNull, orNull } from './keywords.js';
import { stockKeywords } from './stock-keywords.js';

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
    return {
      anyOf: [
        valueSchema({ ...shape, orSingle: false }, declarations, around),
        elementSchema(shape, declarations, around),
      ],
    };
  }
  const all = expanded(declarations);
  const { composite } = shape;
  let schema = composite ? compositeSchema(composite, all, around) : typeSchema(shape, all, around);
  for (const { rule } of composite ? shared(composite, all) : onValue(all)) {
    if (!rule || (rule.stock?.each && shape.element)) continue;
    const keywords = keywordsOf(rule, shape.kind);
    if (keywords) schema = combined(schema, keywords);
    else around.omit(rule.name);
  }
  return schema;
}

export function refusesNull(declarations: readonly Declaration[]): boolean {
  return onValue(declarations).some(
    ({ rule, cascade }) => rule?.missing === 'fails' || (rule?.stock?.builtIn ?? cascade?.entry),
  );
}

function keywordsOf(rule: Rule, kind: Kind | undefined): JsonSchema | undefined {
  return rule.stock ? stockKeywords(rule) : rule.jsonSchema?.(kind);
}

/** A composed rule that reports once gives way to its parts. */
function expanded(declarations: readonly Declaration[]): Declaration[] {
  return declarations.flatMap((declaration) => {
    const { parts, within } = declaration;
    return parts
      ? expanded(parts).map((part) => ({ ...part, within: [...within, ...part.within] }))
      : [declaration];
  });
}

function typeSchema(shape: Shape, declarations: readonly Declaration[], around: Surroundings): JsonSchema {
  switch (shape.kind) {
    case 'bigint':
      return { anyOf: [SAFE_INTEGER, { type: 'string', pattern: `^-?[0-9]{1,${MOST_DIGITS}}$` }] };
    case 'date':
      return { type: 'string', anyOf: [{ format: 'date-time' }, { format: 'date' }] };
    case 'object':
      return instanceSchema(shape, around);
    case 'array':
    case 'set': {
      const isUnique = shape.kind === 'set' && /^(str|num|b)/.test(shape.element?.kind ?? '');
      return {
        type: 'array',
        items: elementSchema(shape, declarations, around),
        ...(isUnique && { uniqueItems: true }),
      };
    }
    case 'map':
    case 'record':
      return {
        type: 'object',
        additionalProperties: elementSchema(shape, declarations, around),
        ...keySchema(shape, declarations, around),
      };
    case undefined:
      for (const { rule, within } of declarations) if (rule && within.length > 0) around.omit(rule.name);
      return shape.accepts
        ? { anyOf: [...new Set(shape.accepts.map((kind) => JSON_TYPES[kind]))].map((type) => ({ type })) }
        : {};
    default:
      return { type: JSON_TYPES[shape.kind] };
  }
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
    refusesNull(declarations) || onValue(declarations).some(({ rule }) => rule && refusesOnlyNull(rule));
  return (shape.nullable ?? shape.kind === undefined) && !isRefused ? orNull(schema) : notNull(schema);
}

function keySchema({ key }: Shape, declarations: readonly Declaration[], around: Surroundings): JsonSchema {
  const own = inside(declarations, 'keys');
  if (key?.kind !== 'number')
    return own.length > 0 ? { propertyNames: valueSchema({ kind: 'string' }, own, around) } : {};
  for (const { rule } of own) if (rule) around.omit(rule.name);
  return { propertyNames: { pattern: '^(0|-?[1-9][0-9]*|-?(0|[1-9][0-9]*)\\.[0-9]*[1-9])$' } };
}
