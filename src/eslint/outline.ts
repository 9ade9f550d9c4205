/** A TypeScript type, as far as decorators can state it. */
import ts from 'typescript';
import { isFlags } from './flags.js';
import { builtInName, classOf, membersOf } from './symbols.js';

export type Choice = string | number | bigint | boolean;

export interface Outline {
  /** `classes` is a union of classes. Of an `opaque` one the rule cannot tell. */
  readonly kind:
    | ('String' | 'Number' | 'Boolean' | 'BigInt' | 'Date' | 'URL' | 'File' | 'Blob' | 'Object')
    | ('class' | 'classes' | 'array' | 'setOf' | 'mapOf' | 'recordOf' | 'tupleOf' | 'anyOf' | 'opaque');
  /** A collection's element and a Map's key, or the members of a tuple or union. */
  readonly parts?: readonly Outline[];
  readonly nullable?: boolean;
  /** All that an enum or a union of literals has room for. */
  readonly choices?: readonly Choice[];
  /** The class, or the enum whose members are the choices. */
  readonly symbol?: ts.Symbol | undefined;
  /** What chooses this member of a stated union. */
  readonly tag?: { readonly property: string; readonly value: string } | undefined;
}

export const OPAQUE: Outline = { kind: 'opaque' };

const { TypeFlags } = ts;
const MISSING = TypeFlags.Null | TypeFlags.Undefined;

export const isScalar = ({ kind }: Outline): boolean => /^(String|Number|Boolean|BigInt)$/.test(kind);

export function elementOf({ kind, parts }: Outline): Outline | undefined {
  return /^(array|setOf|mapOf|recordOf)$/.test(kind) ? parts?.[0] : undefined;
}

/** The innermost element, and how many collections deep it is. */
export function leafOf(outline: Outline, depth = 0): [Outline, number] {
  const element = elementOf(outline);
  return element ? leafOf(element, depth + 1) : [outline, depth];
}

export function kindOfChoice(value: Choice): Outline['kind'] {
  const kinds = { string: 'String', number: 'Number', boolean: 'Boolean', bigint: 'BigInt' } as const;
  return kinds[typeof value as keyof typeof kinds];
}

export function holds(outline: Outline, ...kinds: Outline['kind'][]): boolean {
  return kinds.includes(outline.kind) || (outline.parts?.some((part) => holds(part, ...kinds)) ?? false);
}

export function classesIn({ kind, symbol, parts = [] }: Outline): ts.ClassLikeDeclaration[] {
  const declaration = kind === 'class' ? classOf(symbol) : undefined;
  return declaration ? [declaration] : parts.flatMap(classesIn);
}

export function hasRoomFor(type: ts.Type, flag: ts.TypeFlags): boolean {
  return membersOf(type).some(({ flags }) => flags & flag);
}

/** The outline of a value that is present. */
export function outlineOf(checker: ts.TypeChecker, type: ts.Type, depth = 0): Outline {
  const members = membersOf(type).filter(({ flags }) => !(flags & MISSING));
  // An alias may hold itself.
  if (depth > 6 || members.length === 0) return OPAQUE;
  const all = members.map((member) => single(checker, member, depth));
  const parts = all.filter(
    (part, index) => !isScalar(part) || all.findIndex(({ kind }) => kind === part.kind) === index,
  );
  const outline: Outline = parts.length === 1 ? (parts[0] as Outline) : { kind: 'anyOf', parts };
  const values = members.map((member) => choiceOf(checker, member));
  const isBoolean = values.includes(true) && values.includes(false);
  const choices = values.filter((value) => value !== undefined);
  if (choices.length === members.length && !(isBoolean && choices.length === 2)) {
    const symbol = enumOf(checker, members);
    return isFlags(symbol) ? outline : { ...outline, choices, symbol };
  }
  // In `'auto' | (string & {})` the choice is only a hint for the editor.
  const open = all.filter((_, index) => values[index] === undefined).map(({ kind }) => kind);
  if (choices.filter((value) => !open.includes(kindOfChoice(value))).length > (isBoolean ? 2 : 0))
    return OPAQUE;
  if (parts.length === 1) return outline;
  if (parts.every(({ kind }) => kind === 'class')) return { kind: 'classes', parts };
  // JSON must tell the members apart.
  const lists = parts.filter(({ kind }) => kind === 'array');
  const isPlain = (part: Outline): boolean => /^(String|Number|Boolean)$/.test(part.kind) && !part.choices;
  const arePlain = parts.every((part) =>
    isPlain(elementOf(part) && lists[0] === part ? elementOf(part)! : part),
  );
  return arePlain ? outline : OPAQUE;
}

