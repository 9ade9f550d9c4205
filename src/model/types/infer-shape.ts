import type { Class } from '../../support/class.js';
import { type Declaration, inside, isConditional, ofElements, onValue } from '../../rules/declaration.js';
import { builtInShape } from './defined-shape.js';
import { demandedKinds, ifFitting, type Kinds, narrow, needingCalendarDate } from './demands.js';
import { isCollection, type Kind } from './kinds.js';
import type { Adapting } from './one-or-many.js';
import { shapeOfSpec } from './shape-of-spec.js';
import { kindOfType, listOf, LISTS, type Shape, shared } from './shape.js';

export interface Evidence {
  readonly declarations: readonly Declaration[];
  /** The type that the compiler emitted. `Object` stands for a union or an interface. */
  readonly emitted?: Class | undefined;
  /** What is known from elsewhere, such as the type of the enclosing collection. */
  readonly given?: Shape | undefined;
}

type Fail = (problem: string) => never;

/** What class-validator's `each` suggests. */
const EACH: Kinds = [...LISTS];

/** What is known of a value's kind. Our constraints make demands, and a clue gives way where it conflicts. */
interface Signs {
  readonly demands: Kinds[];
  /** From class-validator's rules, and last from the emitted type. */
  readonly clues: Kinds[];
  readonly emitted: Kind | undefined;
}

/**
 * Works out a value's type. In order of authority: `@Typed` or `@Valid`, our constraints,
 * class-validator's, and the emitted type.
 *
 * ```
 * @Size(1, 9) tags: string[]      text or a collection, and an array    → an array
 * @Min(0) size                    a number or a bigint                  → a number, as people mean
 * @Type(() => Tag) @IsArray()     a Tag, and an array                   → an array of Tag
 * @Email() age: number            text, and a number                    → an error
 * ```
 */
export function inferShape(evidence: Evidence, fail: Fail): Shape {
  const { declarations } = evidence;
  const emitted = kindOfType(evidence.emitted);
  const clues = [...stockHints(evidence), ...(emitted ? [[emitted]] : [])];
  const signs: Signs = { demands: demandedKinds(declarations), clues, emitted };
  const declared = declaredShape(evidence, fail);
  const clash = (): never => fail(clashProblem(declarations, declared, signs));
  if (declared.composite) return compositeShape(declared, declarations, fail, clash);

  const base = asListIfNeeded(declared, [...signs.demands, ...clues]);
  const accepts = acceptedKinds(base, signs) ?? (signs.demands.length > 0 ? clash() : undefined);
  const kind = base.kind && accepts?.includes(base.kind) ? base.kind : usualKind(accepts, signs.demands);
  const isEmittedClass = isClass(evidence.emitted) && !kind && !base.open && narrow(accepts, ['object']);
  if (isEmittedClass) return uniform(shapeOfSpec(evidence.emitted, clash));
  if (kind === 'object' || !accepts?.some(isCollection)) return uniform({ ...base, accepts, kind });

  const orSingle = mayBeSingle(declared, declarations, signs);
  const element = base.element ?? { open: base.open };
  return uniform({
    ...base,
    accepts: orSingle ? undefined : accepts,
    orSingle,
    kind,
    element: inferShape({ declarations: ofElements(declarations), given: element }, fail),
    key: inferShape({ declarations: inside(declarations, 'keys'), given: base.key }, fail),
  });
}

/** Nothing if the demands cannot be met, or if there is no sign at all. */
function acceptedKinds(base: Shape, { demands, clues, emitted }: Signs): Kinds | undefined {
  let accepts = base.accepts;
  for (const demand of demands) {
    accepts = narrow(accepts, demand);
    if (!accepts) return undefined;
  }
  if (emitted && demands.length > 0 && !narrow(accepts, [emitted])) return undefined;
  for (const clue of clues) accepts = narrow(accepts, clue) ?? accepts;
  return accepts;
}

