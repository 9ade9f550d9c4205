import type { Class } from '../support/class.js';
import type { Group } from '../rules/groups.js';
import type { JsonSchema } from '../rules/rule.js';
import type { Tag } from '../model/types/union-tags.js';
import type { Naming } from '../plan/naming.js';

/** A rule that `parse` enforces and the schema does not say. */
export interface UnexpressedRule {
  readonly className: string;
  /** `''` for a rule about the whole object. */
  readonly property: string;
  readonly constraint: string;
}

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  readonly groups?: readonly Group[] | undefined;
  /** `reject` forbids additional properties. */
  readonly unknown?: 'strip' | 'reject' | undefined;
  /** How the payload spells the properties' names. */
  readonly naming?: Naming | undefined;
  /** Default: `draft-2020-12`, which is also that of OpenAPI 3.1. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
  /** `input`, the default, describes what `parse` takes; `output` what `toPlain` writes. */
  readonly side?: 'input' | 'output' | undefined;
  /**
   * Where you are going to put `$defs`, such as `#/components/schemas`. References then point
   * there, and the root class is among the definitions.
   */
  readonly definitionsAt?: string | undefined;
  /** Called for each rule that is left to a `$comment`. Throw here to allow none. */
  readonly onUnexpressed?: ((rule: UnexpressedRule) => void) | undefined;
}

/** The property that tells a union's members apart, and the values of it that choose one of them. */
export type MemberTag = readonly [name: string, values: readonly Tag[]];

/** One class can need several definitions: by groups, as a child, or as a member of a union. */
export interface Definition {
  readonly type: Class;
  readonly groups: readonly string[];
  readonly inverse?: string | undefined;
  readonly tag?: MemberTag | undefined;
}

/** Gives each definition a name of its own and writes it once. */
export class Definitions {
  readonly schemas = new Map<string, JsonSchema>();
  /** Whether the rules of a property with a `@Transform` are written, though they are about its result. */
  readonly showsTransformed: boolean = false;
  readonly namingOf: (type: Class) => Naming | undefined = () => this.options.naming;
  readonly #references = new Map<Class, Map<string, string>>();

  constructor(
    readonly options: JsonSchemaOptions,
    private readonly write: (definition: Definition, definitions: Definitions) => JsonSchema,
  ) {}

  /** Writes the definition in place, as the document's root. */
  root(definition: Definition): JsonSchema {
    // In an OpenAPI document, `#` is not this schema.
    if (this.options.target !== 'openapi-3.0') this.#referencesTo(definition).set(variantOf(definition), '#');
    return this.write(definition, this);
  }

  refer(definition: Definition): JsonSchema {
    const references = this.#referencesTo(definition);
    const known = references.get(variantOf(definition));
    if (known !== undefined) return { $ref: known };

    const name = this.nameFor(definition);
    const $ref = `${(this.options.definitionsAt ?? '#/$defs').replace(/\/$/, '')}/${name}`;
    references.set(variantOf(definition), $ref);
    // Holds the name while the definition, which may refer to itself, is being written.
    this.schemas.set(name, {});
    this.schemas.set(name, this.write(definition, this));
    return { $ref };
  }

  at(reference: string): JsonSchema | undefined {
    return this.schemas.get(reference.slice(reference.lastIndexOf('/') + 1));
  }

  /** Reports a rule that cannot be expressed, and returns its name. */
  omit(type: Class, property: string, constraint: string): string {
    this.options.onUnexpressed?.({ className: type.name, property, constraint });
    return constraint;
  }

  #referencesTo({ type }: Definition): Map<string, string> {
    const references = this.#references.get(type) ?? new Map<string, string>();
    this.#references.set(type, references);
    return references;
  }

  protected nameFor({ type }: Definition): string {
    return freeName(type.name, (name) => this.schemas.has(name));
  }
}

export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  const base = wanted.replace(/[^\w.-]/g, '_') || 'Anonymous';
  let name = base;
  for (let number = 2; isTaken(name); number++) name = `${base}${number}`;
  return name;
}

function variantOf({ groups, inverse, tag }: Definition): string {
  return JSON.stringify([[...new Set(groups)].sort(), inverse, tag]);
}
