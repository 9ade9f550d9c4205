/** The schemas of a document. Each class has one, for requests and responses. */
import type { OpenAPIObject } from '@nestjs/swagger';
import { isValueObject } from '../../../model/class-settings.js';
import type { Class } from '../../../support/class.js';
import { hasPayloadProperties, payloadModelOf } from '../../../model/payload-model.js';
import { type Direction, serializationOf } from '../../../model/serialization.js';
import { classesWithin } from '../../../model/types/shape.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { keyIn, type Naming, namerOf } from '../../../plan/naming.js';
import { classSchema } from '../../../schema/class-schema.js';
import {
  type Definition,
  Definitions,
  freeName,
  type JsonSchemaOptions,
} from '../../../schema/definitions.js';
import { rewritten } from '../../../schema/targets.js';
import { hasOurDecorators } from '../../../stores/authorship.js';
import { apiPropertiesOf, pluginMetadataOf } from './api-metadata.js';
import { completedClass, type Subject } from './api-property.js';
import { inDialect, without } from './dialect.js';
import {
  nameIn,
  namesIn,
  propertiesOf,
  referenceTo,
  SCHEMAS_AT,
  type Schemas,
  schemasOf,
  withKeys,
  withoutNulls,
} from './document-parts.js';
import type { Usage } from './usage.js';

export interface Sources {
  /** Nest's document, with a schema for each class within reach. */
  readonly document: OpenAPIObject;
  readonly names: ReadonlyMap<Class, string>;
  /** The names that Nest's document needs. */
  readonly used: ReadonlySet<string>;
  readonly usage: Usage;
  readonly addsProperties: boolean;
}

export class Components extends Definitions {
  override readonly showsTransformed = true;
  readonly #stock: Schemas;
  readonly #definitions = new Map<string, Definition>();

  constructor(
    options: JsonSchemaOptions,
    private readonly sources: Sources,
  ) {
    super({ ...options, definitionsAt: SCHEMAS_AT }, (definition) => this.#ours(definition));
    this.#stock = { ...schemasOf(sources.document) };
  }

  /** A back-reference that has no decorators makes no difference. */
  override refer(definition: Definition): JsonSchema {
    const { type, inverse } = definition;
    const isDeclared = payloadModelOf(type).properties.some(({ name }) => name === inverse);
    return super.refer(isDeclared ? definition : { ...definition, inverse: undefined });
  }

  override readonly namingOf = (type: Class): Naming | undefined =>
    this.sources.usage.converted.has(type) ? this.options.naming : undefined;

  /** Each schema that has been referred to, as the document shows it. */
  all(): [name: string, schema: JsonSchema][] {
    const types = new Map([...this.sources.names].map(([type, name]) => [name, type]));
    const all: [string, JsonSchema][] = [];
    for (const [name, definition] of this.#definitions) {
      const schema = this.#completed(name, definition);
      all.push([name, schema]);
      // A class that only `@ApiProperty` names comes to light here, and joins this loop.
      for (const next of namesIn(schema)) {
        const type = types.get(next);
        if (type && !this.schemas.has(next)) this.refer({ type, groups: definition.groups });
      }
    }
    return all;
  }

  #completed(name: string, definition: Definition): JsonSchema {
    const { type } = definition;
    const [ours, theirs] = [
      this.schemas.get(name) ?? {},
      this.#stock[this.sources.names.get(type) ?? ''] ?? {},
    ];
    if (!isValueObject(type)) return completedClass(theirs, this.subject(definition, ours));
    return { ...this.finished(ours), ...without(theirs, ['type', 'properties', 'required']) };
  }