export function choiceOf(checker: ts.TypeChecker, type: ts.Type): Choice | undefined {
  if (type.flags & TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === 'object' ? BigInt(`${value.negative ? '-' : ''}${value.base10Value}`) : value;
}

function enumOf(checker: ts.TypeChecker, members: readonly ts.Type[]): ts.Symbol | undefined {
  const whole = checker.getBaseTypeOfLiteralType(members[0] as ts.Type);
  const all = membersOf(whole);
  const isAll =
    all.length === members.length &&
    members.every(({ symbol }) => all.some((each) => each.symbol === symbol));
  return whole.flags & TypeFlags.EnumLike && isAll ? whole.symbol : undefined;
}

function single(checker: ts.TypeChecker, type: ts.Type, depth: number): Outline {
  // A brand exists for the compiler only.
  const flags = type.isIntersection() ? type.types.reduce((all, each) => all | each.flags, 0) : type.flags;
  if (flags & TypeFlags.StringLike) return { kind: 'String' };
  if (flags & TypeFlags.NumberLike && !(flags & TypeFlags.Enum)) return { kind: 'Number' };
  if (flags & TypeFlags.BooleanLike) return { kind: 'Boolean' };
  if (flags & TypeFlags.BigIntLike) return { kind: 'BigInt' };
  if (flags & TypeFlags.Unknown) return { kind: 'Object' };
  if (!(type.flags & TypeFlags.Object)) return OPAQUE;

  const [wrapped] = builtInName(type.aliasSymbol) === 'Readonly' ? (type.aliasTypeArguments ?? []) : [];
  if (wrapped?.isClass()) return single(checker, wrapped, depth);

  const inner = (each: ts.Type): Outline => ({
    ...outlineOf(checker, each, depth + 1),
    nullable: hasRoomFor(each, TypeFlags.Null),
  });
  const parts = (): Outline[] => checker.getTypeArguments(type as ts.TypeReference).map(inner);
  const name = builtInName(type.symbol);
  if (name === 'Date' || name === 'URL' || name === 'File' || name === 'Blob') return { kind: name };
  if (checker.isArrayType(type)) return { kind: 'array', parts: parts().slice(0, 1) };
  if (checker.isTupleType(type)) {
    const { elementFlags } = (type as ts.TupleTypeReference).target;
    const members = parts().slice(0, elementFlags.length);
    const isFixed = elementFlags.every((each) => each === ts.ElementFlags.Required);
    const isPlain = members.length > 0 && members.every((each) => !each.choices && !elementOf(each));
    return isFixed && isPlain ? { kind: 'tupleOf', parts: members } : OPAQUE;
  }
  if (name === 'Set' || name === 'ReadonlySet') return { kind: 'setOf', parts: parts().slice(0, 1) };
  if (name === 'Map' || name === 'ReadonlyMap') {
    const [key = OPAQUE, value = OPAQUE] = parts();
    const isSendable = /^(String|Number)$/.test(key.kind) && !key.choices && !key.nullable;
    return isSendable ? { kind: 'mapOf', parts: [value, key] } : OPAQUE;
  }
  const declaration = type.isClass() ? classOf(type.symbol) : undefined;
  if (declaration) return declaration.typeParameters ? OPAQUE : { kind: 'class', symbol: type.symbol };
  const value = type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
  return value ? { kind: 'recordOf', parts: [inner(value)] } : OPAQUE;
}
