import type { Class } from '../../support/class.js';
import { ConstraintDefinitionError } from '../../support/definition-error.js';
import { unknownOptionFault } from '../../support/option-names.js';
import type { Examples, JsonSchema, Message } from '../../rules/rule.js';
import { definedShape } from './defined-shape.js';
import { compositeSpec } from './shape-of-spec.js';
import type { Codec, Shape } from './shape.js';
import type { CompositeSpec, TypeSpec, ValueOf } from './type-spec.js';

/** What {@link defineType} takes. `read` and `write` must have no side effects. */
export interface TypeDefinition<Value, From> extends Examples<Value> {
  /** The type that is sent. */
  readonly from: From;
  /** What it throws becomes a violation. */
  readonly read: (sent: ValueOf<From>) => Value;
  /** Constraints check what it gives. An instance for which it throws, or gives nothing, is invalid. */
  readonly write: (value: Value) => ValueOf<From> | null | undefined;
  /** For a value that cannot be read. */
  readonly message?: Message | undefined;
  /** Keywords to add to those of `from`. */
  readonly jsonSchema?: JsonSchema | undefined;
}

const OPTIONS = ['from', 'read', 'write', 'message', 'jsonSchema', 'example', 'arbitrary'];

/**
 * Makes a type of a class that you do not own, by saying how it is sent.
 *
 * @example
 * ```ts
 * const Id = defineType(ObjectId, {
 *   from: String,
 *   read: (text) => ObjectId.createFromHexString(text),
 *   write: (id) => id.toHexString(),
 *   message: 'must be an id',
 * });
 *
 * class Post {
 *   @Typed(Id) author?: ObjectId;
 * }
 * ```
 */
export function defineType<Value extends object, const From extends TypeSpec>(
  type: Class<Value>,
  definition: TypeDefinition<Value, From>,
): CompositeSpec<Value> {
  const { from, read, write, message, jsonSchema, example, arbitrary } = definition;
  const isComplete = from && [type, read, write].every((each) => typeof each === 'function');
  const fault = isComplete
    ? unknownOptionFault(definition, OPTIONS)
    : "takes a class, and 'from', 'read' and 'write'.";
  if (fault) throw new ConstraintDefinitionError(`defineType ${fault}`);
  const codec: Codec = {
    type,
    read: unlessThrown(read),
    write: unlessThrown(write),
    jsonSchema,
    examples: { example, arbitrary },
  };
  return compositeSpec('defined', [from], ([serialization]) =>
    definedShape(codec, serialization as Shape, message),
  );
}

function unlessThrown(convert: (value: never) => unknown): (value: unknown) => unknown {
  return (value) => {
    try {
      return convert(value as never);
    } catch {
      return undefined;
    }
  };
}
