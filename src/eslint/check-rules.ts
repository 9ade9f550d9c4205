/** Finds a rule of class-validator's that does not suit a property's type. No added decorator mends that. */
import type { Finding, Subject } from './finding.js';
import { type Mark, named } from './marks.js';
import { elementOf, holds, kindOfChoice, type Outline, outlineOf } from './outline.js';
import { choicesIn, kindStatedBy, listsChoices, statedBy, statesType } from './stated.js';

type Kinds = readonly Outline['kind'][];

/** The rules that state no type, but refuse all others. */
const ADMITTED: readonly (readonly [Kinds, (mark: Mark) => boolean])[] = [
  [
    ['array', 'tupleOf'],
    named('IsArray ArrayNotEmpty ArrayMinSize ArrayMaxSize ArrayUnique ArrayContains ArrayNotContains'),
  ],
  [['String', 'Number'], named('IsLatitude IsLongitude')],
  [['Date'], named('MinDate MaxDate')],
  [['recordOf', 'class', 'classes'], named('IsNotEmptyObject')],
];

const hasEach = ({ options }: Mark): boolean => options.includes('each');

export function checkRules({ checker, type, marks }: Subject): Finding | undefined {
  const whole = outlineOf(checker, type);
  const stated = statedBy(checker, marks, false);
  // A type from `defineType` may be sent as anything.
  if (stated && marks.some(statesType) && holds(stated, 'opaque')) return undefined;
  const kindsOf = (mark: Mark): Kinds | undefined => {
    if (listsChoices(mark))
      return choicesIn(checker, mark)?.map(kindOfChoice) ?? ['String', 'Number', 'Boolean', 'BigInt'];
    const kind = kindStatedBy(mark);
    return kind ? [kind] : ADMITTED.find(([, test]) => test(mark))?.[0];
  };
  const rules = marks.filter((mark) => mark.from === 'validator' && mark.depth === Number(hasEach(mark)));
  const about = ({ name }: Mark): Record<string, string> => ({
    rule: name,
    type: checker.typeToString(checker.getNonNullableType(type)),
  });

  for (const rule of rules) {
    const kinds = kindsOf(rule);
    if (!kinds || mayPass(kinds, whole, hasEach(rule))) continue;
    const element = elementOf(whole);
    // JSON text for a list means the list, not its elements.
    const meansElements = element && mayPass(kinds, element, true) && rule.name !== 'IsJSON';
    if (meansElements && whole.kind === 'recordOf') return { messageId: 'eachOnRecord', data: about(rule) };
    const lacksEach = meansElements && !hasEach(rule) && mayPass(kinds, whole, true);
    return { messageId: lacksEach ? 'notEach' : 'refusesAll', data: about(rule) };
  }

  // Stating the type would not help: beside `each`, it is taken for that of the elements.
  const isLone = !whole.parts && whole.kind !== 'opaque' && whole.kind !== 'Object';
  const isSettled = rules.some((rule) => !hasEach(rule) && kindStatedBy(rule));
  const stray = isLone && !isSettled && rules.find((rule) => hasEach(rule) && rule.name !== 'IsOptional');
  return stray ? { messageId: 'strayEach', data: about(stray) } : undefined;
}

/**
 * Whether a rule for these kinds may let a value of the type through. `each` enters one level, and no record.
 *
 * ```
 * text, each     string[]                  yes
 * text, each     Record<string, string>    no
 * array          Set<string>               no
 * ```
 */
function mayPass(kinds: Kinds, outline: Outline, isEach: boolean): boolean {
  const { kind, parts = [] } = outline;
  if (kind === 'anyOf') return parts.some((part) => mayPass(kinds, part, isEach));
  if (isEach && kind === 'tupleOf') return parts.every((part) => mayPass(kinds, part, false));
  const element = isEach && kind !== 'recordOf' && elementOf(outline);
  if (element) return element.kind !== 'URL' && mayPass(kinds, element, false);
  // `parse` has a lone URL judged as text.
  return kind === 'opaque' || kind === 'Object' || kinds.includes(kind === 'URL' ? 'String' : kind);
}
