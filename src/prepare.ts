import { isObject } from './model/types/kinds.js';
import type { TypeSpec } from './model/types/type-spec.js';
import { prepareTypes } from './payload/prepare-types.js';
import { writePoliciesFor } from './payload/write/to-plain.js';
import { type ParseOptions, parseSettingsOf } from './plan/read-policy.js';

/**
 * Reads these types and all that they lead to, throws their definition errors, and generates their
 * code. It runs no rule and no constructor. The options of `parse` may come last.
 *
 * @example
 * ```ts
 * prepare(SignUp, [Order], { naming: 'snake_case' });
 * ```
 */
export function prepare(...args: readonly TypeSpec[] | readonly [...TypeSpec[], ParseOptions]): void {
  const last: unknown = args.at(-1);
  const options = isOptions(last) ? last : undefined;
  const settings = parseSettingsOf(options);
  const specs = (options ? args.slice(0, -1) : args) as TypeSpec[];
  prepareTypes(specs, settings, writePoliciesFor(options));
}

function isOptions(value: unknown): value is ParseOptions {
  return (
    isObject(value) && !Array.isArray(value) && !['form', 'members', 'wrapper'].some((key) => key in value)
  );
}
