/** A `toJSON` or a promise may hand out instances, which `JSON.stringify` would then write whole. */
import { classOf } from '../../support/class.js';
import { hasPayloadProperties } from '../../model/payload-model.js';
import { elementsOf, isObject, kindOf } from '../../model/types/kinds.js';

export function jsonOf(object: object): unknown {
  return (object as { toJSON(): unknown }).toJSON();
}

export function hasToJson(object: object): boolean {
  return typeof (object as { toJSON?: unknown }).toJSON === 'function';
}

/** Whether an instance of a class with decorators is anywhere in what a `toJSON` has given. */
export function holdsDecorated(json: unknown): boolean {
  if (!isObject(json)) return false;
  const reached = new Set<unknown>([json]);
  for (const value of reached) {
    if (!isObject(value) || ArrayBuffer.isView(value)) continue;
    const isInstance = kindOf(value) === 'object';
    if (isInstance && hasPayloadProperties(classOf(value))) return true;
    const shown = value !== json && hasToJson(value) ? jsonOf(value) : value;
    const parts = shown !== value ? [shown] : isInstance ? Object.values(value) : elementsOf(value);
    for (const part of parts) reached.add(part);
  }
  return false;
}

/** An async transform leaves a promise, as under class-transformer. Nothing may ever await it. */
export function writtenLater(
  value: PromiseLike<unknown>,
  write: (result: unknown, above: object[]) => unknown,
): object {
  const written = value.then((result) => write(result, []));
  written.then(undefined, () => undefined);
  return written;
}
