/** Adds what the constraints say about a value to what @nestjs/swagger says. */
import type { JsonSchema } from '../../../rules/rule.js';
import { orNull, withoutNull } from '../../../schema/keywords.js';
import type { TypeOrigin } from './api-metadata.js';
import { BOUNDS, without } from './dialect.js';

export interface Circumstances {
  readonly origin: TypeOrigin;
  /** Nest takes a bare `Array` for a list of strings. */
  readonly guessesItems: boolean;
  /** Whose word stands against a type that was only inferred: `ours` always, `sure` if that is just `object`. */
  readonly authority: 'ours' | 'sure' | 'none';
  /** A rule lets a client send null. */
  readonly takesNull: boolean;
}

/** Where the schemas stand. */
export interface Surroundings {
  /** Our schema behind a reference, or else Nest's. */
  readonly resolve: (reference: string) => JsonSchema | undefined;
  readonly finished: (schema: JsonSchema) => JsonSchema;
}

const CHOICES = ['$ref', 'allOf', 'oneOf', 'anyOf'];
const STRUCTURE = [
  ...CHOICES,
  'type',
  'items',
  'prefixItems',
  'properties',
  'required',
  'additionalProperties',
];
const ACCESS = ['readOnly', 'writeOnly'];

/**
 * Nest's keywords stay. Only a type that it has inferred, and that the server would never take or send, gives way.
 *
 *     { type: 'string', example: 'Tea' }  with  { type: 'string', maxLength: 9 }  →  all three keywords
 *     { type: 'object' }, for `string | null`  with  { type: 'string' }           →  { type: 'string' }
 */
export function merged(
  theirs: JsonSchema,
  ours: JsonSchema,
  about: Circumstances,
  around: Surroundings,
): JsonSchema {
  const present = withoutNull(ours);
  const isNullable = theirs.nullable === true || withoutNull(theirs) !== theirs;
  const gainsNull = about.takesNull && !isNullable && about.origin === 'compiler';

  if (givesWay(theirs, present, about, around)) {
    const remarks = without(theirs, [
      ...STRUCTURE,
      'nullable',
      ...(theirs.format === 'int64' ? ['format'] : []),
    ]);
    const replaced = { ...without(present, boundsIn(remarks)), ...remarks };
    const whole = around.finished(isNullable || about.takesNull ? orNull(replaced) : replaced);
    return theirs.nullable === true ? { ...whole, nullable: true } : whole;
  }
  const added = additions(theirs, present, about, around);
  if (gainsNull) return around.finished(orNull({ ...theirs, ...added }));
  if (isNullable && added.enum) added.enum = [...(added.enum as unknown[]), null];
  // Nest's own keywords are in the document's dialect already.
  const { items, ...rest } = added;
  const { $ref, ...others } = theirs;
  const ofOurs =
    $ref && Object.keys(rest).length > 0
      ? { ...others, ...around.finished({ $ref, ...rest }) }
      : { ...theirs, ...around.finished(rest) };
  return items === undefined ? ofOurs : { ...ofOurs, items };
}

function givesWay(theirs: JsonSchema, ours: JsonSchema, about: Circumstances, around: Surroundings): boolean {
  const [given, own] = [typesOf(theirs, around), typesOf(ours, around)];
  if (given.length === 0) return !STRUCTURE.some((keyword) => keyword in theirs);
  if (about.origin === 'user' || about.authority === 'none' || own.length === 0) return false;
  if (about.guessesItems && ours.prefixItems) return true;
  const { properties, $ref, allOf } = withoutNull(theirs);
  const isVague = given.includes('object') && !properties && !$ref && !allOf;
  const saysMore = ours.type !== 'object' || 'additionalProperties' in ours;
  return (isVague && saysMore) || (about.authority === 'ours' && own.some((type) => !given.includes(type)));
}

/** The keywords of ours that Nest's schema lacks. Ours mean nothing for a value of another type. */
function additions(
  theirs: JsonSchema,
  ours: JsonSchema,
  about: Circumstances,
  around: Surroundings,
): JsonSchema {
  const own = typesOf(ours, around);
  const isSimple = !CHOICES.some((keyword) => keyword in theirs);
  const fits = isSimple && own.every((type) => typesOf(theirs, around).includes(type));
  const { const: only, ...rest } = ours;
  const offered: JsonSchema = { ...rest, ...('const' in ours && { enum: [only] }) };
  const stated = [...Object.keys(theirs), ...boundsIn(theirs), ...STRUCTURE];
  if (ACCESS.some((keyword) => keyword in theirs)) stated.push(...ACCESS);
  const added = Object.fromEntries(
    Object.entries(without(offered, stated)).filter(([keyword]) => fits || ACCESS.includes(keyword)),
  );
  if (!fits) return added;

  if (ours.type === 'integer' && theirs.type === 'number' && about.origin === 'compiler')
    added.type = 'integer';
  if (theirs.items && ours.items) {
    const [given, element] = [theirs.items as JsonSchema, ours.items as JsonSchema];
    const isGuess = about.guessesItems && typesOf(element, around).length > 0;
    const within = { ...about, guessesItems: false, takesNull: false };
    added.items = merged(isGuess ? without(given, ['type']) : given, element, within, around);
  }
  return added;
}

/** In OpenAPI 3.0 the two keywords of a bound go together. */
function boundsIn(schema: JsonSchema): string[] {
  return BOUNDS.filter((pair) => pair.some((keyword) => keyword in schema)).flat();
}

/** The JSON types that it takes besides null; none if it does not say. */
function typesOf(schema: JsonSchema, around: Surroundings): unknown[] {
  const { type, $ref, allOf, oneOf, anyOf = oneOf ?? allOf } = schema;
  if (type !== undefined)
    return [type].flat().flatMap((each) => (each === 'null' ? [] : each === 'integer' ? 'number' : each));
  const values = ('const' in schema ? [schema.const] : schema.enum) as unknown[] | undefined;
  if (values) return values.flatMap((value) => (value === null ? [] : typeof value));
  if (typeof $ref === 'string') return typesOf(around.resolve($ref) ?? {}, around);
  return ((anyOf ?? []) as JsonSchema[]).flatMap((each) => typesOf(each, around));
}
