/** Reads arrays, Sets, Maps and records. The caller says how to read one element. */
import { failure } from '../../model/rules/rule.js';
import { entriesOf, isOfKind, kindOf } from '../../model/types/kinds.js';
import type { Shape } from '../../model/types/shape.js';
import { InvalidCollection, InvalidValue, isInvalid } from '../../report/invalid.js';
import type { ReadContext } from './read-context.js';
import { mismatch, readNumber } from './scalars.js';

type ElementReader = (input: unknown) => unknown;

const REPEATS = failure('UniqueElements');
const NOT_AN_ARRAY = failure('Type', { expected: 'array' }, 'Type.array');

export function readList(
  shape: Shape,
  input: unknown,
  read: unknown[],
  context: ReadContext,
  readElement: ElementReader,
): unknown {
  const sent = elementsSent(input, context);
  if (!sent)
    return shape.kind === 'set' ? new InvalidValue(input, NOT_AN_ARRAY, true) : mismatch(shape, input);

  let isSound = !read.some(isInvalid);
  while (read.length < sent.length && (isSound || !context.isOverLimit)) {
    const element = counted(sent[read.length], context, readElement);
    if (isInvalid(element)) isSound = false;
    read.push(element);
  }
  if (!isSound) return new InvalidCollection(sent, read);
  if (shape.kind !== 'set') return read;
  // A Set would drop the repeats without a word.
  const set = new Set(read);
  return set.size === read.length ? set : new InvalidValue(input, REPEATS);
}

function elementsSent(input: unknown, { coerces }: ReadContext): readonly unknown[] | undefined {
  if (Array.isArray(input)) return input as unknown[];
  if (kindOf(input) === 'set') return [...(input as Set<unknown>)];
  return coerces && kindOf(input) ? [input] : undefined;
}

export function isKeyed(input: unknown): input is object {
  return isOfKind(input, ['record', 'map']);
}

export function readKeyed(
  shape: Shape,
  input: object,
  context: ReadContext,
  readElement: ElementReader,
): unknown {
  const read = new Map<unknown, unknown>();
  let isSound = true;
  for (const [sentKey, sent] of entriesSent(input)) {
    const key = counted(sentKey, context, (text) => readKey(shape, text));
    const element = counted(sent, context, readElement);
    read.set(key, element);
    if (isInvalid(key) || isInvalid(element)) isSound = false;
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

function readKey({ kind, key }: Shape, sent: unknown): unknown {
  if (kind !== 'map' || key?.kind !== 'number') return sent;
  const number = readNumber(key, sent, true);
  // Only the plain spelling, or '1' and '01' would become one key.
  return isInvalid(number) || String(number) === String(sent) ? number : mismatch(key, sent);
}

/** Reads a value, and counts it as a flaw if it is broken and nothing in it has been counted. */
function counted(input: unknown, context: ReadContext, read: ElementReader): unknown {
  const before = context.invalidCount;
  const value = read(input);
  if (context.invalidCount === before && isInvalid(value)) context.invalidCount++;
  return value;
}
