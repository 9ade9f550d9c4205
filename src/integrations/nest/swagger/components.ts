import { isValueObject } from '../../../model/class-settings.js';
import type { Class } from '../../../support/class.js';
import { hasPayloadProperties, payloadModelOf } from '../../../model/payload-model.js';
import type { JsonSchema } from '../../../rules/rule.js';
import { namedModelOf, namerOf } from '../../../plan/naming.js';
import { classSchema } from '../../../schema/class-schema.js';
import {
  type Definition,
  Definitions,
  freeName,
  type JsonSchemaOptions,
} from '../../../schema/definitions.js';
import { type Described, propertiesOf, withApiProperties } from './api-property.js';
import type { Side } from './usage.js';

/** The schemas of a document. Each class has one for requests and responses, into which `@ApiProperty` is merged. */

export const SCHEMAS_AT = '#/components/schemas';

export class Components extends Definitions {
  override readonly showsTransformed = true;

  /** @param others The schemas that belong to no class with rules. */
  constructor(
    options: JsonSchemaOptions,
    private readonly described: ReadonlyMap<Class, Described>,
    private readonly others: Readonly<Record<string, JsonSchema>>,
  ) {
    super({ ...options, definitionsAt: SCHEMAS_AT }, (definition) => this.#write(definition));
  }

  /** A back-reference that has no decorators makes no difference. */
  override refer(definition: Definition): JsonSchema {
    const { type, inverse } = definition;
    const isDeclared = payloadModelOf(type).properties.some(({ name }) => name === inverse);
    return super.refer(isDeclared ? definition : { ...definition, inverse: undefined });
  }

  /** A variant of a class, such as a union's member, gets a name of its own if the class's is taken. */
  protected override nameFor({ type, inverse, tag, groups }: Definition): string {
    const base = this.described.get(type)?.name ?? super.nameFor({ type, groups });
    const isPlain = inverse === undefined && tag === undefined;
    if (this.described.has(type) && !this.schemas.has(base) && (isPlain || !(base in this.others)))
      return base;
    const isTaken = (name: string): boolean =>
      this.schemas.has(name) ||
      name in this.others ||
      [...this.described.values()].some((each) => each.name === name);
    return freeName(base, isTaken);
  }

  #write(definition: Definition): JsonSchema {
    const { type } = definition;
    const described = this.described.get(type);
    if (!hasPayloadProperties(type)) return described?.schema ?? { type: 'object' };
    const ours = this.#bothSides(definition, described?.sides ?? new Set(['input']));
    const keyOf = (name: string): string =>
      namedModelOf(type, namerOf(this.options.naming)).properties.find((each) => each.name === name)?.key ??
      name;
    return described && !isValueObject(type) ? withApiProperties(type, ours, described, keyOf) : ours;
  }

  #bothSides(definition: Definition, sides: ReadonlySet<Side>): JsonSchema {
    const output = classSchema(definition, this, 'output');
    if (!sides.has('input')) return output;
    const input = classSchema(definition, this, 'input');
    if (isValueObject(definition.type)) return input;

    const [sent, written] = [propertiesOf(input), propertiesOf(output)];
    const keys = [...new Set([...Object.keys(written), ...Object.keys(sent)])];
    const properties = keys.map((key): [string, JsonSchema] => {
      if (!sent[key] || sent[key].readOnly) return [key, { ...written[key], readOnly: true }];
      return [key, written[key] ? sent[key] : { ...sent[key], writeOnly: true }];
    });
    return { ...input, properties: Object.fromEntries(properties) };
  }
}
