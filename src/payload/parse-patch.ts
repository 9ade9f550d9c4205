import type { Class, DataKey, Properties } from '../model/class.js';
import { ABSENT, Draft, isBroken } from '../validation/broken.js';
import { verdictOn, violationsOfMade } from '../validation/conclude.js';
import { draftOf } from '../validation/construct.js';
import { childrenIn, linkChildren } from '../validation/inverse.js';
import { settingsOf } from '../validation/options.js';
import { whenReady, type Eventually } from '../validation/passes.js';
import { valueOrThrow } from '../validation/violation-error.js';
import type { Result } from '../validation/violation.js';
import { Walk, type Call } from '../validation/walk.js';
import { readerFor, type ClassReader } from './class-reader.js';
import { AWAITING, payloadCall, unwrapped } from './read-root.js';
import { isObjectLike, readField, withStrangers } from './read.js';
import { Reading, type ParseOptions } from './reading.js';
import { mismatch } from './scalars.js';
import { depthRefusal } from './too-deep.js';
import { strangersIn } from './unknown-keys.js';
import { verifyFields } from './verify.js';

/** Some of a class's properties, as a plain object. */
export type Patch<T> = Partial<Pick<T, DataKey<T>>>;

const SYNC = payloadCall('Use parsePatchAsync()');

/**
 * Reads just the keys that were sent, and checks each. No default is added, and neither the
 * constructor nor a `@Check` runs, so validate the entity once the patch is applied.
 *
 * @example
 * ```ts
 * assertValid(Object.assign(customer, parsePatch(Customer, request.body)));
 * ```
 */
export function parsePatch<T extends object>(
  type: Class<T>,
  input: unknown,
  options?: ParseOptions,
): Patch<T> {
  return valueOrThrow(readPatch(type, input, options, SYNC) as Result<Patch<T>>, type);
}

/**
 * {@link parsePatch} for a class that has async constraints.
 *
 * @example
 * ```ts
 * const patch = await parsePatchAsync(Account, request.body, { context: { users } });
 * ```
 */
export async function parsePatchAsync<T extends object>(
  type: Class<T>,
  input: unknown,
  options?: ParseOptions,
): Promise<Patch<T>> {
  return valueOrThrow(await readPatch(type, input, options, AWAITING), type);
}

export function readPatch<T extends object>(
  type: Class<T>,
  input: unknown,
  options: ParseOptions | undefined,
  call: Call,
): Eventually<Result<Patch<T>>> {
  const reader = readerFor(type, undefined);
  verifyFields(reader);
  const reading = new Reading(settingsOf(options), options);
  let made: object;
  try {
    made = draftOfPatch(reader, unwrapped(input, reading, options), reading);
  } catch (error) {
    made = depthRefusal(error, reading);
  }
  return whenReady(violationsOfMade(made, new Walk(reading.settings, call)), (violations) => {
    const isValid = violations.length === 0 && made instanceof Draft;
    return verdictOn(isValid ? released(made as Draft, reader) : made, violations, reading);
  });
}

function draftOfPatch(reader: ClassReader, input: unknown, reading: Reading): object {
  if (isBroken(input)) return input;
  if (!isObjectLike(input)) return mismatch({ kind: 'object' }, input);
  const values = reader.fields.map((field) => {
    const value = Object.hasOwn(input, field.key) ? readField(field, input, reading, 1) : undefined;
    return value === undefined ? ABSENT : value;
  });
  const draft = draftOf(reader.model, reader.names, values, 'partial');
  for (const property of reader.blueprint.owning) linkChildren(draft, property);
  return withStrangers(draft, reader, reading.rejects ? strangersIn(input, reader, reading) : []);
}

/** The patch itself. Its children pointed back at the draft while they were checked. */
function released({ values }: Draft, { blueprint }: ClassReader): object {
  for (const { name, inverse = '' } of blueprint.owning) {
    for (const child of childrenIn(values.get(name))) (child as Properties)[inverse] = undefined;
  }
  return Object.fromEntries(values);
}
