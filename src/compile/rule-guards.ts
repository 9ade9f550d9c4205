/**
 * For each meaning, an expression that is true only if it holds for `value`, which is of a kind
 * that its rule accepts. It may be false for a good value: the interpreter then decides.
 */
import { type Bound, type Meaning, type MeaningTable, translated } from '../rules/meanings.js';
import type { Rule } from '../rules/rule.js';
import type { Kind } from '../model/types/kinds.js';
import { sizeOf } from '../model/types/size.js';
import type { Code } from './code.js';

interface Subject {
  readonly value: string;
  readonly kind: Kind | undefined;
  readonly ref: Code['ref'];
}

const SURROGATE = /[\ud800-\udfff]/;
/** The characters that class-validator may count as less than one. */
const COMBINING = /[\ud800-\uffff]/;
const MOST_COMPARED = 8;

/** The rule's own test is called. */
const none = (): undefined => undefined;

const GUARDS: MeaningTable<string | undefined, Subject> = {
  present: () => 'true',
  absent: () => 'false',
  type: ({ type }, { value }) => (type === 'number' ? `Number.isFinite(${value})` : 'true'),
  instanceOf: none,
  nestable: (_, { value }) => `typeof ${value} === 'object'`,
  oneOf: among,
  notEmptyText: (_, { value }) => `${value} !== ''`,
  lowerBound: (bound, subject) => compared('>', bound, subject),
  upperBound: (bound, subject) => compared('<', bound, subject),
  integer: (_, { value, kind }) => (kind === 'bigint' ? 'true' : `Number.isSafeInteger(${value})`),
  multipleOf: none,
  digits: none,
  size: sized,
  // Text that starts with a visible ASCII character needs no trimming.
  notBlank: (_, { value }) =>
    `${value} !== '' && ((${value}.charCodeAt(0) - 33) >>> 0 < 94 || ${value}.trim() !== '')`,
  pattern: ({ pattern }, { value, ref }) => `${ref(pattern)}.test(${value})`,
  // A format's other spellings are slow to decide, which only the interpreter should do.
  format: ({ quickTest }, { value, ref }) => quickTest && `${ref(quickTest)}(${value})`,
  time: none,
  unique: none,
  includes: none,
  mediaType: none,
  other: ({ quickTest }, { value, ref }) => quickTest && `${ref(quickTest)}(${value})`,
};

function compared(operator: '>' | '<', bound: Bound, { value, ref }: Subject): string | undefined {
  if (typeof bound.value === 'string') return undefined;
  return `${value} ${operator}${bound.inclusive ? '=' : ''} ${ref(bound.value)}`;
}

/** Text of 3 to 9 code points surely has 5 to 9 code units, or 3 to 9 without a surrogate. */
function sized({ min, max, skipsSelectors }: Meaning<'size'>, { value, kind, ref }: Subject): string {
  const size = kind === 'string' || kind === 'array' ? `${value}.length` : `${ref(sizeOf)}(${value})`;
  const within = `${size} >= ${ref(min)} && ${size} <= ${ref(max)}`;
  if (kind !== 'string' || min <= 1) return within;
  const [widest, wide] = skipsSelectors ? [3, COMBINING] : [2, SURROGATE];
  return `${within} && (${size} > ${ref((min - 1) * widest)} || !${ref(wide)}.test(${value}))`;
}

function among({ values }: Meaning<'oneOf'>, { value, ref }: Subject): string | undefined {
  if (values.length === 0) return undefined;
  if (!Object.isFrozen(values)) return `${ref(values)}.indexOf(${value}) >= 0`;
  if (values.length > MOST_COMPARED) return `${ref(new Set(values))}.has(${value})`;
  return `(${values.map((choice) => `${value} === ${ref(choice)}`).join(' || ')})`;
}

/** For a pure rule. Under class-validator's `each`, the value is one element. */
export function ruleGuard(rule: Rule, kind: Kind | undefined, value: string, { ref }: Code): string {
  const { stock, meanings } = rule;
  const accepts = rule.accepts ?? stock?.builtIn?.accepts;
  if (accepts && (kind === undefined || !accepts.includes(kind))) return 'false';
  const isTrusted = stock?.builtIn?.isProven ?? true;
  const guards = isTrusted
    ? meanings?.map((meaning) => translated(GUARDS, meaning, { value, kind, ref }))
    : undefined;
  if (guards?.every((guard) => guard !== undefined)) return guards.join(' && ');
  return `${ref(stock?.testOne ?? rule.test)}(${value}) === true`;
}
