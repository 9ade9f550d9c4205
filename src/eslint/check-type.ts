/** Holds a property's type against the one that its decorators state. */
import ts from 'typescript';
import { viewOf } from './classes.js';
import type { Change, Finding, Subject } from './finding.js';
import { type Mark, named } from './marks.js';
import { Names } from './names.js';
import { classesIn, elementOf, holds, type Outline, outlineOf } from './outline.js';
import { plainly, specText } from './spec-text.js';
import { discriminates, statedBy, statesType } from './stated.js';
import { classOf, descends, hasModifier } from './symbols.js';

const { SyntaxKind } = ts;
const KEYWORDS = [
  SyntaxKind.StringKeyword,
  SyntaxKind.NumberKeyword,
  SyntaxKind.BooleanKeyword,
  SyntaxKind.BigIntKeyword,
];

export function checkType(subject: Subject): Finding | undefined {
  const { checker, options, type, node, marks, levels } = subject;
  const wanted = outlineOf(checker, type);
  // Adding `@OneOf` states the type too.
  if (holds(wanted, 'opaque') || (wanted.choices && !marks.some(statesType))) return undefined;
  const emitted = options.emitDecoratorMetadata ? node.type?.kind : undefined;
  const isEmitted = emitted !== undefined && KEYWORDS.includes(emitted);
  const stated = statedBy(checker, marks, emitted === SyntaxKind.ArrayType);
  if (stated && fits(checker, stated, wanted) && !mayNest(subject, wanted)) return undefined;

  const data = { type: checker.typeToString(checker.getNonNullableType(type)) };
  // `@Valid` would take the place of the discriminator.
  const change = marks.some(discriminates) ? undefined : typeChange(checker, wanted);
  const stating = marks.findLast(statesType);
  if (!stated || (!stating && canRefine(checker, stated, wanted, marks))) {
    if (wanted.kind === 'String' && marks.some(named('Trim'))) return undefined;
    // Without a rule of class-validator's, `parse` refuses a class that it cannot make, so that one is only built.
    const isJudged = marks.some(({ from }) => from === 'validator');
    const isFine = isJudged ? isAnyJson(wanted, marks) : !hasRules(checker, wanted);
    return isEmitted || isFine ? undefined : { messageId: 'unstated', data, fix: change };
  }
  const isOwn = stating && levels.at(-1)?.includes(stating) && stating.args.length === 1;
  return {
    messageId: 'otherType',
    data: {
      ...data,
      stated: specText(stated, plainly(new Names(checker, subject.owner))) ?? 'another',
    },
    suggestions: change && isOwn ? [{ ...change, replaces: stating, messageId: 'replace' }] : [],
  };
}

/** Outside strict classes `@Type(() => Item)` reads `[[{}]]` as class-transformer does, into a list of lists. */
function mayNest({ isStrict, marks }: Subject, wanted: Outline): boolean {
  return (
    isStrict === false &&
    holds(wanted, 'class') &&
    wanted.kind === 'array' &&
    !marks.some(statesType) &&
    marks.some((mark) => named('Type')(mark) && !discriminates(mark))
  );
}

function isAnyJson(wanted: Outline, marks: readonly Mark[]): boolean {
  const isRecord = wanted.kind === 'recordOf' && marks.some(named('IsObject'));
  return (isRecord ? elementOf(wanted) : wanted)?.kind === 'Object';
}

/** Whether every value that `parse` makes has the wanted type, and null may stand where that allows it. */
function fits(checker: ts.TypeChecker, stated: Outline, wanted: Outline): boolean {
  if (stated.kind === 'opaque' || wanted.kind === 'Object') return true;
  if (stated.kind === 'anyOf' || stated.kind === 'classes') {
    const inner = (part: Outline): Outline => ({ ...part, nullable: wanted.nullable ?? false });
    return stated.parts?.every((part) => fits(checker, inner(part), wanted)) ?? true;
  }
  if (Boolean(stated.nullable) !== Boolean(wanted.nullable)) return false;
  if (wanted.kind === 'anyOf' || wanted.kind === 'classes')
    return wanted.parts?.some((part) => fits(checker, { ...stated, nullable: false }, part)) ?? true;
  // `Object` is the usual way to say that a record holds any JSON.
  if (stated.kind === 'Object') return elementOf(wanted)?.kind === 'Object';
  if (stated.kind !== wanted.kind) return stated.kind === 'File' && wanted.kind === 'Blob';
  if (stated.kind === 'class') return descends(checker, stated.symbol, wanted.symbol);
  const [parts, others] = [stated.parts ?? [], wanted.parts ?? []];
  return (
    parts.length === others.length && parts.every((part, at) => fits(checker, part, others[at] as Outline))
  );
}

/**
 * Whether the rules only suggest another type, so that stating the wanted one settles it.
 *
 * ```
 * @Min(0) size: bigint                  yes
 * @Each(Email()) to: Set<string>        yes
 * @Type(() => String) size: number      no
 * ```
 */
function canRefine(
  checker: ts.TypeChecker,
  stated: Outline,
  wanted: Outline,
  marks: readonly Mark[],
): boolean {
  const wantedElement = elementOf(wanted);
  if (wantedElement) {
    // `@Type(() => Item)` on a collection names its elements.
    const element = elementOf(stated) ?? (marks.some(named('Type')) ? stated : undefined);
    return element !== undefined && canRefine(checker, element, wantedElement, marks);
  }
  if (stated.kind === 'opaque') return true;
  if (stated.kind === 'classes' || wanted.kind === 'classes')
    return fits(checker, { ...stated, nullable: wanted.nullable ?? false }, wanted);
  if (stated.kind === wanted.kind) return classOf(stated.symbol) === classOf(wanted.symbol);
  // Rules for text judge a URL too, and ours for numbers a bigint.
  return (
    !marks.some(named('Type')) && ['Number BigInt', 'String URL'].includes(`${stated.kind} ${wanted.kind}`)
  );
}

function hasRules(checker: ts.TypeChecker, outline: Outline): boolean {
  return classesIn(outline).every((each) => viewOf(checker, each).isDecorated);
}

/** Adds `@Typed` or `@Valid`, unless that would only lead to a definition error. */
export function typeChange(checker: ts.TypeChecker, wanted: Outline): Change | undefined {
  const isAbstract = classesIn(wanted).some((each) => hasModifier(each, ts.ModifierFlags.Abstract));
  if (holds(wanted, 'opaque', 'classes') || isAbstract || !hasRules(checker, wanted)) return undefined;
  return {
    write(names) {
      const spec = specText(wanted, names);
      if (!spec) return undefined;
      // `@Valid` is lazy, so the class may be declared later.
      return [
        holds(wanted, 'class') ? `${names.ours('Valid')}(() => ${spec})` : `${names.ours('Typed')}(${spec})`,
      ];
    },
  };
}
