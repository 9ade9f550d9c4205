import 'reflect-metadata/lite';
import type { Class } from '../class.js';

function emitted(key: string, target: object, member?: string): unknown {
  return Reflect.getMetadata(key, target, member as string);
}

// swc emits an imported enum as the enum's own object.
function asClass(type: unknown): Class | undefined {
  return typeof type === 'function' ? type : undefined;
}

export function emittedType(type: Class, property: string): Class | undefined {
  return asClass(emitted('design:type', type.prototype, property));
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

/** Frameworks keep routes and guards on the method itself, so a wrapper must carry them. */
export function copyMetadata(from: object, to: object): void {
  for (const key of Reflect.getOwnMetadataKeys(from) as unknown[]) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, from), to);
  }
}
