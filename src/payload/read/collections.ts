/** Reads arrays, Sets, Maps and records. The caller says how to read one element. */
import { failure } from '../../rules/rule.js';
import { entriesOf, isOfKind, kindOf } from '../../model/types/kinds.js';
import type { Shape } from '../../model/types/shape.js';
import type { ValueRead } from '../../plan/read-plan.js';
import { InvalidCollection, InvalidValue, isInvalid } from '../../report/invalid.js';
import { withUsualKey } from './aliases.js';
import { indexedElements } from './forms.js';
import type { ReadContext } from './read-context.js';
import { mismatch, readNumber } from './scalars.js';

export type ValueReader = (read: ValueRead, input: unknown, context: ReadContext, depth: number) => unknown;

const REPEATS = failure('UniqueElements');
const NOT_AN_ARRAY = failure('Type', { expected: 'array' }, 'Type.array');

export function readList(
  list: ValueRead,
  input: unknown,
  done: unknown[],
  context: ReadContext,
  depth: number,
  readElement: ValueReader,
): unknown {
  const { shape, lone, elementKey } = list;
  const inner = context.deeper(depth);
  const sent = elementsSent(input, lone === 'wrap');
  if (isInvalid(sent)) return sent;
  if (!sent && lone === 'keep') return readElement(list.element as ValueRead, input, context, inner);
  if (!sent)
    return shape.kind === 'set' ? new InvalidValue(input, NOT_AN_ARRAY, true) : mismatch(shape, input);

  const element = list.allowsRows && areRows(sent) ? list : (list.element as ValueRead);
  let isSound = !done.some(isInvalid);
  while (done.length < sent.length && (isSound || !context.isOverLimit)) {
    const before = context.invalidCount;
    const next = sent[done.length];
    const spelt = elementKey === undefined ? next : withUsualKey(element, elementKey, next);
    const value = spelt !== next && isInvalid(spelt) ? spelt : readElement(element, spelt, context, inner);
    if (countIfInvalid(value, before, context)) isSound = false;
    done.push(value);
  }
  if (!isSound) return new InvalidCollection(sent, done);
  if (shape.kind !== 'set') return done;
  // A Set would drop the repeats without a word.
  const set = new Set(done);
  return set.size === done.length ? set : new InvalidValue(input, REPEATS);
}

function elementsSent(input: unknown, wraps: boolean): readonly unknown[] | InvalidValue | undefined {
  if (Array.isArray(input)) return input as unknown[];
  if (kindOf(input) === 'set') return [...(input as Set<unknown>)];
  return wraps && kindOf(input) ? (indexedElements(input) ?? [input]) : undefined;
}

/** `[[]]` holds nothing to check, and would pass for a list of any class. */
function areRows(sent: readonly unknown[]): boolean {
  return sent.every(Array.isArray) && sent.some((row) => row.length > 0);
}

export function readKeyed(
  { shape, element }: ValueRead,
  input: unknown,
  context: ReadContext,
  depth: number,
  readElement: ValueReader,
): unknown {
  if (!isOfKind(input, ['record', 'map'])) return mismatch(shape, input);
  const inner = context.deeper(depth);
  const read = new Map<unknown, unknown>();
  let isSound = true;
  for (const [sentKey, sent] of entriesSent(input as object)) {
    const key = readKey(shape, sentKey);
    if (countIfInvalid(key, context.invalidCount, context)) isSound = false;
    const before = context.invalidCount;
    const value = readElement(element as ValueRead, sent, context, inner);
    if (countIfInvalid(value, before, context)) isSound = false;
    read.set(key, value);
    if (!isSound && context.isOverLimit) break;
  }
  if (!isSound) return new InvalidCollection(input, read);
  return shape.kind === 'map' ? read : Object.fromEntries(read);
}

/** `Object.entries` would make a pair for each of a million keys before the first is looked at. */
function* entriesSent(input: object): Iterable<readonly [unknown, unknown]> {
  if (kindOf(input) === 'map') yield* entriesOf(input);
  else for (const key of Object.keys(input)) yield [key, Reflect.get(input, key)];
}

export function readKey({ kind, key }: Shape, sent: unknown): unknown {
  if (kind !== 'map' || key?.kind !== 'number') return sent;
  const number = readNumber(key, sent, true);
  // Only the plain spelling, or '1' and '01' would become one key.
  return isInvalid(number) || String(number) === String(sent) ? number : mismatch(key, sent);
}

/** Counts an invalid value, unless something in it has been counted. */
function countIfInvalid(value: unknown, before: number, context: ReadContext): boolean {
  if (!isInvalid(value)) return false;
  if (context.invalidCount === before) context.invalidCount++;
  return true;
}
