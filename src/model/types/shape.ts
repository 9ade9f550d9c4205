import { classOf, type Class } from '../class.js';
import { failure, type Message, type Rule } from '../rules/rule.js';
import { entriesOf, isMissing, isOfKind, type Kind } from './kinds.js';
import type { TypeSpec, UnionSpec } from './type-spec.js';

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
  /** With `keepsTag`, class-transformer's option, the tag is copied to the instance. */
  readonly union?: UnionSpec<Class> & { readonly keepsTag?: boolean };
  readonly message?: Message | undefined;
}

/** The collections that `[Item]` and class-validator's `each` stand for. */
export const LISTS: readonly Kind[] = ['array', 'set', 'map'];

const INSTANCES: readonly Kind[] = ['object', 'record'];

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

/** Calls `refuse` if `spec` is no type, as happens in a circular import. */
export function shapeOfSpec(spec: TypeSpec | undefined, refuse: () => never): Shape {
  const kind = kindOfType(spec);
  if (kind) return { kind, accepts: [kind] };
  if (spec === Object) return { open: true };
  if (typeof spec === 'function') return { kind: 'object', accepts: INSTANCES, type: spec };
  if (typeof spec !== 'object') return refuse();
  if ('members' in spec) {
    if (Object.values(spec.members).some((member) => typeof member !== 'function')) refuse();
    return { kind: 'object', accepts: INSTANCES, union: spec };
  }
  if ('wrapper' in spec) {
    const element = shapeOfSpec(spec.element, refuse);
    if (spec.wrapper === 'nullable') return { ...element, nullable: true };
    const key = spec.key && shapeOfSpec(spec.key, refuse);
    return { kind: spec.wrapper, accepts: [spec.wrapper], element, key };
  }
  return spec.length === 1 ? listOf(shapeOfSpec(spec[0], refuse)) : refuse();
}

export function listOf(element: Shape): Shape {
  return { kind: 'array', accepts: LISTS, element };
}

/** The classes that a value of this shape can be an instance of. */
export function classesIn({ type, union }: Shape): Class[] {
  return union ? Object.values(union.members) : type ? [type] : [];
}

/** Whether the value, and all that it holds, is of the right kind. Missing values fit. */
export function fits(shape: Shape, value: unknown): boolean {
  if (isMissing(value)) return true;
  if (!isOfKind(value, shape.accepts)) return false;
  const { element } = shape;
  return !element || [...entriesOf(value)].every(([, each]) => fits(element, each));
}

const typeFailures = new WeakMap<Shape, Rule>();

/** The rule that a value of the wrong type breaks. It is the same rule each time. */
export function typeFailure(shape: Shape): Rule {
  const { kind, accepts, message } = shape;
  const expected = kind ?? accepts?.join(' | ') ?? 'object';
  const key = kind || !accepts ? `Type.${expected}` : 'Type';
  const rule = typeFailures.get(shape) ?? { ...failure('Type', { expected }, key), message };
  typeFailures.set(shape, rule);
  return rule;
}

/** The rule that a value breaks by not being an instance of one of these classes. */
export function instanceFailure(types: readonly Class[]): Rule {
  return failure('Type', { expected: types.map(({ name }) => name).join(' | ') }, 'Type.instance');
}

/** The class that a tag chooses, or the rule that the tag breaks. */
export function memberOf({ members }: UnionSpec<Class>, tag: unknown): Class | Rule {
  const member = typeof tag === 'string' && Object.hasOwn(members, tag) && members[tag];
  return member || failure('OneOf', { values: Object.keys(members) });
}

/** The tag that stands for an instance's class. */
export function tagOf({ members }: UnionSpec<Class>, instance: object): string | undefined {
  const entries = Object.entries(members);
  const type = classOf(instance);
  return (entries.find(([, member]) => member === type) ??
    entries.find(([, member]) => instance instanceof member))?.[0];
}
