import { refuseUnknownOptions } from '../support/option-names.js';
import { Default, namesIn } from '../rules/groups.js';
import type { JsonSchema } from '../rules/rule.js';
import type { Shape } from '../model/types/shape.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import { parseSettingsOf } from '../plan/read-policy.js';
import { rootPlanOf } from '../plan/root-plan.js';
import { classSchema } from './class-schema.js';
import { Definitions, type JsonSchemaOptions } from './definitions.js';
import { orNull } from './keywords.js';
import { inDraft7, inOpenApi30 } from './targets.js';
import { valueSchema } from './value-schema.js';

const OPTIONS: readonly (keyof JsonSchemaOptions)[] = [
  'groups',
  'unknown',
  'naming',
  'target',
  'side',
  'definitionsAt',
  'onUnexpressed',
];

const DEFINITIONS_AT = { 'draft-2020-12': undefined, 'draft-07': '#/definitions', 'openapi-3.0': undefined };

/**
 * Describes the payloads that `parse` accepts, in JSON Schema 2020-12 as OpenAPI 3.1 uses it.
 * A rule that has no keyword is named in a `$comment` and passed to `onUnexpressed`.
 *
 * @example
 * ```ts
 * const schema = toJsonSchema(Order, { groups: [Default, 'create'], unknown: 'reject' });
 * ```
 */
export function toJsonSchema(type: TypeSpec, options: JsonSchemaOptions = {}): JsonSchema {
  refuseUnknownOptions('toJsonSchema', options, OPTIONS);
  const { target = 'draft-2020-12' } = options;
  if (!Object.hasOwn(DEFINITIONS_AT, target)) {
    throw new RangeError(
      `The target '${target}' is not supported. Use one of: ${Object.keys(DEFINITIONS_AT).join(', ')}.`,
    );
  }
  const { definitionsAt = DEFINITIONS_AT[target] } = options;
  const { shape } = rootPlanOf(type, parseSettingsOf(undefined).policy).value;
  const groups = groupsFor(options);
  const definitions = new Definitions({ ...options, definitionsAt }, classSchema);
  const root =
    shape.type && !shape.nullable && definitionsAt === undefined
      ? definitions.root({ type: shape.type, groups })
      : schemaOfShape(shape, groups, definitions);
  const whole = {
    ...root,
    ...(definitions.schemas.size > 0 && { $defs: Object.fromEntries(definitions.schemas) }),
  };
  // Parts are shared between calls, and the caller may well edit the result.
  return JSON.parse(JSON.stringify(inTarget(whole, options, definitions))) as JsonSchema;
}

export function groupsFor({ groups }: JsonSchemaOptions): string[] {
  return groups?.length ? groups.flatMap(namesIn) : [Default];
}

export function schemaOfShape(shape: Shape, groups: readonly string[], definitions: Definitions): JsonSchema {
  const schema = valueSchema(shape, [], {
    refer: (type, tag) => definitions.refer({ type, tag, groups }),
    omit: () => undefined,
  });
  return shape.nullable ? orNull(schema) : schema;
}

function inTarget(
  whole: JsonSchema,
  { target, definitionsAt }: JsonSchemaOptions,
  definitions: Definitions,
): JsonSchema {
  if (target === 'openapi-3.0') return inOpenApi30(whole, (reference) => definitions.at(reference));
  if (target !== 'draft-07') return { $schema: 'https://json-schema.org/draft/2020-12/schema', ...whole };
  const { $defs = {}, ...root } = inDraft7(whole);
  return {
    ...root,
    $schema: 'http://json-schema.org/draft-07/schema#',
    [definitionsAt ? '$defs' : 'definitions']: $defs,
  };
}
