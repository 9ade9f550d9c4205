import { refuseUnknownOptions } from '../model/option-names.js';
import { Default, namesIn } from '../model/rules/groups.js';
import type { JsonSchema } from '../model/rules/rule.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import { parseSettingsOf } from '../plan/read-policy.js';
import { rootPlanOf } from '../plan/root-plan.js';
import { classSchema } from './class-schema.js';
import { Definitions, type JsonSchemaOptions } from './definitions.js';
import { valueSchema } from './value-schema.js';

const OPTIONS: readonly (keyof JsonSchemaOptions)[] = [
  'groups',
  'unknown',
  'side',
  'definitionsAt',
  'onUnexpressed',
];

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
  const { shape } = rootPlanOf(type, parseSettingsOf(undefined).policy).value;
  const groups = options.groups?.length ? options.groups.flatMap(namesIn) : [Default];
  const definitions = new Definitions(options, classSchema);
  const root =
    shape.type && options.definitionsAt === undefined
      ? definitions.root({ type: shape.type, groups })
      : valueSchema(shape, [], {
          refer: (member, tag) => definitions.refer({ type: member, tag, groups }),
          omit: () => undefined,
        });
  const schema = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...root,
    ...(definitions.schemas.size > 0 && { $defs: Object.fromEntries(definitions.schemas) }),
  };
  // Parts are shared between calls, and the caller may well edit the result.
  return JSON.parse(JSON.stringify(schema)) as JsonSchema;
}
