import type { Properties } from '../../support/class.js';
import { failure } from '../../rules/rule.js';
import { isObject, kindOf } from '../../model/types/kinds.js';
import type { ReadPlan } from '../../plan/read-plan.js';
import { InvalidValue } from '../../report/invalid.js';
import { tooDeep } from './too-deep.js';

/** Turns the flat keys of a form or a query string into the nesting that they spell. */

type Form = Iterable<readonly [string, unknown]>;

const STEP = /\[([^[\]]*)\]|\.([^.[\]]+)/y;
const INDEX = /^(?:0|[1-9]\d*)$/;
/** Rows that were removed from a form leave gaps. Beyond this index, a list may have none. */
const LONGEST_WITH_GAPS = 1000;

const BAD_KEY = failure('Form', {}, 'Form.key');
const HUGE_INDEX = failure('Limit', { limit: 'index', max: LONGEST_WITH_GAPS - 1 }, 'Limit.index');

export function isForm(input: unknown): input is Form {
  const tag = (input as Record<symbol, unknown> | null | undefined)?.[Symbol.toStringTag];
  return tag === 'URLSearchParams' || tag === 'FormData';
}

class Query implements Form {
  readonly [Symbol.toStringTag] = 'URLSearchParams';

  constructor(private readonly fields: object) {}

  *[Symbol.iterator](): Iterator<readonly [string, unknown]> {
    for (const [key, value] of Object.entries(this.fields))
      for (const each of [value].flat()) yield [key, each];
  }
}

/** A parsed query string or form as it is, or as a form if its parser has left keys such as `tags[]` in it. */
export function asFormIfNested(query: unknown): unknown {
  const isLeft = isObject(query) && Object.keys(query).some(isNested);
  return isLeft && kindOf(query) === 'record' ? new Query(query) : query;
}

function isNested(key: string): boolean {
  return key.includes('[') || key.includes('.');
}

/**
 * A key that is repeated, or ends in `[]`, makes a list. One that starts with a property's key
 * goes into that property. No object that is made here has a prototype.
 *
 * @param plans Those of the classes that the form may be read as.
 */
export function fieldsOfForm(
  form: Form,
  plans: readonly ReadPlan[],
  deepest: number,
): Properties | InvalidValue {
  const isKnown = (key: string): boolean => plans.some(({ knownKeys }) => knownKeys.has(key));
  const root = Object.create(null) as Properties;
  const made = new Set<unknown>();
  for (const [name, value] of form) {
    if (isEmptyFile(value)) continue;
    const key = name.replace(/\[]$/, '');
    const head = /^[^.[]*/.exec(key)?.[0] ?? '';
    const steps = isKnown(head) && !isKnown(key) ? stepsIn(key, head, deepest) : [key];
    if (steps && steps.length > deepest) return tooDeep(deepest);
    const last = steps?.pop() ?? '';
    const holder = steps?.reduce<Properties | undefined>(
      (outer, step) => outer && enter(outer, step, made),
      root,
    );
    if (!holder || made.has(holder[last])) return new InvalidValue(value, BAD_KEY, false, name);
    const earlier = holder[last];
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) holder[last] = [earlier, value];
    else holder[last] = key === name ? value : [value];
  }
  return root;
}

/** Nothing if the key is misspelt. It stops reading once there are too many. */
function stepsIn(key: string, head: string, deepest: number): string[] | undefined {
  const steps = [head];
  STEP.lastIndex = head.length;
  while (STEP.lastIndex < key.length && steps.length <= deepest) {
    const [, bracketed, dotted = bracketed] = STEP.exec(key) ?? [];
    if (!dotted) return undefined;
    steps.push(dotted);
  }
  return steps;
}

/** Nothing if another key has put a value there. */
function enter(outer: Properties, step: string, made: Set<unknown>): Properties | undefined {
  if (outer[step] === undefined) made.add((outer[step] = Object.create(null) as Properties));
  return made.has(outer[step]) ? (outer[step] as Properties) : undefined;
}

/** The list that `items[0]`, `items[1]`… spell, with its gaps closed; nothing for any other input. */
export function indexedElements(input: unknown): unknown[] | InvalidValue | undefined {
  const keys = kindOf(input) === 'record' ? Object.keys(input as object) : [];
  if (keys.length === 0 || !keys.every((key) => INDEX.test(key))) return undefined;
  const isHuge = (key: string): boolean => Number(key) >= Math.max(keys.length, LONGEST_WITH_GAPS);
  // An object lists such keys in ascending order.
  return keys.some(isHuge) ? new InvalidValue(input, HUGE_INDEX) : Object.values(input as Properties);
}

/** What a browser sends for a file input that was left alone. */
export function isEmptyFile(input: unknown): boolean {
  return input instanceof Blob && input.size === 0 && (input as File).name === '';
}
