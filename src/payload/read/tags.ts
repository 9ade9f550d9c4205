/** Reads the tag by which a payload chooses a member of a union. */
import type { Properties } from '../../support/class.js';
import { memberOf, type Union } from '../../model/types/shape.js';
import type { ValueRead } from '../../plan/read-plan.js';
import { clashOfTag, valuesUnder } from './aliases.js';
import { isTickedBox, readBoolean, readNumber } from './scalars.js';

export function hasTag({ tagKey, tagAliases }: ValueRead, input: Properties): boolean {
  return Object.hasOwn(input, tagKey) || tagAliases.some((alias) => Object.hasOwn(input, alias));
}

/** A form sends only text, in which `on` may stand for the tag `true`. What names no member stays as sent. */
export function readTag(read: ValueRead, input: Properties): unknown {
  const { shape, coerces, tagKey, tagAliases } = read;
  const sent = tagAliases.length === 0 ? input[tagKey] : valuesUnder(input, [tagKey, ...tagAliases])[0];
  const namesMember = (tag: unknown): boolean => typeof memberOf(shape.union as Union, tag) === 'function';
  if (isTickedBox(read, sent) && namesMember(true)) return true;
  if (!coerces || typeof sent !== 'string' || namesMember(sent)) return sent;
  return [readNumber(shape, sent, true), readBoolean(shape, sent, true)].find(namesMember) ?? sent;
}

/** Whether a patch leaves an object with this tag the member that it is. */
export function keepsMember(read: ValueRead, present: unknown, patch: Properties): boolean {
  if (!hasTag(read, patch)) return true;
  const tag = readTag(read, patch);
  const member = memberOf(read.shape.union as Union, tag);
  if (typeof member !== 'function' || String(tag) !== String(present)) return false;
  return !clashOfTag(read.planOf(member), patch, read.tagKey);
}
