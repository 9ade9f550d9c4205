/** Reads decorators, and says what the rule knows of each. */
import ts from 'typescript';
import { libraryOf, OURS, symbolAt } from './symbols.js';

/** One decorator, or one part of `@Each`. */
export interface Mark {
  /** An `inert` one has no bearing on `parse`. An `unknown` one may do anything. */
  readonly from: 'ours' | 'validator' | 'transformer' | 'inert' | 'unknown';
  /** It was made by `defineConstraint` or `compose`. */
  readonly isCustom: boolean;
  /** It is one of class-validator's rules for text. */
  readonly needsText: boolean;
  /** It is an ORM's, so the database has a say in what the property holds. */
  readonly isOrm: boolean;
  /** As its package exports it. */
  readonly name: string;
  readonly node: ts.Expression;
  readonly args: readonly ts.Expression[];
  /** How many collections deep it applies. */
  readonly depth: number;
  /** The keys of its options. */
  readonly options: readonly string[];
}

const SOURCES = new Map<string | undefined, Mark['from']>([
  [OURS, 'ours'],
  ['class-validator', 'validator'],
  ['class-transformer', 'transformer'],
]);
const ORM = /^(@nestjs\/mongoose|typeorm|@mikro-orm\/.*|sequelize-typescript)$/;
const NEST = /^@nestjs\/(swagger|common)$/;

export function marksOn(checker: ts.TypeChecker, node: ts.Node): Mark[] {
  const decorators = ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  return decorators?.flatMap(({ expression }) => marksIn(checker, expression, 0)) ?? [];
}

function marksIn(checker: ts.TypeChecker, node: ts.Expression, depth: number): Mark[] {
  const [callee, args] = ts.isCallExpression(node) ? [node.expression, node.arguments] : [node, []];
  const symbol = symbolAt(checker, callee);
  const library = libraryOf(symbol);
  const name = symbol?.name ?? '';
  const isOrm = ORM.test(library ?? '');
  const isInert = isOrm || (NEST.test(library ?? '') && name !== 'applyDecorators');
  const known = SOURCES.get(library) ?? (isInert ? 'inert' : undefined);
  const isMaker = name === 'compose' || name === 'defineConstraint';
  const isCall = ts.isCallExpression(node) && !args.some(ts.isSpreadElement);
  const from = known && (isInert || (isCall && !isMaker)) ? known : 'unknown';
  const isCustom = from === 'unknown' && libraryOf(checker.getTypeAtLocation(node).symbol) === OURS;
  const options = args.flatMap((arg) => optionsIn(checker, arg));
  const isEach = from === 'validator' && options.includes('each');
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName ?? '';
  const needsText = from === 'validator' && file.includes('/decorator/string/');
  const mark: Mark = {
    from,
    isCustom,
    needsText,
    isOrm,
    name,
    node,
    args,
    options,
    depth: depth + Number(isEach),
  };
  if (from !== 'ours' || name !== 'Each') return [mark];
  const parts = args.filter((arg) => !ts.isObjectLiteralExpression(arg));
  return [mark, ...parts.flatMap((part) => marksIn(checker, part, depth + 1))];
}

function optionsIn(checker: ts.TypeChecker, arg: ts.Expression): string[] {
  const type = checker.getTypeAtLocation(arg);
  const isOff = (option: ts.Symbol): boolean =>
    checker.typeToString(checker.getTypeOfSymbolAtLocation(option, arg)) === 'false';
  return ['each', 'groups', 'ifPresent', 'inverse', 'discriminator', 'toPlainOnly'].filter((name) => {
    const option = type.getProperty(name);
    return option && !isOff(option);
  });
}

/** A test for these decorators. class-validator's `Min` and ours mean the same here. */
export function named(names: string): (mark: Mark) => boolean {
  const all = new Set(names.split(/\s+/));
  return ({ from, name }) => from !== 'unknown' && from !== 'inert' && all.has(name);
}

export const isOurs = ({ from, isCustom }: Mark): boolean => from === 'ours' || isCustom;

/** With it, `parse` reads the property, or is known not to. */
export const declares = ({ from }: Mark): boolean => from !== 'inert';

/** A column may be nullable, generated or have a default, and what is only written may never be sent. */
export const isUnderstood = ({ isOrm, options }: Mark): boolean => !isOrm && !options.includes('toPlainOnly');

export const mustBeEmpty = named('Null IsEmpty');

const runsUsersCode = named('Transform ValidateIf Validate ValidateBy ValidatePromise');
const takesNoValue = named('ReadOnly Exclude');

/** With it, there is no telling what the property holds, or clients give it nothing. */
export function silences(mark: Mark): boolean {
  return mark.from === 'unknown' || runsUsersCode(mark) || takesNoValue(mark);
}
