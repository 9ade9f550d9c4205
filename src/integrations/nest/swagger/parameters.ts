/** Makes a parameter of each property of a class that is a handler's query or path. */
import { isValueObject } from '../../../model/class-settings.js';
import type { Class, Properties } from '../../../support/class.js';
import { hasPayloadProperties, payloadModelOf } from '../../../model/payload-model.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { classSchema } from '../../../schema/class-schema.js';
import { apiPropertiesOf } from './api-metadata.js';
import { addedEntries, apiKeyOf, completed, type Entry } from './api-property.js';
import type { Components } from './components.js';
import { withoutNulls } from './document-parts.js';

export function completeParameters(
  operation: Properties,
  { type, place }: { type: Class; place: 'query' | 'path' },
  groups: readonly string[],
  components: Components,
): void {
  if (!hasPayloadProperties(type)) return;
  const whole = classSchema({ type, groups }, components, 'input');
  // A URL has no null.
  const subject = components.subject({ type, groups }, withoutNulls(whole));
  const offered = new Map(addedEntries(subject).map((entry) => [entry.key, entry]));
  const described = apiPropertiesOf(type);
  const parameters = (operation.parameters ??= []) as Properties[];

  // A new parameter follows the one before it in the class.
  let next = parameters.length;
  for (const name of new Set([
    ...described.keys(),
    ...payloadModelOf(type).properties.map((each) => each.name),
  ])) {
    const [options, key] = [described.get(name), subject.keyOf(name)];
    const find = (spelling: string): Properties | undefined =>
      parameters.find((each) => each.in === place && each.name === spelling);
    const [asNamed, asSpelt] = [find(apiKeyOf(name, options)), find(key)];
    // Renaming it would make two parameters of one name.
    if (asNamed && asSpelt && asNamed !== asSpelt && subject.isConverted) continue;
    const given = asNamed ?? asSpelt;
    const entry = given ? completed(entryOf(given), name, options, subject) : offered.get(key);
    if (!entry || (!given && entry.schema.readOnly)) continue;

    const parameter = given ?? { name: place === 'path' ? name : key, in: place };
    if (!given) parameters.splice(next, 0, parameter);
    next = parameters.indexOf(parameter) + 1;
    if (place === 'query') parameter.name = entry.key;
    parameter.required = place === 'path' || entry.isRequired;
    if (!parameter.content) parameter.schema = entry.schema;
    if (place === 'query' && isObjectIn(type, name, entry.schema)) parameter.style ??= 'deepObject';
  }
}

function entryOf({ name, schema = {}, required }: Properties): Entry {
  return { key: name as string, schema: schema as JsonSchema, isRequired: required === true };
}

function isObjectIn(type: Class, name: string, schema: JsonSchema): boolean {
  const { sent } = payloadModelOf(type).properties.find((each) => each.name === name) ?? {};
  if (!sent || (sent.type && isValueObject(sent.type))) return false;
  return '$ref' in schema || (schema.type === 'object' && sent.kind !== undefined);
}
