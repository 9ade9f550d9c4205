/** The factory behind every constraint, built in or not. */
import { unknownOptionFault } from '../src/support/option-names.js';
import type { Declaration } from '../src/rules/declaration.js';
import type { MessageKey } from '../src/rules/messages/en.js';
import { Default, isSingleGroup, nameOfGroup, type SingleGroup } from '../src/rules/groups.js';
import type { Meaning } from '../src/rules/meanings.js';
import type { Attributes, Examples, JsonSchema, Message, Rule, Site } from '../src/rules/rule.js';
import { isAsyncFunction, type Kind } from '../src/model/types/kinds.js';
import type { NoInference } from '../src/model/types/type-spec.js';
import type { Constraint } from './constraint-type.js';
import { decorator } from './decorate.js';

/** The last argument of every constraint. */
export interface ConstraintOptions {
  /** Replaces the default message, in every locale. */
  readonly message?: Message | undefined;
  /** Default: `[Default]`. */
  readonly groups?: readonly SingleGroup[] | undefined;
}

/** What {@link defineConstraint} takes. */
export interface ConstraintDefinition<Value, Settings, Context = unknown> {
  /** The violation's `constraint`, and the key of its message in a catalogue. */
  readonly name: string;
  readonly message?: Message | undefined;
  /** `context` is the call's option of that name. A missing value passes without coming here. */
  validate(value: Value, attributes: Settings, context: Context, site: Site): boolean | PromiseLike<boolean>;
  /** Needed only if `validate` returns a promise without being an `async` function. */
  readonly async?: boolean | undefined;
  /** The kinds of value that it checks. Any other is a `Type` violation, and `parse` reads the type from here. */
  readonly accepts?: readonly Kind[] | undefined;
  /** Makes `null` and `undefined` fail outright, or sends them to `validate`. */
  readonly missing?: 'fails' | 'tested' | undefined;
  /** For `builder-for/fixtures`: a valid value, or a function that gives one for the attributes. */
  readonly example?: NoInference<Value> | ((attributes: Settings) => NoInference<Value>) | undefined;
  /** Likewise, a fast-check arbitrary of valid values. */
  readonly arbitrary?:
    | Examples<NoInference<Value>>['arbitrary']
    | ((attributes: Settings) => Examples<NoInference<Value>>['arbitrary']);
  /** The JSON Schema keywords that say the same, if there are any. */
  readonly jsonSchema?:
    ((attributes: Settings, kind: Kind | undefined) => JsonSchema | undefined) | undefined;
}

/** What {@link defineConstraint} returns. Its argument is optional if no attribute is mandatory. */
export type ConstraintFactory<Value, Settings> = object extends Settings
  ? (options?: Settings & ConstraintOptions) => Constraint<Value>
  : (options: Settings & ConstraintOptions) => Constraint<Value>;

/** A constraint's descriptor, with what only built-in ones can say. */
export interface Descriptor<Value> extends Omit<
  ConstraintDefinition<Value, Attributes>,
  'example' | 'arbitrary'
> {
  readonly attributes?: Attributes;
  readonly messageKey?: MessageKey | undefined;
  /** `validate` needs only the value, and runs none of users' code. */
  readonly isPure?: boolean;
  readonly meanings?: readonly Meaning[] | undefined;
  readonly examples?: Rule['examples'];
  /** The options that it takes besides `message` and `groups`. */
  readonly takes?: readonly string[];
  /** What is wrong with the arguments, to follow `@Name`. */
  readonly fault?: string | false | undefined;
}

/** A built-in constraint has a message under its name, and its meanings in place of a schema. */
export interface BuiltIn<Value> extends Omit<Descriptor<Value>, 'jsonSchema' | 'message' | 'examples'> {
  readonly name: MessageKey;
  readonly meanings: readonly Meaning[];
}

/**
 * Makes a constraint of your own. The result takes its attributes and options in one object.
 *
 * @example
 * ```ts
 * const StartsWith = defineConstraint({
 *   name: 'StartsWith',
 *   message: 'must start with {prefix}',
 *   accepts: ['string'],
 *   validate: (value: string, { prefix }: { prefix: string }) => value.startsWith(prefix),
 * });
 *
 * class Crate {
 *   @StartsWith({ prefix: 'CR-' }) code = 'CR-12';
 * }
 * ```
 */
export function defineConstraint<Value = unknown, Settings extends object = object, Context = unknown>(
  definition: ConstraintDefinition<Value, Settings, Context>,
): ConstraintFactory<Value, Settings> {
  const fault =
    (!definition.name || typeof definition.validate !== 'function') &&
    "needs a 'name' and a 'validate' function.";
  return ({ message, groups, ...attributes }: ConstraintOptions = {}) => {
    const given = <T>(option: unknown): T =>
      typeof option === 'function' ? (option as (attributes: object) => T)(attributes) : (option as T);
    const examples = (): Examples => ({
      example: given(definition.example),
      arbitrary: given(definition.arbitrary),
    });
    const own = { attributes, examples, fault, isPure: false, meanings: undefined, messageKey: undefined };
    return decorator<Value>([
      declarationOf({ ...(definition as Descriptor<Value>), ...own }, { message, groups }),
    ]);
  };
}

export function constraint<Value>(
  definition: BuiltIn<Value>,
  options?: ConstraintOptions,
): Constraint<Value> {
  return decorator([builtInDeclaration(definition, options)]);
}

export function builtInDeclaration<Value>(
  definition: BuiltIn<Value>,
  options?: ConstraintOptions,
): Declaration {
  return declarationOf({ ...definition, messageKey: definition.messageKey ?? definition.name }, options);
}

export function declarationOf<Value>(
  definition: Descriptor<Value>,
  options: ConstraintOptions = {},
): Declaration {
  const { name, accepts, missing, messageKey, isPure, meanings, examples, jsonSchema } = definition;
  const attributes = Object.freeze(definition.attributes ?? {});
  const validate = Reflect.get(definition, 'validate') as unknown;
  const test: Rule['test'] = isPure
    ? (validate as Rule['test'])
    : (value, site) => definition.validate(value as Value, attributes, site.context, site);
  const fault = optionsFault(options, definition.takes) ?? (definition.fault || undefined);
  return {
    within: [],
    groups: groupNames(options) ?? [Default],
    fault: fault && `@${name} ${fault}`,
    rule: {
      name,
      attributes,
      accepts,
      missing,
      async: definition.async ?? isAsyncFunction(validate),
      test,
      message: options.message,
      defaultMessage: definition.message,
      messageKey,
      isPure,
      meanings,
      examples,
      jsonSchema: jsonSchema && ((kind) => jsonSchema(attributes, kind)),
    },
  };
}

export function groupNames({ groups }: ConstraintOptions): string[] | undefined {
  return Array.isArray(groups) && groups.length > 0
    ? groups.filter(isSingleGroup).map(nameOfGroup)
    : undefined;
}

export function optionsFault(options: ConstraintOptions, takes: readonly string[] = []): string | undefined {
  const { groups = [] } = options;
  if ('each' in options) return "has no option 'each'. Wrap it in @Each(…).";
  const isSound = Array.isArray(groups) && groups.every(isSingleGroup);
  if (!isSound) return 'takes an array of groups. A sequence belongs in a call or in @GroupSequence.';
  return unknownOptionFault(options, [...takes, 'message', 'groups']);
}
