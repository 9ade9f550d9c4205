/** A class whose instances are `T`, whatever its constructor's parameters or visibility. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- nothing narrower admits a private constructor
export interface Class<T = object> extends Function {
  readonly prototype: T;
}

/** The names of a type's public properties that are not methods. */
export type DataKey<T> = string &
  {
    [Key in keyof T]-?: unknown extends T[Key]
      ? Key
      : T[Key] extends (...args: never) => unknown
        ? never
        : Key;
  }[keyof T];

/** An object seen as its properties. */
export type Properties = Record<string, unknown>;

/** The class and its ancestors, base class first. */
export function lineageOf(type: Class): Class[] {
  const lineage: Class[] = [];
  let prototype: unknown = type.prototype;
  while (prototype && Object.getPrototypeOf(prototype)) {
    lineage.unshift(prototype.constructor);
    prototype = Object.getPrototypeOf(prototype);
  }
  return lineage;
}

/** Asks the prototype, because data may have a key named `constructor`. */
export function classOf(object: object): Class {
  return (Object.getPrototypeOf(object) as object | null)?.constructor ?? Object;
}

/** The descriptor of an own or inherited property. */
export function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return (
    Object.getOwnPropertyDescriptor(object, name) ??
    descriptorOf(Object.getPrototypeOf(object) as object | null, name)
  );
}

/** The methods and accessors of a class and its ancestors. */
export function membersOf(type: Class): [name: string, member: Member][] {
  const own = (owner: Class): [string, Member][] =>
    Object.entries(Object.getOwnPropertyDescriptors(owner.prototype));
  return [...new Map(lineageOf(type).flatMap(own))].filter(([name]) => name !== 'constructor');
}

interface Member {
  readonly value?: unknown;
  readonly get?: object;
  readonly set?: object;
}

/** Adds a property without running a setter, not even that of `__proto__`. */
export function putOwn(object: object, name: string, value: unknown, enumerable = true): void {
  Object.defineProperty(object, name, { value, enumerable, writable: true, configurable: true });
}
