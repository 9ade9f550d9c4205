/** Calls a class's constructor or factory, and makes sure that no argument went astray. */
import { attempt } from '../model/attempt.js';
import { MAPPING_FIX } from '../model/class-settings.js';
import { descriptorOf, putOwn, type Class, type Properties } from '../model/class.js';
import type { InstanceModel } from '../model/constructors/instance-model.js';
import { definitionError } from '../model/definition-error.js';
import { isObject } from '../model/types/kinds.js';
import { ABSENT, InvalidResult } from '../report/invalid.js';
import { ConstraintViolationError } from '../report/violation-error.js';

export interface Made {
  readonly instance: object;
  /** The named arguments that the constructor has read. The others are still to be assigned. */
  readonly taken?: ReadonlySet<string>;
}

export function invoke(
  maker: InstanceModel,
  names: readonly string[],
  values: readonly unknown[],
  rest: readonly unknown[],
): Made {
  if (maker.named) return invokeWithNames(maker, names, values, rest);
  if (maker.parameters.length === 0) return { instance: call(maker, rest) };
  const args = maker.parameters.map((_, index) => (values[index] === ABSENT ? undefined : values[index]));
  const instance = call(maker, rest.length > 0 ? [...args, ...rest] : args);
  if (!maker.confirmed) verifyArguments(maker, instance, args);
  return { instance };
}

/** A factory that validates, as one that uses a builder does, has found violations for us. */
export function invalidResultOf(error: unknown): InvalidResult {
  if (error instanceof ConstraintViolationError && error.violations.length > 0)
    return new InvalidResult(error.violations, error.subject);
  throw error;
}

/** Tells a value that was normalised from one that was dropped or stored in another's place. */
export function verifyArguments(
  { model, parameters }: InstanceModel,
  instance: object,
  args: readonly unknown[],
): void {
  const stored = parameters.map((name) => (instance as Properties)[name]);
  parameters.forEach((name, index) => {
    const [given, kept] = [args[index], stored[index]];
    if (given === undefined || Object.is(given, kept)) return;
    const isLost = kept === undefined && Boolean(typeof given === 'string' ? given.trim() : given);
    const isSwapped = args.some(
      (other, at) => other === kept && stored[at] !== other && stored.includes(given),
    );
    if (isLost || isSwapped) {
      throw definitionError(
        model.type,
        name,
        `the constructor did not store its argument here. ${MAPPING_FIX}`,
      );
    }
  });
}

function invokeWithNames(
  maker: InstanceModel,
  names: readonly string[],
  values: readonly unknown[],
  [given, ...rest]: readonly unknown[],
): Made {
  const argument = { ...(given as object | undefined) };
  const offered = new Map(names.map((name, index) => [name, values[index]]));
  const taken = new Set<string>();
  for (const [name, value] of offered) {
    if (value === ABSENT) offered.delete(name);
    else Object.defineProperty(argument, name, watched(argument, name, value, taken));
  }
  const instance = call(maker, [argument, ...rest]);

  // The constructor may have kept the object, for getters that read it later.
  for (const name of offered.keys()) {
    const member = descriptorOf(instance, name);
    if (member?.get && !member.set) attempt(() => (instance as Properties)[name]);
  }
  const read = new Set(taken);
  for (const name of offered.keys()) {
    const value: unknown = Reflect.get(argument, name);
    if (name in argument) Reflect.defineProperty(argument, name, { value, writable: true });
  }
  return { instance, taken: read };
}

/** A property that notes when it is read. */
function watched(argument: object, name: string, value: unknown, taken: Set<string>): PropertyDescriptor {
  return {
    get() {
      taken.add(name);
      return value;
    },
    set(replacement: unknown) {
      putOwn(argument, name, replacement);
    },
    enumerable: true,
    configurable: true,
  };
}

function call({ model: { type }, factory }: InstanceModel, args: readonly unknown[]): object {
  if (factory === undefined) return new (type as unknown as new (...args: unknown[]) => object)(...args);
  const made: unknown = Reflect.apply(Reflect.get(type, factory) as Class, type, args);
  if (isObject(made) && made instanceof type) return made;
  throw definitionError(type, factory, `a factory must return a ${type.name}, or throw.`);
}
