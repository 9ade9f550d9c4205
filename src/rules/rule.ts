import type { Kind } from '../model/types/kinds.js';
import type { Meaning } from './meanings.js';

/** A constraint's settings, such as `{ min: 3, max: 80 }`. */
export type Attributes = Readonly<Record<string, unknown>>;

/** What a message function is told. */
export interface MessageDetails {
  readonly value: unknown;
  readonly attributes: Attributes;
  readonly property: string;
  readonly locale: string;
}

/** Text with `{attribute}` placeholders, or a function whose result is used as it is. */
export type Message = string | ((details: MessageDetails) => string);

/** Where and when a value is being checked. */
export interface Site {
  /** The object that holds the value. */
  readonly object: object;
  readonly property: string;
  /** The call's `context` option. */
  readonly context: unknown;
  /** The call's clock, read once per call. */
  now(): Date;
  /** The call's option of that name. */
  readonly timeZone?: string | undefined;
}

/** A JSON Schema, or some of its keywords. */
export type JsonSchema = Record<string, unknown>;

export const SAFE_INTEGER: JsonSchema = {
  type: 'integer',
  minimum: -9007199254740991,
  maximum: 9007199254740991,
};

/** What `builder-for/fixtures` is to use for a constraint or a type of your own. */
export interface Examples<Value = unknown> {
  /** A valid value. */
  readonly example?: Value | undefined;
  /** A fast-check arbitrary of valid values. */
  readonly arbitrary?: { generate(...args: never[]): { readonly value: Value } } | undefined;
}

export type Verdict = boolean | PromiseLike<boolean>;

/** The descriptor of one check on one value: all that is known of it. Ours and class-validator's both take this form. */
export interface Rule {
  readonly name: string;
  readonly attributes: Attributes;
  /** The kinds of value that `test` can check; any kind if absent. */
  readonly accepts?: readonly Kind[] | undefined;
  /** What `null` and `undefined` do: pass (the default), fail, or go to `test`. */
  readonly missing?: 'fails' | 'tested' | undefined;
  readonly async?: boolean | undefined;
  readonly test: (value: unknown, site: Site) => Verdict;
  /** The message given where the rule is used. It beats every catalogue. */
  readonly message?: Message | undefined;
  readonly defaultMessage?: Message | undefined;
  /** A built-in rule's message in the shipped languages, such as `Length.min`. */
  readonly messageKey?: string | undefined;
  /** It is built in, needs no site and runs none of users' code, so it may be tried twice. */
  readonly isPure?: boolean | undefined;
  /** What a built-in rule says. A user's rule has none. */
  readonly meanings?: readonly Meaning[] | undefined;
  readonly examples?: (() => Examples) | undefined;
  /** For a user's rule, the keywords that say the same of a value of this kind, if there are any. */
  readonly jsonSchema?: ((kind: Kind | undefined) => JsonSchema | undefined) | undefined;
  readonly stock?: StockDetails | undefined;
}

/** What is particular to a rule that came from one of class-validator's decorators. */
export interface StockDetails {
  readonly each: boolean;
  /** A built-in rule's test of one value, whatever `each` says. */
  readonly testOne?: ((value: unknown) => Verdict) | undefined;
  /** Set if the rule is one of class-validator's own that we know by heart. */
  readonly builtIn?: BuiltInRule | undefined;
  /** The decorator was given a message, which beats every catalogue. */
  readonly hasOwnMessage: boolean;
  /** Its message before the tokens are filled in. That tells one of class-validator's own from a namesake. */
  readonly defaultMessage?: (() => string | undefined) | undefined;
  describe(value: unknown, site: Site): string;
}

export interface BuiltInRule {
  readonly accepts?: readonly Kind[] | undefined;
  /** It is surely class-validator's own, so a test of ours may pass a value in its place. */
  readonly isProven: boolean;
  /** Of several rules that refuse a missing or mistyped value, the lowest rank speaks. */
  readonly rank: number | undefined;
}

/** The test of a rule that only asks for presence. */
export const ANY_PRESENT_VALUE = (): boolean => true;

/** A rule that has already failed. It exists to be reported. */
export function failure(name: string, attributes: Attributes = {}, messageKey = name): Rule {
  return { name, attributes, messageKey, missing: 'fails', test: () => false };
}