/** Only `each` suggests a list, and class-validator applies such a rule to a lone value too. */
function mayBeSingle(
  declared: Shape,
  declarations: readonly Declaration[],
  { demands, clues }: Signs,
): boolean {
  return (
    clues.includes(EACH) &&
    !isCollection(declared.kind) &&
    !declarations.some(({ cascade }) => cascade) &&
    [...demands, ...clues].every((kinds) => kinds === EACH || !kinds.every(isCollection))
  );
}

function clashProblem(
  declarations: readonly Declaration[],
  declared: Shape,
  { demands, emitted }: Signs,
): string {
  const isText = [declared.accepts, [emitted], ...demands].some(
    (kinds) => kinds?.length === 1 && kinds[0] === 'string',
  );
  const dated = isText && needingCalendarDate(declarations);
  const advice = dated
    ? `@${dated} takes text only beside @CalendarDate(). Add that, or make it a Date`
    : 'Fix either';
  return `no value fits both its type and its constraints. ${advice}.`;
}

function compositeShape(
  declared: Shape,
  declarations: readonly Declaration[],
  fail: Fail,
  clash: () => never,
): Shape {
  const stated = declared.composite as Adapting;
  const composite = stated.adaptedTo?.(declarations) ?? stated;
  const shape = uniform({ ...declared, composite });
  // A rule that fits no part would never run.
  if (declarations.some((each) => each.rule && !ifFitting(each, shape))) clash();
  composite.parts.forEach((given, index) => {
    const inner = shared(composite, declarations, index).filter(({ within }) => within.length > 0);
    inferShape({ declarations: inner, given }, fail);
  });
  return shape;
}

/** Every shape gets the same layout, which keeps the code that reads shapes quick. */
function uniform(shape: Shape): Shape {
  const { accepts, kind, open, nullable, orSingle, element, key, type, union, composite, message } = shape;
  return { accepts, kind, open, nullable, orSingle, element, key, type, union, composite, message };
}

function isClass(emitted: Class | undefined): boolean {
  return emitted !== undefined && emitted !== Object && !kindOfType(emitted);
}

function declaredShape({ declarations, given, emitted }: Evidence, fail: Fail): Shape {
  const typed = onValue(declarations).findLast(({ type }) => type);
  if (!typed) return given ?? builtInShape(emitted) ?? {};
  const shape = shapeOfSpec(typed.type?.(), () =>
    fail('its type must be a class, [Class] or the like. If it is undefined, check the imports.'),
  );
  return { ...shape, message: typed.typeMessage ?? shape.message };
}

/** `@Type(() => Item)` on a collection names the type of its elements. */
function asListIfNeeded(shape: Shape, clues: Kinds[]): Shape {
  const { kind } = shape;
  if (!kind || isCollection(kind)) return shape;
  return clues.some((clue) => !clue.includes(kind) && narrow(clue, LISTS)) ? listOf(shape) : shape;
}

/** class-validator's rules only suggest a type: a conflict among them is no mistake of ours. */
function stockHints({ declarations, emitted = Object }: Evidence): Kinds[] {
  const isVague = emitted === Object;
  if (isVague && isConditional(declarations)) return [];
  return declarations.flatMap(({ rule, cascade }) => {
    const stock = (rule ?? cascade?.entry)?.stock;
    if (stock?.each) return isVague ? [EACH] : [];
    return stock?.builtIn?.accepts ? [stock.builtIn.accepts] : [];
  });
}

/** Where several kinds would do, the one that people mean, if there is one. */
function usualKind(accepts: Kinds | undefined, demands: Kinds[]): Kind | undefined {
  if (!accepts || accepts.length === 1) return accepts?.[0];
  if (accepts.every((kind) => kind === 'number' || kind === 'bigint')) {
    return demands.some(([first]) => first === 'bigint') ? 'bigint' : 'number';
  }
  return accepts.every(isCollection) && accepts.includes('array') ? 'array' : undefined;
}
