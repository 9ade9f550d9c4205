/** Reads arrays, Sets, Maps and records. The caller says how to read one element. */
import { entriesOf, isOfKind, kindOf } from '../model/kinds.js';
import { failure } from '../model/rule.js';
import type { Shape } from '../model/shape.js';
import { BrokenCollection, isBroken, Refusal } from '../validation/broken.js';
import type { Reading } from './reading.js';
import { mismatch, readNumber } from './scalars.js';

type ElementReader = (input: unknown) => unknown;

const REPEATS = failure('UniqueElements');
const NOT_AN_ARRAY = failure('Type', { expected: 'array' }, 'Type.array');

export function readList(
  shape: Shape,
  input: unknown,
  read: unknown[],
  reading: Reading,
  readElement: ElementReader,
): unknown {
  const sent = elementsSent(input, reading);
  if (!sent) return shape.kind === 'set' ? new Refusal(input, NOT_AN_ARRAY, true) : mismatch(shape, input);

  let isSound = !read.some(isBroken);
  while (read.length < sent.length && (isSound || !reading.isSpoiled)) {
    const element = counted(sent[read.length], reading, readElement);
    if (isBroken(element)) isSound = false;
    read.push(element);
  }
  if (!isSound) return new BrokenCollection(sent, read);
  if (shape.kind !== 'set') return read;
  // A Set would drop the repeats without a word.
  const set = new Set(read);
  return set.size === read.length ? set : new Refusal(input, REPEATS);
}

function elementsSent(input: unknown, { coerces }: Reading): readonly unknown[] | undefined {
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
  reading: Reading,
  readElement: ElementReader,
): unknown {
  const read = new Map<unknown, unknown>();
  let isSound = true;
  for (const [sentKey, sent] of entriesSent(input)) {
    const key = counted(sentKey, reading, (text) => readKey(shape, text));
    const element = counted(sent, reading, readElement);
    read.set(key, element);
    if (isBroken(key) || isBroken(element)) isSound = false;
    if (!isSound && reading.isSpoiled) break;
  }
  if (!isSound) return new BrokenCollection(input, read);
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
  return isBroken(number) || String(number) === String(sent) ? number : mismatch(key, sent);
}

/** Reads a value, and counts it as a flaw if it is broken and nothing in it has been counted. */
function counted(input: unknown, reading: Reading, read: ElementReader): unknown {
  const before = reading.flaws;
  const value = read(input);
  if (reading.flaws === before && isBroken(value)) reading.flaws++;
  return value;
}
