/** Reads the types that the compiler emits beside a decorator. */
import type { Class } from '../support/class.js';

const recorded = new WeakMap<object, Map<string, unknown>>();

// The compiler's output calls this if it exists. A bundle that only builds and validates needs no
// more of reflect-metadata, which takes its place wherever it is loaded.
(Reflect as { metadata?: unknown }).metadata ??=
  (key: string, value: unknown) => (target: object, member?: string) => {
    recorded.set(target, (recorded.get(target) ?? new Map<string, unknown>()).set(`${key} ${member}`, value));
  };

function emitted(key: string, target: object | null, member?: string): unknown {
  if (!target) return undefined;
  return (
    (Reflect as Partial<typeof Reflect>).getOwnMetadata?.(key, target, member as string) ??
    recorded.get(target)?.get(`${key} ${member}`) ??
    emitted(key, Object.getPrototypeOf(target) as object | null, member)
  );
}

// swc emits an imported enum as the enum's own object.
function asClass(type: unknown): Class | undefined {
  return typeof type === 'function' ? type : undefined;
}

/** As it was emitted, which need not be a class. */
export function emittedAsIs(type: Class, property: string): unknown {
  return emitted('design:type', type.prototype, property);
}

export function emittedType(type: Class, property: string): Class | undefined {
  return asClass(emittedAsIs(type, property));
}

/** `target` is a class and no method for a constructor, else the object that has the method. */
export function emittedParameterType(target: object, index: number, method?: string): Class | undefined {
  return asClass((emitted('design:paramtypes', target, method) as unknown[] | undefined)?.[index]);
}

export function emittedParameterCount(target: object, method: string): number | undefined {
  return (emitted('design:paramtypes', target, method) as unknown[] | undefined)?.length;
}

export function emittedResultType(target: object, method: string): Class | undefined {
  return asClass(emitted('design:returntype', target, method));
}
