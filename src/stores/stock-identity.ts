/**
 * Tells class-validator's own validators from users' namesakes. Its store holds both in the same
 * kind of wrapper, so the only witness is the stack: a validator is handed arguments that throw
 * when touched, and the frames show whose code touched them.
 *
 * ```
 * class-validator/cjs/decorator/number/Min.js     src/my-rules.ts
 * class-validator/cjs/register-decorator.js       class-validator/cjs/register-decorator.js
 * → true                                          → false
 * ```
 */
import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { isThenable } from '../model/types/kinds.js';

interface Frame {
  getFileName(): string | null | undefined;
  /** The function, with its file, line and column. */
  toString(): string;
}

const { proxy: UNTOUCHABLE, revoke } = Proxy.revocable({}, {});
revoke();

const WRAPPER_FILE = /(?<=[\\/]class-validator[\\/]\w+[\\/])register-decorator\.js$/;

/**
 * Nothing if it touches nothing, or if the engine or a bundler hides the files.
 *
 * @param shouldTouch Whether class-validator's rule of this name touches its arguments.
 */
export function isStockValidator(
  wrapper: ValidatorConstraintInterface,
  shouldTouch: boolean,
): boolean | undefined {
  const files = framesOnTouch(wrapper)?.map((frame) => frame.getFileName() ?? '');
  const hasTouched = files !== undefined;
  if (hasTouched !== shouldTouch) return false;
  if (!hasTouched) return undefined;
  const depth = files.findIndex((file) => WRAPPER_FILE.test(file));
  const folder = files[depth]?.replace(WRAPPER_FILE, '');
  if (folder === undefined) return undefined;
  return files.slice(0, depth).every((file) => file === '' || file.startsWith(folder));
}

/** The code that has touched the arguments, innermost first. Nothing if it gives a verdict without. */
export function framesOnTouch(wrapper: ValidatorConstraintInterface): Frame[] | undefined {
  const engine = Error as { prepareStackTrace?: unknown; stackTraceLimit?: unknown };
  const { prepareStackTrace, stackTraceLimit } = engine;
  // `Reflect.set`, since a hardened runtime freezes `Error`.
  Reflect.set(engine, 'prepareStackTrace', (_: unknown, frames: Frame[]) => frames);
  Reflect.set(engine, 'stackTraceLimit', 4);
  try {
    const verdict = wrapper.validate(UNTOUCHABLE, UNTOUCHABLE as ValidationArguments);
    if (isThenable(verdict)) verdict.then(undefined, () => undefined);
    return typeof verdict === 'boolean' ? undefined : [];
  } catch (error) {
    const stack: unknown = (error as Error | undefined)?.stack;
    return Array.isArray(stack) ? (stack as Frame[]) : [];
  } finally {
    Reflect.set(engine, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(engine, 'stackTraceLimit', stackTraceLimit);
  }
}
