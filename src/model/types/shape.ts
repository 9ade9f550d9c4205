import { classOf, type Class } from '../../support/class.js';
import type { Declaration } from '../../rules/declaration.js';
import { failure, type Examples, type JsonSchema, type Message, type Rule } from '../../rules/rule.js';
import { entriesOf, isMissing, isOfKind, type Kind } from './kinds.js';
import type { UnionSpec } from './type-spec.js';

/** All that is known of a value's type. */
export interface Shape {
  /** The kinds that an instance may hold here; any kind if absent. */
  readonly accepts?: readonly Kind[] | undefined;
  /** The kind that a payload's value is read as, if that is known. */
  readonly kind?: Kind | undefined;
  /** `@Typed(Object)`: any JSON will do. */
  readonly open?: boolean | undefined;
  readonly nullable?: boolean | undefined;
  /** Only class-validator's `each` suggests a list, and that takes a lone value as well. */
  readonly orSingle?: boolean | undefined;
  readonly element?: Shape | undefined;
  readonly key?: Shape | undefined;
  readonly type?: Class | undefined;
  readonly union?: Union;
  readonly composite?: Composite | undefined;
  readonly message?: Message | undefined;
}

/** What `unionOf` or class-transformer's discriminator declares. */
export interface Union extends UnionSpec<Class> {
  /** class-transformer's option: the tag is copied to the instance. */
  readonly keepsTag?: boolean;
  /** A discriminator's tags keep their types here, which the names of `members` cannot. */
  readonly declaredTags?: readonly unknown[];
}

/** A type that is made of others: a defined type of the one that it is sent as, `anyOf` or a tuple of its members. */
export interface Composite {
  readonly form: 'defined' | 'file' | 'anyOf' | 'tuple';
  readonly parts: readonly Shape[];
  /** The rule that a value of another type breaks. */
  readonly failure: Rule;
  readonly codec?: Codec;
  /** Whether the value is of this type, whatever it holds. */
  holds(value: unknown): boolean;
  /** What a value of this type consists of; nothing if it proves unsound. */
  split(value: unknown): readonly Part[] | undefined;
  /** The declaration as it applies to the part at this index, or to the whole; nothing if it does not. */
  share(declaration: Declaration, index?: number): Declaration | undefined;
}

/** The index of a part's shape, its value, and its step in a path if it has one. */
export type Part = readonly [index: number, value: unknown, key?: number];

/** How a defined type goes to and from its JSON. Its functions give nothing where the user's throw. */
export interface Codec {
  readonly type: Class;
  readonly read: (sent: unknown) => unknown;
  readonly write: (value: unknown) => unknown;
  readonly jsonSchema: JsonSchema | undefined;
  readonly examples: Examples;
}

/** The collections that `[Item]` and class-validator's `each` stand for. */
export const LISTS: readonly Kind[] = ['array', 'set', 'map'];

const KIND_OF_TYPE = new Map<unknown, Kind>([
  [String, 'string'],
  [Number, 'number'],
  [BigInt, 'bigint'],
  [Boolean, 'boolean'],
  [Date, 'date'],
  [Array, 'array'],
  [Set, 'set'],
  [Map, 'map'],
]);

export function kindOfType(type: unknown): Kind | undefined {
  return KIND_OF_TYPE.get(type);
}

export function listOf(element: Shape): Shape {
  return { kind: 'array', accepts: LISTS, element };
}

/** The classes that a value of this shape can be an instance of. */
export function classesIn({ type, union }: Shape): Class[] {
  return union ? Object.values(union.members) : type ? [type] : [];
}

/** Those of the value, and of whatever it holds. */
export function classesWithin(shape: Shape): Class[] {
  const inner = shape.composite?.parts ?? (shape.element ? [shape.element] : []);
  return [...classesIn(shape), ...inner.flatMap(classesWithin)];
}

export function holdsClasses(shape: Shape): boolean {
  return classesWithin(shape).length > 0;
}

/** Whether a present value is of the right type, whatever it holds. */
export function isOfShape(value: unknown, { composite, accepts }: Shape): boolean {
  return composite ? composite.holds(value) : isOfKind(value, accepts);
}

/** Whether the value, and all that it holds, is of the right type. Missing values fit. */
export function fits(shape: Shape, value: unknown): boolean {
  if (isMissing(value)) return true;
  if (!isOfShape(value, shape)) return false;
  const { element, composite } = shape;
  if (composite)
    return composite.split(value)?.every(([at, part]) => fits(composite.parts[at] as Shape, part)) ?? false;
  return !element || [...entriesOf(value)].every(([, each]) => fits(element, each));
}

/** The declarations that apply to the part at this index, or to the whole. */
export function shared(
  composite: Composite,
  declarations: readonly Declaration[],
  index?: number,
): Declaration[] {
  return declarations.flatMap((each) => (isShareable(each) && composite.share(each, index)) || []);
}

/** The value's own type and cascade are not those of its parts. */
function isShareable({ rule, within }: Declaration): boolean {
  return rule !== undefined || within.length > 0;
}

const typeFailures = new WeakMap<Shape, Rule>();

/** The rule that a value of the wrong type breaks. It is the same rule each time. */
export function typeFailure(shape: Shape): Rule {
  const { kind, accepts, message, composite } = shape;
  const expected = kind ?? accepts?.join(' | ') ?? 'object';
  const key = kind || !accepts ? `Type.${expected}` : 'Type';
  const rule = typeFailures.get(shape) ?? {
    ...(composite?.failure ?? failure('Type', { expected }, key)),
    message,
  };
  typeFailures.set(shape, rule);
  return rule;
}

/** The rule that a value breaks by not being an instance of one of these classes. */
export function instanceFailure(types: readonly Class[]): Rule {
  return failure('Type', { expected: types.map(({ name }) => name).join(' | ') }, 'Type.instance');
}

/** The class that a tag chooses, or the rule that the tag breaks. */
export function memberOf({ members, declaredTags }: Union, tag: unknown): Class | Rule {
  const isScalar = Number.isFinite(tag) || typeof tag === 'boolean';
  const isTag = typeof tag === 'string' || (isScalar && (declaredTags?.includes(tag) ?? true));
  const member = isTag && Object.hasOwn(members, tag as string) && members[tag as string];
  return member || failure('OneOf', { values: Object.keys(members) });
}

/** The name under which an instance's class is a member: its tag as text. */
export function tagOf({ members }: UnionSpec<Class>, instance: object): string | undefined {
  const entries = Object.entries(members);
  const type = classOf(instance);
  return (entries.find(([, member]) => member === type) ??
    entries.find(([, member]) => instance instanceof member))?.[0];
}
