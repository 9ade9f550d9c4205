/** Holds `undefined` and `null` in a property's type against what `parse` lets through. */
import ts from 'typescript';
import type { Change, Finding, Subject } from './finding.js';
import { mustBeEmpty, type Mark, named } from './marks.js';
import { hasRoomFor } from './outline.js';

const { TypeFlags } = ts;

const onlyDemands = named('Required NotNull IsDefined');
const demands = named('Required NotNull NotEmpty NotBlank IsDefined IsNotEmpty');
const ignoresMissing = named('IsOptional Allow NotEquals IsNotIn IsEmpty');
const isIsOptional = named('IsOptional');
const allows = named('Optional Nullable');

/** Whether an absent value passes, and `null`. Nothing where there is no telling. */
type Passing = readonly [absent: boolean | undefined, isNull: boolean | undefined];

export function checkPresence(subject: Subject): Finding | undefined {
  const { type, options, marks, fallback } = subject;
  const isVague = hasRoomFor(type, TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable);
  if (!(options.strictNullChecks ?? isStrictByDefault(options)) || fallback === 'computed') return undefined;
  if (isVague || marks.some((mark) => mark.options.includes('groups'))) return undefined;

  const room = [hasRoomFor(type, TypeFlags.Undefined), hasRoomFor(type, TypeFlags.Null)];
  const [absent, isNull] = passing(subject);
  const passes = [fallback === 'default' ? undefined : absent, isNull];
  const wrong = (verdict: boolean): string =>
    ['absent', 'null']
      .filter((_, index) => passes[index] === verdict && room[index] !== verdict)
      .join(' or ');
  const [accepted, refused] = [wrong(true), wrong(false)];
  if (!accepted && !refused) return undefined;
  const finding: Finding = accepted
    ? { messageId: 'acceptsMissing', data: { missing: accepted } }
    : { messageId: 'refusesMissing', data: { missing: refused } };
  return { ...finding, ...remedy(subject, refused !== '') };
}

/** `@IsEmpty() role = 'member'` does not guard its default: null is empty, and replaces it. */
export function checkOverwritten(subject: Subject): Finding | undefined {
  const { node, fallback, marks } = subject;
  const rule = marks.find(mustBeEmpty);
  if (!rule || fallback !== 'default' || node.initializer?.getText() === 'null') return undefined;
  return passing(subject)[1] ? { messageId: 'overwritten', data: { rule: rule.name } } : undefined;
}

function isStrictByDefault({ strict }: ts.CompilerOptions): boolean {
  return strict ?? Number.parseInt(ts.version) >= 6;
}

const isDemand = (mark: Mark): boolean =>
  mark.depth === 0 && demands(mark) && !mark.options.includes('ifPresent');

const isStockRule = (mark: Mark): boolean => mark.from === 'validator' && !ignoresMissing(mark);

/** A subclass that demands a value, or says how it may be missing, overrules its parent. */
function latestOf({ levels }: Subject): Mark[] {
  const last = levels.findLastIndex((level) => level.some((mark) => isDemand(mark) || allows(mark)));
  return levels.slice(Math.max(0, last)).flat();
}

function passing(subject: Subject): Passing {
  const { marks, isStrict } = subject;
  const latest = latestOf(subject);
  if (latest.some(isIsOptional)) return [true, true];
  const [isOptional, isNullable] = [latest.some(named('Optional')), latest.some(named('Nullable'))];
  const refusesNull = marks.some((mark) => mark.depth === 0 && mark.options.includes('ifPresent'));
  if (isOptional || isNullable) return [isOptional, isNullable && !refusesNull];
  if (isStrict || marks.some(isDemand)) return [false, false];

  const stock = marks.filter(isStockRule);
  const rules = stock.filter((mark) => !named('ValidateNested')(mark));
  const mayPass = (mark: Mark): boolean =>
    mark.args.some((arg) => /\b(null|undefined)\b/.test(arg.getText()));
  if (rules.some((mark) => !mayPass(mark))) return [false, false];
  const rest = isStrict === undefined || rules.length > 0 ? undefined : true;
  // `@ValidateNested` refuses null, unless `@Valid` takes its place.
  const isNested = stock.length > rules.length && !marks.some(named('Valid'));
  return [rest, refusesNull || isNested ? false : rest];
}

/** The decorators that say what the type does. */
export function presenceFor({ type, isStrict }: Subject): string[] {
  const names = [
    ...(hasRoomFor(type, TypeFlags.Undefined) ? ['Optional'] : []),
    ...(hasRoomFor(type, TypeFlags.Null) ? ['Nullable'] : []),
  ];
  return names.length > 0 || isStrict ? names : ['NotNull'];
}

function remedy(subject: Subject, loosens: boolean): Partial<Finding> {
  const { marks, levels } = subject;
  const latest = latestOf(subject);
  const wanted = presenceFor({ ...subject, isStrict: false });
  const lacking = wanted.filter((name) => name === 'NotNull' || !levels.at(-1)?.some(named(name)));
  const change: Change = { write: (names) => lacking.map((name) => `${names.ours(name)}()`) };
  const contradicts = (mark: Mark): boolean =>
    (allows(mark) && latest.includes(mark) && !wanted.includes(mark.name)) ||
    (loosens && mark.depth === 0 && onlyDemands(mark));
  if (lacking.length === 0 || marks.some(contradicts)) return {};
  if (latest.some(isIsOptional)) {
    const replaces = levels.at(-1)?.find(isIsOptional);
    return replaces ? { suggestions: [{ ...change, replaces, messageId: 'replace' }] } : {};
  }
  // A decorator asks for a value, so it may be the type that is wrong.
  return loosens && marks.some((mark) => isDemand(mark) || isStockRule(mark))
    ? { suggestions: [{ ...change, messageId: 'add' }] }
    : { fix: change };
}