  subject({ type, groups }: Definition, ours: JsonSchema): Subject {
    const { usage, addsProperties } = this.sources;
    const isSent = usage.sent.has(type);
    const keyOf = (name: string): string => this.#keyOf(type, name, isSent ? 'toClassOnly' : 'toPlainOnly');
    const keys = new Map(
      payloadModelOf(type).properties.map(({ name }) => [this.#keyOf(type, name), keyOf(name)]),
    );
    return {
      type,
      groups,
      ours: isSent ? ours : withKeys(ours, keys),
      keyOf,
      isConverted: usage.converted.has(type),
      isSent,
      isOpen: addsProperties || (apiPropertiesOf(type).size === 0 && !pluginMetadataOf(type)),
      resolve: this.#resolve,
      finished: this.finished,
    };
  }

  /** For a schema's list that has `@Valid(…, { key })`, the key by which a patch names an element. */
  readonly elementKeyOf = (schemaName: string, listKey: string): string | undefined => {
    const { type } = this.#definitions.get(schemaName) ?? {};
    const list =
      type && payloadModelOf(type).properties.find(({ name }) => this.#keyOf(type, name) === listKey);
    const name = list?.declarations.findLast(({ cascade }) => cascade?.key)?.cascade?.key;
    const [element] = list ? classesWithin(list.sent) : [];
    return name !== undefined && element ? this.#keyOf(element, name) : undefined;
  };

  #keyOf(type: Class, name: string, direction: Direction = 'toClassOnly'): string {
    const namer = namerOf(this.namingOf(type));
    const property = payloadModelOf(type).properties.find((each) => each.name === name);
    return property ? keyIn(serializationOf(type, name, direction), namer) : namer.keyOf(name);
  }

  readonly finished = (schema: JsonSchema): JsonSchema =>
    inDialect(
      this.sources.document,
      rewritten(schema, (each) => this.#withDiscriminator(each)),
      this.#resolve,
    );

  readonly #resolve = (reference: string): JsonSchema | undefined => {
    const name = nameIn(reference) ?? '';
    return this.schemas.get(name) ?? this.#stock[name];
  };

  /** A variant of a class, such as a union's member, gets a name of its own if the class's is taken. */
  protected override nameFor(definition: Definition): string {
    const { type, inverse, tag } = definition;
    const own = this.sources.names.get(type);
    const isPlain = inverse === undefined && tag === undefined;
    const name =
      own !== undefined && !this.schemas.has(own) && (isPlain || !this.sources.used.has(own))
        ? own
        : freeName(own ?? type.name, (each) => this.schemas.has(each) || each in this.#stock);
    this.#definitions.set(name, definition);
    return name;
  }

  #ours(definition: Definition): JsonSchema {
    const { type, tag } = definition;
    if (!hasPayloadProperties(type) && !tag) return { type: 'object' };
    const { sent, returned } = this.sources.usage;
    const output = classSchema(definition, this, 'output');
    // Nothing checks a class of class-validator's that is only returned, so its rules say nothing about null.
    if (returned.has(type) && !sent.has(type)) return hasOurDecorators(type) ? output : withoutNulls(output);
    const input = classSchema(definition, this, 'input');
    return isValueObject(type) ? input : bothSides(input, output);
  }

  /** OpenAPI tells members apart by text alone. */
  #withDiscriminator(schema: JsonSchema): JsonSchema {
    const members = ((schema.oneOf ?? []) as JsonSchema[]).map(({ $ref }) => nameIn($ref) ?? '');
    const { type, tag } = this.#definitions.get(members[0] ?? '') ?? {};
    if (!type || !tag || schema.discriminator) return schema;
    const propertyName = namerOf(this.namingOf(type)).keyOf(tag[0]);
    const mapping = members.flatMap((name): [unknown, string][] => {
      const { const: only, enum: values = [only] } =
        propertiesOf(this.schemas.get(name) ?? {})[propertyName] ?? {};
      return (values as unknown[]).map((value) => [value, referenceTo(name)]);
    });
    if (!mapping.every(([value]) => typeof value === 'string')) return schema;
    return { ...schema, discriminator: { propertyName, mapping: Object.fromEntries(mapping) as object } };
  }
}

function bothSides(input: JsonSchema, output: JsonSchema): JsonSchema {
  const [sent, written] = [propertiesOf(input), propertiesOf(output)];
  const keys = [...new Set([...Object.keys(written), ...Object.keys(sent)])];
  const properties = keys.map((key): [string, JsonSchema] => {
    if (!sent[key] || sent[key].readOnly) return [key, { ...written[key], readOnly: true }];
    return [key, written[key] ? sent[key] : { ...sent[key], writeOnly: true }];
  });
  return { ...input, properties: Object.fromEntries(properties) };
}
