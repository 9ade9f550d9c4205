/** Calls a class's constructor or factory, and makes sure that no argument went astray. */
import { MAPPING_FIX } from '../model/class-settings.js';
import { putOwn, type Class, type Properties } from '../model/class.js';
import type { Construction } from '../model/constructors/construction.js';
import { definitionError } from '../model/definition-error.js';
import { isObject } from '../model/types/kinds.js';
import { ABSENT, InvalidResult } from '../report/invalid.js';
import { ConstraintViolationError } from '../report/violation-error.js';

interface Maker extends Construction {
  readonly model: { readonly type: Class };
}

export interface Made {
  readonly instance: object;
  /** The named arguments that the constructor has read. The others are still to be assigned. */
  readonly taken?: ReadonlySet<string>;
}

export function invoke(
  maker: Maker,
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
  { model, parameters }: Maker,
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
  maker: Maker,
  names: readonly string[],
  values: readonly unknown[],
  [given, ...rest]: readonly unknown[],
): Made {
  const argument = { ...(given as object | undefined) };
  const taken = new Set<string>();
  const offered = names
    .map((name, index) => [name, values[index]] as const)
    .filter(([, value]) => value !== ABSENT);
  for (const [name, value] of offered) {
    const get = (): unknown => {
      taken.add(name);
      return value;
    };
    const set = (replacement: unknown): void => {
      putOwn(argument, name, replacement);
    };
    Object.defineProperty(argument, name, { get, set, enumerable: true, configurable: true });
  }
  return { instance: call(maker, [argument, ...rest]), taken };
}

function call({ model: { type }, factory }: Maker, args: readonly unknown[]): object {
  if (factory === undefined) return new (type as unknown as new (...args: unknown[]) => object)(...args);
  const made: unknown = Reflect.apply(Reflect.get(type, factory) as Class, type, args);
  if (isObject(made) && made instanceof type) return made;
  throw definitionError(type, factory, `a factory must return a ${type.name}, or throw.`);
}
