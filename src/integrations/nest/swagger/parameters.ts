import type { Undo } from '../../../instance/undo.js';
import { isValueObject } from '../../../model/class-settings.js';
import type { Class, Properties } from '../../../support/class.js';
import { payloadModelOf } from '../../../model/payload-model.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { readPlanOf } from '../../../plan/read-plan.js';
import { parseSettingsOf } from '../../../plan/read-policy.js';
import type { JsonSchemaOptions } from '../../../schema/definitions.js';
import { withoutNull } from '../../../schema/keywords.js';
import { type ApiOptions, apiPropertiesOf, isHiddenFromApi, setApiProperty } from './api-metadata.js';
import { MARK, merged, propertiesOf, statesType } from './api-property.js';

/**
 * @nestjs/swagger makes a parameter of each `@ApiProperty` in a query's class. So for the length of
 * its scan every property has one, with a mark that leads back to it.
 */

export interface Marked {
  readonly type: Class;
  readonly name: string;
  readonly key: string;
  /** What the user's own `@ApiProperty` says, if there is one. */
  readonly stated: ApiOptions | undefined;
}

export function parametersOf(types: Iterable<Class>, { groups, naming }: JsonSchemaOptions): Marked[] {
  return [...types].flatMap((type) => {
    const { fields } = readPlanOf(type, parseSettingsOf({ groups, naming }).policy);
    const options = apiPropertiesOf(type);
    return fields
      .filter(({ isSettable, name }) => isSettable && !isHiddenFromApi(type, name))
      .map(({ name, key }) => ({ type, name, key, stated: options.get(name) }));
  });
}

export function mark({ type, name, stated }: Marked, id: number): Undo[] {
  return setApiProperty(type, name, {
    type: String,
    ...stated,
    required: stated?.required ?? false,
    [MARK]: id,
  });
}

/** Completes a marked parameter from its class's schema. */
export function completeParameter(
  parameter: Properties,
  { type, name, key, stated }: Marked,
  ofClass: JsonSchema,
): void {
  const given = (parameter.schema ?? {}) as JsonSchema;
  const ours = withoutNull(propertiesOf(ofClass)[key] ?? {});
  // `@ApiQuery` may have described it too.
  const isTyped = stated ? statesType(type, name, stated) : given.type !== 'string' || 'enum' in given;
  const schema = merged(ours, given, stated ?? given, isTyped);
  const isRequired = stated?.required !== false && ((ofClass.required ?? []) as string[]).includes(key);

  delete parameter[MARK];
  if (parameter.in !== 'path' && stated?.name === undefined) parameter.name = key;
  if ('$ref' in schema || schema.type === 'object')
    parameter.style ??= isValueType(type, name) ? undefined : 'deepObject';
  Object.assign(parameter, {
    schema,
    required: parameter.in === 'path' || parameter.required === true || isRequired,
  });
}

function isValueType(type: Class, name: string): boolean {
  const held = payloadModelOf(type).properties.find((each) => each.name === name)?.sent.type;
  return held !== undefined && isValueObject(held);
}
