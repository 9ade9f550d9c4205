import type { TypeSpec, ValueOf } from '../model/types/type-spec.js';
import { parseSettingsOf, type ParseOptions } from '../plan/read-policy.js';
import { subjectOf } from '../plan/root-plan.js';
import { valueOrThrow } from '../report/violation-error.js';
import type { Result } from '../report/violation.js';
import { AWAITING, payloadCall, readRoot } from './read-root.js';

const SYNC = payloadCall('Use parseAsync()');

/**
 * Makes a valid instance from untrusted input, through the class's real constructor.
 *
 * @param type A class, or `[Class]` for a list.
 * @param input Parsed JSON, `URLSearchParams` or `FormData`. It is never changed.
 * @throws ConstraintViolationError with every violation.
 * @example
 * ```ts
 * const customer = parse(Customer, request.body);
 * const filter = parse(Filter, request.query, { coerce: true });
 * ```
 */
export function parse<const Spec extends TypeSpec>(
  type: Spec,
  input: unknown,
  options?: ParseOptions,
): ValueOf<Spec> {
  return valueOrThrow(tryParse(type, input, options), subjectOf(type));
}

/**
 * {@link parse}, with a result in place of an exception.
 *
 * @example
 * ```ts
 * const result = tryParse(Customer, request.body);
 * if (!result.ok) response.status(400).json(result.violations);
 * ```
 */
export function tryParse<const Spec extends TypeSpec>(
  type: Spec,
  input: unknown,
  options?: ParseOptions,
): Result<ValueOf<Spec>> {
  return readRoot(type, input, parseSettingsOf(options), SYNC) as Result<ValueOf<Spec>>;
}

/**
 * {@link parse} for a class that has async constraints.
 *
 * @example
 * ```ts
 * const signUp = await parseAsync(SignUp, request.body, { context: { users } });
 * ```
 */
export async function parseAsync<const Spec extends TypeSpec>(
  type: Spec,
  input: unknown,
  options?: ParseOptions,
): Promise<ValueOf<Spec>> {
  return valueOrThrow(
    await readRoot<ValueOf<Spec>>(type, input, parseSettingsOf(options), AWAITING),
    subjectOf(type),
  );
}

/**
 * {@link parseAsync}, with a result in place of an exception.
 *
 * @example
 * ```ts
 * const result = await tryParseAsync(SignUp, request.body, { context: { users } });
 * if (!result.ok) response.status(400).json(result.violations);
 * ```
 */
export async function tryParseAsync<const Spec extends TypeSpec>(
  type: Spec,
  input: unknown,
  options?: ParseOptions,
): Promise<Result<ValueOf<Spec>>> {
  return readRoot<ValueOf<Spec>>(type, input, parseSettingsOf(options), AWAITING);
}
