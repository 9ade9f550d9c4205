/** Completes the properties that Nest's document has, and adds those that it lacks. */
import type { Class } from '../../../support/class.js';
import { payloadModelOf } from '../../../model/payload-model.js';
import { serializationOf } from '../../../model/serialization.js';
import { applying } from '../../../rules/applying.js';
import { isConditional, onValue } from '../../../rules/declaration.js';
import { isOptional } from '../../../rules/presence.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { withoutNull } from '../../../schema/keywords.js';
import { hasOurDecorators } from '../../../stores/authorship.js';
import { type ApiOptions, apiPropertiesOf, typeOriginOf } from './api-metadata.js';
import { without } from './dialect.js';
import { propertiesOf } from './document-parts.js';
import { isHidden } from './hidden.js';
import { type Circumstances, merged, type Surroundings } from './merge.js';

/** A class as the document sees it. */
export interface Subject extends Surroundings {
  readonly type: Class;
  readonly groups: readonly string[];
  /** What the constraints say. */
  readonly ours: JsonSchema;
  /** The key that a property has there. */
  readonly keyOf: (name: string) => string;
  /** That is also its key on the wire, since we read or write the class. */
  readonly isConverted: boolean;
  readonly isSent: boolean;
  /** Properties that Nest's document lacks may be added. */
  readonly isOpen: boolean;
}

/** What Nest's document says about a property or a parameter. */
export interface Entry {
  readonly key: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

export function completedClass(theirs: JsonSchema, subject: Subject): JsonSchema {
  const { type, ours, keyOf, finished } = subject;
  const given = propertiesOf(theirs);
  const entries = new Map<string, Entry>();
  for (const key of Object.keys(given))
    entries.set(key, { key, schema: given[key] as JsonSchema, isRequired: requiredIn(theirs).includes(key) });

  const described = new Set<string>();
  for (const [name, options] of apiPropertiesOf(type)) {
    const entry = entries.get(apiKeyOf(name, options));
    if (!entry) continue;
    entries.set(entry.key, withAccess(completed(entry, name, options, subject), name, subject));
    described.add(keyOf(name));
  }
  const all = [...entries.values()];
  const added = addedEntries(subject).filter(
    ({ key }) => !described.has(key) && !all.some((each) => each.key === key),
  );
  const properties = [...all, ...added];
  const required = [...added, ...all].filter(({ isRequired }) => isRequired).map(({ key }) => key);
  return {
    ...finished(without(ours, ['properties', 'required'])),
    ...without(theirs, ['required']),
    properties: Object.fromEntries(properties.map(({ key, schema }) => [key, schema])),
    ...(required.length > 0 && { required }),
  };
}

/** Nest's document demands of a response even what `@Exclude()` keeps out of it. */
function withAccess(entry: Entry, name: string, { type, isSent, finished }: Subject): Entry {
  const isUnsent = serializationOf(type, name, 'toPlainOnly').excluded;
  const isUnread = isSent && serializationOf(type, name, 'toClassOnly').excluded;
  if (!isUnsent || isUnread || entry.schema.readOnly) return entry;
  return { ...entry, schema: finished({ ...entry.schema, writeOnly: true }) };
}

export function apiKeyOf(name: string, options: ApiOptions | undefined): string {
  return (options?.name as string | undefined) ?? name;
}

/** The properties of ours that may be shown. */
export function addedEntries({ type, ours, keyOf, isOpen, isSent, finished }: Subject): Entry[] {
  const names = payloadModelOf(type).properties.map(({ name }) => name);
  const closed = names.filter((name) => !isOpen || isHidden(type, name)).map(keyOf);
  // In a response it is the transform's result that is seen, whatever the property holds.
  const unknown = names
    .filter((name) => !isSent && serializationOf(type, name, 'toPlainOnly').transforms.length > 0)
    .map(keyOf);
  return Object.entries(propertiesOf(ours))
    .filter(([key]) => !closed.includes(key))
    .map(([key, schema]) => ({
      key,
      schema: unknown.includes(key) ? {} : finished(schema),
      isRequired: requiredIn(ours).includes(key),
    }));
}

/** @param options Those of its `@ApiProperty`; none if it is `@ApiQuery` or the like that describes it. */
export function completed(
  entry: Entry,
  name: string,
  options: ApiOptions | undefined,
  subject: Subject,
): Entry {
  const { type, ours, keyOf, isConverted, isSent, groups } = subject;
  const key = isConverted && options?.name === undefined ? keyOf(name) : entry.key;
  const own = propertiesOf(ours)[keyOf(name)];
  if (!own) {
    // `parse` takes no such key, so a client must not think that it can set it.
    const isUnread = isSent && hasOurDecorators(type) && !entry.schema.writeOnly;
    return {
      ...entry,
      key,
      schema: isUnread ? subject.finished({ ...entry.schema, readOnly: true }) : entry.schema,
    };
  }
  const model = payloadModelOf(type);
  // A union's tag may be no property.
  const property = model.properties.find((each) => each.name === name);
  const rules = isSent && property && !own.readOnly ? applying(model, property.declarations, groups) : [];
  const allows = (value: 'undefined' | 'null'): boolean =>
    isOptional(rules) || onValue(rules).some((each) => each.allows === value);

  const about: Circumstances = {
    origin: options ? typeOriginOf(type, name, options) : 'user',
    guessesItems: options?.type === Array && !options.items,
    authority: property?.sent.orSingle ? 'none' : hasOurDecorators(type) ? 'ours' : 'sure',
    takesNull: allows('null') && withoutNull(own) !== own && options?.nullable === undefined,
  };
  const isLeftOpen = options !== undefined && options.required === undefined;
  const isOptionalByRule =
    (allows('undefined') || isConditional(rules)) && isLeftOpen && !requiredIn(ours).includes(keyOf(name));
  return {
    key,
    schema: merged(entry.schema, own, about, subject),
    isRequired: entry.isRequired && !isOptionalByRule,
  };
}

function requiredIn({ required }: JsonSchema): string[] {
  return Array.isArray(required) ? (required as string[]) : [];
}
