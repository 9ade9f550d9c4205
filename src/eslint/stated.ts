/** The type that a property's decorators give it at run time. It mirrors `inferShape`. */
import ts from 'typescript';
import { type Mark, named } from './marks.js';
import { type Choice, choiceOf, OPAQUE, type Outline } from './outline.js';
import { builtInName, classOf, libraryOf, membersOf, OURS, symbolAt } from './symbols.js';
import { discriminatorIn, unionIn } from './unions.js';
import { membersIn } from './flags.js';

export const statesType = (mark: Mark): boolean =>
  named('Typed')(mark) || (named('Valid')(mark) && isFunction(mark));

export const discriminates = ({ options }: Mark): boolean => options.includes('discriminator');

export const listsChoices = named('OneOf IsIn IsEnum Equals AssertTrue AssertFalse');

const KINDS: readonly (readonly [Outline['kind'], (mark: Mark) => boolean])[] = [
  [
    'String',
    (mark) =>
      mark.needsText || named('Length Pattern Email Url Uuid NotBlank CalendarDate IsString IsLatLong')(mark),
  ],
  [
    'Number',
    named(`Min Max Range Positive PositiveOrZero Negative NegativeOrZero Integer MultipleOf IsInt IsNumber
      IsPositive IsNegative IsDivisibleBy`),
  ],
  ['Boolean', named('AssertTrue AssertFalse IsBoolean')],
  ['Date', named('Past PastOrPresent Future FutureOrPresent IsDate')],
];

export const kindStatedBy = (mark: Mark): Outline['kind'] | undefined =>
  KINDS.find(([, test]) => test(mark))?.[0];

const needsList = named('Each UniqueElements Split IsArray ArrayNotEmpty ArrayMinSize ArrayMaxSize');
const leavesTypeOpen =
  named(`IsOptional IsDefined IsNotEmpty Allow ValidateNested NotEquals IsNotIn ArrayUnique
  IsArray ArrayNotEmpty ArrayMinSize ArrayMaxSize ArrayContains ArrayNotContains IsObject IsNotEmptyObject
  IsLatitude IsLongitude MinDate MaxDate`);

function isFunction({ args: [first] }: Mark): boolean {
  return first !== undefined && !ts.isObjectLiteralExpression(first);
}

/** Nothing if the decorators leave it open. */
export function statedBy(
  checker: ts.TypeChecker,
  marks: readonly Mark[],
  isEmittedList: boolean,
  depth = 0,
): Outline | undefined {
  const here = marks.filter((mark) => mark.depth === depth);
  const isList = isEmittedList || here.some(needsList);
  const stating = here.findLast(statesType) ?? here.findLast(named('Type'));
  if (stating) {
    const outline = discriminates(stating)
      ? discriminatorIn(checker, stating.args[1])
      : specOf(checker, stating.args[0]);
    const isWhole = /^(array|opaque|.*Of)$/.test(outline.kind);
    const namesElements = !isWhole && (isList || marks.some((mark) => mark.depth > depth));
    return namesElements ? { kind: 'array', parts: [outline] } : outline;
  }
  if (isList) {
    const isText = here.some(named('Split Trim'));
    const element = statedBy(checker, marks, false, depth + 1) ?? (isText ? { kind: 'String' } : undefined);
    return element && { kind: 'array', parts: [element] };
  }
  const [kind] = KINDS.find(([, test]) => here.some(test)) ?? [];
  const isBig = ({ args }: Mark): boolean =>
    args.some((arg) => /bigint|\dn\b/.test(checker.typeToString(checker.getTypeAtLocation(arg))));
  if (kind) return { kind: kind === 'Number' && here.some(isBig) ? 'BigInt' : kind };
  // A list of choices, and the rest of class-validator's rules, judge a value of any type.
  const isJudged = here.some(
    (mark) => listsChoices(mark) || (mark.from === 'validator' && !leavesTypeOpen(mark)),
  );
  return isJudged ? OPAQUE : undefined;
}

/** Reads a type that is written as a value, such as `() => mapOf([Item])`. */
function specOf(checker: ts.TypeChecker, node: ts.Node | undefined): Outline {
  if (!node) return OPAQUE;
  const inner = (each: ts.Node | undefined): Outline => specOf(checker, each);
  if (ts.isArrowFunction(node)) return inner(node.body);
  if (ts.isArrayLiteralExpression(node)) return { kind: 'array', parts: [inner(node.elements[0])] };
  if (ts.isCallExpression(node)) {
    const symbol = symbolAt(checker, node.expression);
    const kind = libraryOf(symbol) === OURS && !node.arguments.some(ts.isSpreadElement) && symbol?.name;
    const parts = node.arguments.map(inner);
    if (kind === 'unionOf') return unionIn(checker, node.arguments);
    if (kind === 'nullable') return { ...inner(node.arguments[0]), nullable: true };
    if (kind === 'mapOf') return { kind, parts: [parts[0] ?? OPAQUE, parts[1] ?? { kind: 'String' }] };
    const isKnown = kind === 'setOf' || kind === 'recordOf' || kind === 'anyOf' || kind === 'tupleOf';
    return isKnown ? { kind, parts } : OPAQUE;
  }
  const symbol = symbolAt(checker, node);
  const name = builtInName(symbol) ?? '';
  if (/^(String|Number|Boolean|BigInt|Date|URL|File|Blob|Object)$/.test(name))
    return { kind: name as Outline['kind'] };
  return classOf(symbol) ? { kind: 'class', symbol } : OPAQUE;
}

/** The values that a list of choices lets through, or nothing if they are known only at run time. */
export function choicesIn(checker: ts.TypeChecker, { name, args: [list] }: Mark): Choice[] | undefined {
  if (!list || name.startsWith('Assert')) return [name === 'AssertTrue'];
  if (ts.isCallExpression(list) && /^Object\.(keys|values)$/.test(list.expression.getText()))
    return entriesOf(checker, list);
  const type = checker.getTypeAtLocation(list);
  const valuesOf = (each: ts.Type): ts.Type[] =>
    each.getProperties().map((member) => checker.getTypeOfSymbolAtLocation(member, list));
  const types = ts.isArrayLiteralExpression(list)
    ? list.elements.map((element) => checker.getTypeAtLocation(element))
    : checker.isTupleType(type)
      ? checker.getTypeArguments(type as ts.TypeReference)
      : name === 'Equals'
        ? [type]
        : valuesOf(type);
  const values = types.map((each) => (membersOf(each).length === 1 ? choiceOf(checker, each) : undefined));
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}

/**
 * A numeric enum's object also maps each number back to its name.
 *
 * ```
 * enum Level { Low }
 * Object.values(Level)    0, 'Low'
 * Object.keys(Level)      'Low', '0'
 * ```
 */
function entriesOf(checker: ts.TypeChecker, call: ts.CallExpression): Choice[] | undefined {
  const symbol = call.arguments[0] && symbolAt(checker, call.arguments[0]);
  const wantsKeys = call.expression.getText() === 'Object.keys';
  const values = membersIn(symbol).flatMap((member) => {
    const [name, value] = [checker.getSymbolAtLocation(member.name)?.name, checker.getConstantValue(member)];
    if (typeof value === 'number') return wantsKeys ? [name, String(value)] : [value, name];
    return value !== undefined && wantsKeys ? name : value;
  });
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}
