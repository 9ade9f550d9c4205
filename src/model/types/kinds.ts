/** What a value is at run time. A `record` is a plain object, an `object` a class instance. */
export type Kind =
  'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'array' | 'set' | 'map' | 'record' | 'object';

export const PRIMITIVES: readonly Kind[] = ['string', 'number', 'bigint', 'boolean'];
export const COLLECTIONS: readonly Kind[] = ['array', 'set', 'map', 'record'];

export function isMissing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as PromiseLike<unknown>).then === 'function';
}

export function isCollection(kind: Kind | undefined): boolean {
  return kind === 'array' || kind === 'set' || kind === 'map' || kind === 'record';
}

/** Missing values, functions, symbols and invalid dates have no kind. */
export function kindOf(value: unknown): Kind | undefined {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'number') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint') return 'bigint';
  if (Array.isArray(value)) return 'array';
  return isObject(value) ? kindOfObject(value) : undefined;
}

// Avoids `instanceof`, which fails for values from another realm, such as a test sandbox.
function kindOfObject(value: object): Kind | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype)) {
    return 'record';
  }
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object Object]') return 'object';
  if (tag === '[object Date]') return Number.isNaN(+value) ? undefined : 'date';
  if (tag === '[object Set]') return 'set';
  return tag === '[object Map]' ? 'map' : 'object';
}

export function isOfKind(value: unknown, kinds: readonly Kind[] | undefined): boolean {
  return kinds === undefined || kinds.includes(kindOf(value) as Kind);
}

/** A collection's elements with their index or key; nothing for any other value. */
export function entriesOf(value: unknown): Iterable<readonly [unknown, unknown]> {
  switch (kindOf(value)) {
    case 'array':
    case 'map':
      return (value as unknown[]).entries();
    case 'set':
      return [...(value as Set<unknown>)].entries();
    case 'record':
      return Object.entries(value as object);
    default:
      return [];
  }
}

export function elementsOf(value: unknown): unknown[] {
  return Array.isArray(value)
    ? [...(value as unknown[])]
    : Array.from(entriesOf(value), ([, element]) => element);
}

/** The reverse of `entriesOf`. */
export function collectionOf(kind: Kind, entries: (readonly [unknown, unknown])[]): object {
  if (kind === 'map') return new Map(entries);
  if (kind === 'record') return Object.fromEntries(entries as [string, unknown][]);
  const elements = entries.map(([, element]) => element);
  return kind === 'set' ? new Set(elements) : elements;
}

export function isAsyncFunction(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object AsyncFunction]';
}
