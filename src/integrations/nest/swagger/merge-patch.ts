/** Describes a JSON Merge Patch by the schema of what it changes. */
import type { JsonSchema } from '../../../rules/rule.js';
import { isObject } from '../../../model/types/kinds.js';
import { freeName } from '../../../schema/definitions.js';
import { orNull, withoutNull } from '../../../schema/keywords.js';
import { without } from './dialect.js';
import { nameIn, propertiesOf, referenceTo, type Schemas } from './document-parts.js';

export class MergePatches {
  readonly #names = new Map<string, string>();

  /** @param schemas The document's. It gains `OrderPatch` for `Order`, and so on. */
  constructor(
    private readonly schemas: Schemas,
    private readonly finished: (schema: JsonSchema) => JsonSchema,
    private readonly elementKeyOf: (schemaName: string, listKey: string) => string | undefined,
  ) {}

  /**
   * Nothing is required in an object or the objects within it. A list without a key is replaced whole, so it stays as it is.
   *
   * @param name The schema's, if it is a class's.
   */
  of(schema: JsonSchema, name = ''): JsonSchema {
    const { $ref, allOf, oneOf, anyOf = oneOf, properties, additionalProperties: values } = schema;
    const each = (list: unknown): JsonSchema[] => (list as JsonSchema[]).map((member) => this.of(member));
    const patch = without(schema, ['required', 'default', 'minProperties', 'oneOf', 'discriminator']);
    if ($ref) patch.$ref = this.#referenceFor($ref);
    if (allOf) patch.allOf = each(allOf);
    if (anyOf) patch.anyOf = each(anyOf);
    if (properties) {
      const settable = Object.entries(propertiesOf(schema)).filter(([, { readOnly }]) => !readOnly);
      patch.properties = Object.fromEntries(
        settable.map(([key, value]) => [key, this.#keyed(this.of(value), this.elementKeyOf(name, key))]),
      );
    }
    // Null removes a key.
    if (isObject(values))
      patch.additionalProperties = this.finished(orNull(withoutNull(this.of(values as JsonSchema))));
    return patch;
  }

  /** An element of a list with a key is a whole new child, or the patch of the child whose key it has. */
  #keyed(list: JsonSchema, key: string | undefined): JsonSchema {
    if (key === undefined) return list;
    const { anyOf, items } = list as { anyOf?: JsonSchema[]; items?: JsonSchema };
    if (anyOf) return { ...list, anyOf: anyOf.map((member) => this.#keyed(member, key)) };
    if (!items) return list;
    const id = propertiesOf(this.schemas[nameIn(items.$ref) ?? ''] ?? {})[key] ?? {};
    const properties = { [key]: withoutNull(without(id, ['readOnly', 'default'])) };
    const existing = { allOf: [this.of(items), { type: 'object', properties, required: [key] }] };
    return { ...list, items: { anyOf: [items, existing] } };
  }

  #referenceFor(reference: unknown): unknown {
    const name = nameIn(reference) ?? '';
    const schema = this.schemas[name];
    if (!schema?.properties) return reference;
    let own = this.#names.get(name);
    if (own === undefined) {
      own = freeName(`${name}Patch`, (each) => each in this.schemas);
      this.#names.set(name, own);
      // Holds the name while the schema, which may refer to itself, is being written.
      this.schemas[own] = {};
      this.schemas[own] = this.of(schema, name);
    }
    return referenceTo(own);
  }
}
