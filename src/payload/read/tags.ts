/** Reads the tag by which a payload chooses a member of a union. */
import type { Properties } from '../../model/class.js';
import { memberOf, type Union } from '../../model/types/shape.js';
import type { ValueRead } from '../../plan/read-plan.js';
import { readBoolean, readNumber } from './scalars.js';

/** A form sends only text, in which `on` may stand for the tag `true`. What names no member stays as sent. */
export function readTag({ shape, coerces }: ValueRead, sent: unknown): unknown {
  if (!coerces || typeof sent !== 'string') return sent;
  const readings = [sent, readNumber(shape, sent, true), readBoolean(shape, sent, true)];
  return readings.find((tag) => typeof memberOf(shape.union as Union, tag) === 'function') ?? sent;
}

/** Whether a patch leaves an object with this tag the member that it is. */
export function keepsMember(read: ValueRead, present: unknown, patch: Properties): boolean {
  if (!Object.hasOwn(patch, read.tagKey)) return true;
  const tag = readTag(read, patch[read.tagKey]);
  return typeof memberOf(read.shape.union as Union, tag) === 'function' && String(tag) === String(present);
}
