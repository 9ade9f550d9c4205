/** Holds a property's type against the one that its decorators state. */
import ts from 'typescript';
import { viewOf } from './classes.js';
import type { Change, Finding, Subject } from './finding.js';
import { named } from './marks.js';
import { elementOf, holds, isScalar, type Outline, outlineOf } from './outline.js';
import { statedBy, statesType } from './stated.js';
import { classOf, hasModifier } from './symbols.js';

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
  if (stated && fits(checker, stated, wanted)) return undefined;

  const data = { type: checker.typeToString(checker.getNonNullableType(type)) };
  const change = typeChange(checker, wanted);
  const stating = marks.findLast(statesType);
  const isOpen = !stating && !marks.some(named('Type'));
  if (!stated || (!stating && canRefine(stated, wanted, isOpen && !marks.some(isStockRule)))) {
    const isJudged = wanted.kind === 'Object' && marks.some(({ from }) => from === 'validator');
    return isEmitted || isJudged ? undefined : { messageId: 'unstated', data, fix: change };
  }
  const isOwn = stating && levels.at(-1)?.includes(stating) && stating.args.length === 1;
  return {
    messageId: 'otherType',
    data: {
      ...data,
      stated:
        specText(
          stated,
          (name) => name,
          ({ name }) => name,
        ) ?? 'another',
    },
    suggestions: change && isOwn ? [{ ...change, replaces: stating, messageId: 'replace' }] : [],
  };
}

const isStockRule = (mark: Subject['marks'][number]): boolean =>
  mark.from === 'validator' && !named('IsOptional IsDefined IsNotEmpty')(mark);

/** Whether every value that `parse` makes has the wanted type, and null may stand where that allows it. */
function fits(checker: ts.TypeChecker, stated: Outline, wanted: Outline): boolean {
  if (stated.kind === 'opaque' || wanted.kind === 'Object') return true;
  if (stated.kind === 'anyOf') {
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

function descends(checker: ts.TypeChecker, symbol?: ts.Symbol, ancestor?: ts.Symbol): boolean {
  if (!symbol || classOf(symbol) === classOf(ancestor)) return symbol !== undefined;
  const bases = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  return bases.some((base) => descends(checker, base.symbol, ancestor));
}

/**
 * Whether the rules only suggest another type, so that stating the wanted one settles it.
 *
 * ```
 * @Min(0) size: bigint                  yes
 * @Each(Email()) to: Set<string>        yes
 * @IsString() size: number              no
 * ```
 */
function canRefine(stated: Outline, wanted: Outline, isFlexible: boolean): boolean {
  const [element, wantedElement] = [elementOf(stated), elementOf(wanted)];
  if (element && wantedElement)
    return (isFlexible || wanted.kind === 'array') && canRefine(element, wantedElement, isFlexible);
  // `@Type(() => Item)` on a collection names its elements.
  if (wantedElement) return stated.kind === 'class' && stated.symbol === wantedElement.symbol;
  if (!isFlexible) return false;
  const pair = `${stated.kind} ${wanted.kind}`;
  return (
    (stated.kind === wanted.kind && !stated.symbol) ||
    stated.kind === 'opaque' ||
    pair === 'Number BigInt' ||
    pair === 'String URL'
  );
}

/** Adds `@Typed` or `@Valid`, unless that would only lead to a definition error. */
export function typeChange(checker: ts.TypeChecker, wanted: Outline): Change | undefined {
  const canMake = ({ kind, symbol, parts }: Outline): boolean => {
    const declaration = kind === 'class' ? classOf(symbol) : undefined;
    if (!declaration) return parts?.every(canMake) ?? true;
    return !hasModifier(declaration, ts.ModifierFlags.Abstract) && viewOf(checker, declaration).isDecorated;
  };
  if (holds(wanted, 'opaque', 'classes') || !canMake(wanted)) return undefined;
  return {
    write(names) {
      const spec = specText(
        wanted,
        (name) => names.ours(name),
        (symbol) => names.ofValue(symbol),
      );
      if (!spec) return undefined;
      // `@Valid` is lazy, so the class may be declared later.
      return [
        holds(wanted, 'class') ? `${names.ours('Valid')}(() => ${spec})` : `${names.ours('Typed')}(${spec})`,
      ];
    },
  };
}

function specText(
  outline: Outline,
  ours: (name: string) => string,
  nameOf: (symbol: ts.Symbol) => string | undefined,
): string | undefined {
  const { kind, symbol, nullable, parts = [] } = outline;
  const written = kind === 'mapOf' && parts[1]?.kind === 'String' ? parts.slice(0, 1) : parts;
  const texts = written.map((part) => specText(part, ours, nameOf));
  if (kind === 'opaque' || texts.includes(undefined)) return undefined;
  const whole = (): string => (kind === 'array' ? `[${texts.join()}]` : `${ours(kind)}(${texts.join(', ')})`);
  const text = texts.length > 0 ? whole() : symbol && !isScalar(outline) ? nameOf(symbol) : kind;
  return text && nullable ? `${ours('nullable')}(${text})` : text;
}
